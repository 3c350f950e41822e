package org.latentforce.internal.model.system;

import java.util.List;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.spi.Real;

/** Notes the values of a move's formulas on one path, by which a saved fit sees if they change. */
public interface Probe {
  /** The value of any variable that the path does not give, such as an innovation. */
  double SOMEWHERE = 0.5;

  Mesh mesh();

  /** A few nodes, spread over the mesh. */
  int[] nodes();

  /** Goes to a node. Further variables may be set in the evaluator that it returns. */
  Evaluator at(int node);

  /** Notes formulas of an entry in a section of the model, as in "the start of", "states", "x". */
  void entry(String words, String section, String name, List<Real> formulas);

  /** Notes formulas that the transition made from those. */
  void transition(List<Real> formulas);
}
