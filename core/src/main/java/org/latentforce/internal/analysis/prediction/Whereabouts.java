package org.latentforce.internal.analysis.prediction;

import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;

/** Says where on a mesh, and with which parameters, something went wrong. */
final class Whereabouts {
  private static final int MOST_NAMED = 12;

  private Whereabouts() {}

  /** Such as {@code at time 2.5 of series 'A', with rate = 3.1}. */
  static String of(SymbolicModel model, Dataset dataset, int node, double[] parameters) {
    StringBuilder text = new StringBuilder("at time ").append(dataset.label(node));
    if (dataset.hasSeries()) {
      text.append(" of series ")
          .append(Cells.quote(dataset.seriesNames().get(dataset.series(node))));
    }
    int count = model.parameters().size();
    for (int i = 0; i < Math.min(count, MOST_NAMED); i++) {
      text.append(i == 0 ? ", with " : ", ")
          .append(model.parameters().get(i).name())
          .append(" = ")
          .append(Digits.significant(parameters[i], 4));
    }
    return text.append(count > MOST_NAMED ? " and more" : "").toString();
  }
}
