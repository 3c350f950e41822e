package org.latentforce.internal.results.report;

import java.util.List;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** The lines that a model asks for on a definition's plots. */
final class References {
  static final Style STYLE = Style.line(Colour.GREY).size(1.2).withDashes().label("reference");

  private References() {}

  static List<Double> of(Result result, String name) {
    return result.study().plan().resolved().references().getOrDefault(name, List.of());
  }
}
