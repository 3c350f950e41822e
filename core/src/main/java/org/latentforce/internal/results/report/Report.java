package org.latentforce.internal.results.report;

import java.util.List;
import java.util.Map;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.model.system.Workers;

/** Draws a fit's report. It depends on the fit alone, to the byte. */
public final class Report {
  /** The page's name in an output folder. */
  public static final String PAGE = "report.html";

  /** The names that the report's files can have, as globs. */
  public static final List<String> NAMES = List.of(PAGE, FigureNames.FOLDER + "*.svg");

  private Report() {}

  /** The text of the page and of each figure, by name within an output folder. */
  public static Map<String, String> files(Result result, Workers workers) {
    Timeline timeline = new Timeline(result);
    Page page = new Page(Provenance.title(result), Provenance.subtitle(result));
    VerdictSection.write(page, result);
    CheckSection checks =
        new CheckSection(result, timeline, PredictiveCheck.of(result.draws(), workers));
    checks.writeFit(page);
    new FieldSection(result, timeline).write(page);
    new PathSection(result, timeline, workers).write(page);
    List<Scalar> scalars = Scalar.all(result);
    ParameterSection.write(page, result, scalars);
    PairSection.write(page, scalars);
    SeriesSection.write(page, result);
    checks.write(page);
    PopulationFigure.write(page, result, workers);
    VerdictSection.writeMeasurements(page, result);
    TraceSection.write(page, result, scalars);
    ModelSection.write(page, result);
    Provenance.write(page, result);
    return page.files(PAGE);
  }
}
