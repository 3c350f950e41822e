package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Digits;

/** The model's text, and the settings that it came to. */
final class ModelSection {
  private static final int LONGEST = 100_000;
  private static final String AUTOMATIC = "automatic";

  private ModelSection() {}

  static void write(Page page, Result result) {
    Plan plan = result.study().plan();
    ModelSource.Extract source = plan.source().extract(plan.resolved().files());
    page.section("model", "Model");
    page.listing(cut(source.text()));
    String fitted = source.model();
    if (!fitted.equals(source.text())) {
      page.folded(
          "The model as fitted, with its includes and any changes from the command line",
          cut(fitted));
    }
    page.heading("Inference settings");
    InferenceSettings settings = result.study().settings();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "method",
            settings.method().sampler() == null
                ? result.posterior().origin().method()
                : settings.method().text()));
    rows.add(List.of("draws", Integer.toString(settings.draws())));
    rows.add(
        List.of(
            "effort",
            settings.effort().isPresent()
                ? Long.toString(settings.effort().getAsLong())
                : AUTOMATIC));
    rows.add(List.of("transition", settings.transition(result.study().dataset().scheme()).text()));
    rows.add(List.of("posterior", settings.posterior().text()));
    rows.add(List.of("flow", FlowUse.describe(result)));
    rows.add(List.of("guide", Boolean.toString(settings.guide())));
    rows.add(
        List.of(
            "starts", Integer.toString(result.diagnosis().get(Measurement.Search.class).starts())));
    rows.add(List.of("iterations", text(settings.iterations())));
    rows.add(List.of("samples", text(settings.samples())));
    rows.add(
        List.of(
            "learning_rate",
            settings.learningRate().isPresent()
                ? Digits.exact(settings.learningRate().getAsDouble())
                : AUTOMATIC));
    if (result.diagnosis().find(Measurement.Mixed.class).isPresent()) {
      rows.add(List.of("chains", Integer.toString(result.posterior().origin().chains())));
    }
    page.table("facts", List.of(), rows);
  }

  private static String cut(String text) {
    return text.length() <= LONGEST
        ? text.strip()
        : text.substring(0, LONGEST) + "\n… (fit.lfm has the rest)";
  }

  private static String text(OptionalInt setting) {
    return setting.isPresent() ? Integer.toString(setting.getAsInt()) : AUTOMATIC;
  }
}
