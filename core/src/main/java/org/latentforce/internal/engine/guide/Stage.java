package org.latentforce.internal.engine.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Program;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.spi.Real;

/**
 * One kernel's assignments, from which its reverse-mode twin follows. The twin reads the same
 * inputs and the adjoints of the outputs, and writes the adjoints of the inputs.
 */
final class Stage {
  /** A kernel and its twin. */
  record Programs(Program forward, Program reverse) {}

  private record Output(Port port, boolean added, int from) {}

  private final RegisterLayout layout;
  private final List<Output> outputs = new ArrayList<>();
  private final List<Real> seeds = new ArrayList<>();
  private final Map<Dual, Boolean> inputs = new LinkedHashMap<>();
  private List<Real> formulas = new ArrayList<>();

  Stage(RegisterLayout layout) {
    this.layout = layout;
  }

  Stage set(Dual output, List<Real> values) {
    return output(output.value(), false, values, output.adjoint().symbols());
  }

  Stage add(Dual output, List<Real> values) {
    return output(output.value(), true, values, output.adjoint().symbols());
  }

  /** An output that nothing differentiates. */
  Stage record(Port output, List<Real> values) {
    return output(output, false, values, Collections.nCopies(values.size(), Real.ZERO));
  }

  /** A term of the log weight, which is what the twin differentiates. */
  Stage score(Port total, Real term) {
    return output(total, true, List.of(term), List.of(Real.ONE));
  }

  /** The twin replaces these inputs' adjoints. */
  Stage settingAdjoints(Dual... duals) {
    Arrays.stream(duals).forEach(dual -> inputs.put(dual, false));
    return this;
  }

  /** The twin adds to these inputs' adjoints. */
  Stage addingAdjoints(Dual... duals) {
    Arrays.stream(duals).forEach(dual -> inputs.put(dual, true));
    return this;
  }

  void rewrite(UnaryOperator<List<Real>> change) {
    formulas = change.apply(formulas);
  }

  Program forward() {
    RegisterLayout.Assignments forward = layout.assignments();
    for (Output output : outputs) {
      List<Real> values = formulas.subList(output.from, output.from + output.port.size());
      if (output.added) {
        forward.add(output.port, values);
      } else {
        forward.set(output.port, values);
      }
    }
    return forward.compile();
  }

  Programs compile() {
    List<Real> roots = new ArrayList<>(formulas);
    List<Real> weights = new ArrayList<>(seeds);
    List<Real> leaves = new ArrayList<>();
    inputs.forEach(
        (input, added) -> {
          leaves.addAll(input.symbols());
          if (added) {
            roots.addAll(input.symbols());
            weights.addAll(input.adjoint().symbols());
          }
        });
    Tracer tracer = layout.tracer();
    List<Real> adjoints =
        tracer.reals(
            tracer
                .derivatives()
                .reverse(tracer.nodes(roots), tracer.nodes(weights), tracer.nodes(leaves)));
    RegisterLayout.Assignments reverse = layout.assignments();
    int at = 0;
    for (Dual input : inputs.keySet()) {
      reverse.set(input.adjoint(), adjoints.subList(at, at + input.size()));
      at += input.size();
    }
    return new Programs(forward(), reverse.compile());
  }

  private Stage output(Port port, boolean added, List<Real> values, List<Real> adjoints) {
    outputs.add(new Output(port, added, formulas.size()));
    formulas.addAll(values);
    seeds.addAll(adjoints);
    return this;
  }
}
