package org.latentforce.internal.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.latentforce.internal.engine.loop.Result;

/** The results of the paper's experiments, as a Markdown table that lines up on a terminal. */
final class Findings {
  private final List<List<String>> rows = new ArrayList<>();
  private String experiment = "";

  Findings() {
    rows.add(List.of("Experiment", "Measure", "Published", "Guided"));
  }

  /** Names the experiment of the next rows. */
  void begin(String name) {
    experiment = name;
  }

  void add(String measure, String published, String guided) {
    rows.add(List.of(experiment, measure, published, guided));
    experiment = "";
  }

  void add(String measure, String format, double published, double guided) {
    add(measure, number(format, published), number(format, guided));
  }

  void add(String measure, String format, Comparison fits, ToDoubleFunction<Result> value) {
    add(measure, format, value.applyAsDouble(fits.published()), value.applyAsDouble(fits.guided()));
  }

  void addPublished(String measure, String format, double value) {
    add(measure, number(format, value), "");
  }

  void addGuided(String measure, String format, double value) {
    add(measure, "", number(format, value));
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        text.append("| ").append(line.get(i));
        text.append(" ".repeat(widths[i] - line.get(i).length() + 1));
      }
      text.append("|\n");
    }
    return text.toString();
  }

  /** What rounds to zero has no sign. */
  private static String number(String format, double value) {
    return String.format(Locale.ROOT, format, value).replaceFirst("^-(?=[0.]+$)", "");
  }
}
