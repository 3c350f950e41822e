package org.latentforce.internal.results.review;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.HeldOut;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.engine.statistics.Mmd;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.TextTable;
import org.latentforce.internal.results.archive.Content;
import org.latentforce.internal.results.archive.Json;
import org.latentforce.internal.results.output.ForwardTables;
import org.latentforce.internal.results.report.MmdFigure;
import org.latentforce.internal.results.store.OutputFolder;

/** The results of a review, as text, as JSON and as files. */
public final class ReviewResults {
  private static final String JSON = "criticism.json";
  private static final String SCORES = "held-out.csv";
  private static final String PLOT = "mmd.svg";
  public static final List<String> FILES = List.of(JSON, SCORES, PLOT);

  private static final int[] LEVELS = {50, 90, 95};

  private final List<String> warnings = new ArrayList<>();
  private final List<String> sections = new ArrayList<>();
  private final SymbolicModel model;
  private final JsonObject json = new JsonObject();
  private final Map<String, Content> files = new LinkedHashMap<>();

  ReviewResults(Study study) {
    model = study.model();
  }

  void checks(PredictiveCheck check) {
    TextTable table =
        new TextTable(List.of("column", "cells", "in 50%", "in 90%", "in 95%", "worst residual"));
    JsonObject columns = new JsonObject();
    for (int i = 0; i < model.observations().size(); i++) {
      List<PredictiveCheck.Cell> cells = check.column(i);
      if (cells.isEmpty()) {
        continue;
      }
      String name = model.observations().get(i).name();
      List<String> row = new ArrayList<>(List.of(name, String.valueOf(cells.size())));
      JsonObject entry = child(columns, name);
      entry.addProperty("cells", cells.size());
      for (int level : LEVELS) {
        double share = PredictiveCheck.coverage(cells, level / 100.0);
        row.add(TextTable.fixed(100 * share, 0) + "%");
        put(entry, "coverage_" + level, share);
      }
      double worst =
          Collections.max(
              cells.stream().map(PredictiveCheck.Cell::residual).toList(),
              Comparator.comparingDouble(Math::abs));
      row.add(TextTable.fixed(worst, 1));
      put(entry, "worst_residual", worst);
      table.add(row);
    }
    section("Fitted cells inside their predictive intervals", table.toString());
    json.add("predictive_checks", columns);
  }

  /** Shows scores by the name of their posterior. The fit's comes first. */
  void heldOut(String source, Map<String, HeldOut> scores) {
    HeldOut own = Objects.requireNonNull(scores.get(Rivals.FIT));

    TextTable table = new TextTable(List.of("posterior", "cells", "NLPD", "standard error"));
    JsonObject all = new JsonObject();
    scores.forEach(
        (name, score) -> {
          JsonObject entry = estimate(table, name, score.nlpd(), child(all, name));
          JsonObject columns = child(entry, "columns");
          for (int i = 0; i < model.observations().size(); i++) {
            String column = model.observations().get(i).name();
            HeldOut.Estimate part = score.nlpd(i);
            if (part.cells() > 0) {
              boolean whole = part.cells() == score.cells().size();
              estimate(whole ? null : table, "  " + column, part, child(columns, column));
            }
          }
        });
    HeldOut laplace = scores.get(Rivals.LAPLACE);
    if (laplace != null) {
      estimate(table, "fit - laplace", own.minus(laplace), child(all, "difference"));
    }
    section("Held-out NLPD of " + source + ", in nats a cell (lower is better)", table.toString());
    json.add("held_out", all);
    files.put(SCORES, out -> ForwardTables.scores(model, scores, out));
  }

  void evidence(double exact, double own) {
    section(
        "Log evidence",
        "exact %s, and the fit's estimate %s"
            .formatted(TextTable.fixed(exact, 3), TextTable.fixed(own, 3)));
    JsonObject entry = child(json, "log_evidence");
    put(entry, "exact", exact);
    put(entry, Rivals.FIT, own);
  }

  void tests(Rivals.Reference reference, Discrepancy discrepancy, Map<String, Mmd> tests) {
    TextTable table = testTable("posterior");
    JsonObject all = new JsonObject();
    all.addProperty("against", reference.key());
    all.addProperty("dimension", discrepancy.coordinates().size());
    tests.forEach((name, mmd) -> test(table, name, mmd, child(all, name)));
    section(
        "MMD test against %s, in %s"
            .formatted(
                reference.name(), TextTable.count(discrepancy.coordinates().size(), "dimension")),
        table
            + (reference.exact()
                ? "\nEven a right posterior differs for 1 seed in 20."
                : "\nThe reference is an approximation too, so a difference need not be a fault."
                    + "\nFor a true test, fit again with --method nuts and name that fit in --against."));
    json.add("mmd", all);
  }

  void curve(Rivals.Reference reference, List<Discrepancy.Point> points) {
    TextTable table = testTable("steps");
    JsonArray all = new JsonArray();
    for (Discrepancy.Point point : points) {
      JsonObject entry = new JsonObject();
      entry.addProperty("steps", point.steps());
      test(table, String.valueOf(point.steps()), point.mmd(), entry);
      all.add(entry);
    }
    section("The same test of the variational approximation, along training", table.toString());
    json.add("mmd_curve", all);
    String svg = MmdFigure.svg("MMD against " + reference.name(), points);
    files.put(PLOT, out -> out.write(svg.getBytes(StandardCharsets.UTF_8)));
  }

  public String text() {
    return String.join("\n\n", sections);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public String json() {
    JsonObject all = json.deepCopy();
    all.add("warnings", Json.array(warnings));
    return new GsonBuilder().setPrettyPrinting().serializeNulls().create().toJson(all) + "\n";
  }

  public void write(OutputFolder folder) {
    folder.write(JSON, json());
    files.forEach(folder::write);
  }

  private void section(String heading, String body) {
    sections.add(heading + "\n" + body);
  }

  private static TextTable testTable(String first) {
    return new TextTable(List.of(first, "MMD^2", "95% threshold", "p", "verdict"));
  }

  private static void test(TextTable table, String name, Mmd mmd, JsonObject entry) {
    table.add(
        List.of(
            name,
            TextTable.fixed(mmd.squared(), 5),
            TextTable.fixed(mmd.threshold(), 5),
            TextTable.fixed(mmd.pValue(), 3),
            Discrepancy.rejects(mmd) ? "differs" : "agrees"));
    put(entry, "mmd_squared", mmd.squared());
    put(entry, "threshold", mmd.threshold());
    put(entry, "p_value", mmd.pValue());
    entry.addProperty("differs", Discrepancy.rejects(mmd));
  }

  private static JsonObject estimate(
      @Nullable TextTable table, String name, HeldOut.Estimate estimate, JsonObject entry) {
    if (table != null) {
      table.add(
          List.of(
              name,
              String.valueOf(estimate.cells()),
              TextTable.fixed(estimate.mean(), 4),
              Double.isNaN(estimate.standardError())
                  ? ""
                  : TextTable.fixed(estimate.standardError(), 4)));
    }
    entry.addProperty("cells", estimate.cells());
    put(entry, "nlpd", estimate.mean());
    put(entry, "standard_error", estimate.standardError());
    return entry;
  }

  private static JsonObject child(JsonObject parent, String key) {
    JsonObject child = new JsonObject();
    parent.add(key, child);
    return child;
  }

  /** JSON has no number for what is not finite. */
  private static void put(JsonObject object, String key, double value) {
    object.addProperty(
        key, Double.isFinite(value) ? new BigDecimal(Digits.significant(value, 8)) : null);
  }
}
