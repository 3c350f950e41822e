package org.latentforce.internal.analysis.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dependence;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * How a model's cells are scored, so that no score is helped by a value that it should not know,
 * and all rivals are asked the same.
 *
 * @param keys name its cells in the table, whatever the model, in the mesh's order
 * @param own what its predictions are given
 * @param rivals what those of any model that it is compared with are given, itself included
 */
public record Protocol(long[] keys, Dependence own, Dependence rivals) {
  /** For a model that is compared with none. */
  public static Protocol of(Study study) {
    Dependence own = Dependence.found(study.dataset());
    return new Protocol(Scores.keys(study), own, own);
  }

  public Protocol among(Dependence all) {
    return new Protocol(keys, own, all);
  }

  /** Whether what is left of the data can do without the cells of one time. */
  boolean allowsLeavingOut() {
    return !own.earlier() && allowsForecasts();
  }

  boolean allowsForecasts() {
    return !own.later() && own.cycle().isEmpty();
  }

  /** Beyond the first time, a model that is given earlier values would know what came between. */
  int horizon(int asked) {
    return rivals.earlier() ? 1 : asked;
  }

  /**
   * Some cells, in the sets that are left out and scored as one: each alone or, where one may be
   * given another of its time, those of a time together.
   *
   * @param cells in the mesh's order
   * @return places in {@code cells}
   */
  List<int[]> units(Mesh mesh, List<Mesh.Reading> cells) {
    List<int[]> units = new ArrayList<>();
    for (int from = 0, to = 1; to <= cells.size(); to++) {
      if (to == cells.size()
          || !rivals.simultaneous()
          || mesh.point(cells.get(to).node()) != mesh.point(cells.get(from).node())) {
        units.add(IntStream.range(from, to).toArray());
        from = to;
      }
    }
    return units;
  }

  /** The log density of some cells together, under each draw. It is summed in the first's array. */
  static double[] joint(double[][] logs) {
    double[] sum = logs[0];
    for (int cell = 1; cell < logs.length; cell++) {
      for (int draw = 0; draw < sum.length; draw++) {
        sum[draw] += logs[cell][draw];
      }
    }
    return sum;
  }

  /** It is the same for protocols that give the same scores. */
  public String signature() {
    return "cells %s, together %s, one step %s"
        .formatted(Arrays.hashCode(keys), rivals.simultaneous(), rivals.earlier());
  }
}
