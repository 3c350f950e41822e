package org.latentforce.internal.analysis.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.latentforce.internal.engine.posterior.CellSampler;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.statistics.Circle;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Cells;

/**
 * A fit's paths and observations at further times. It is immutable. Draws that blow up count as
 * infinite, and what draws of unknown value leave undecided is NaN.
 */
public final class Prediction {

  private final SymbolicModel model;
  private final Extension extension;
  private final int firstCell;
  private final int count;
  private final Tally tally;
  private final Summary[] summaries;
  private final List<String> warnings;

  /**
   * Predicts from each of a posterior's draws.
   *
   * @param extension of the dataset that was fitted
   * @param progress is told how many draws are done
   */
  public Prediction(Draws posterior, Extension extension, Workers workers, IntConsumer progress) {
    this.extension = extension;
    ExtendedDraws draws = new ExtendedDraws(posterior, extension);
    Frame frame = posterior.frame();
    model = frame.model();
    count = draws.source().count();
    Mesh mesh = extension.dataset().mesh();

    int[] nodes = extension.requested();
    List<Reading> cells = extension.readings();
    firstCell = nodes.length * model.paths().size();
    summaries = new Summary[firstCell + cells.size()];
    tally = new Tally(summaries.length, count);
    for (int i = 0; i < cells.size(); i++) {
      int slot = firstCell + i;
      Reading cell = cells.get(i);
      Circle.of(model.observations().get(cell.observation()).distribution().period())
          .ifPresent(circle -> tally.wind(slot, circle, cell.value()));
    }
    Unknowns unknowns = new Unknowns(model);
    draws.sweep(
        workers,
        summaries.length,
        (block, values) -> {
          Formulas.Runner report = frame.stepper().paths().runner(block.scalars());
          for (int i = 0; i < nodes.length; i++) {
            report.at(mesh, nodes[i], block.states()).run(values.values(), slot(0, i));
            unknowns.inPaths(block, nodes[i], values, slot(0, i));
          }
          CellFormulas.Runner runner = frame.stepper().arguments().runner(block.scalars());
          CellSampler sampler =
              new CellSampler(model, frame.seeds().child("cells").child(block.index()));
          for (int i = 0; i < cells.size(); i++) {
            Reading cell = cells.get(i);
            sampler.sample(mesh, cell, runner, block.states(), values.values(), firstCell + i);
            unknowns.inCell(block, cell, values, firstCell + i);
          }
        },
        tally,
        progress);
    workers.run(summaries.length, (slot, worker) -> summaries[slot] = tally.summary(slot));
    List<String> notes = new ArrayList<>(extension.warnings());
    notes.addAll(draws.source().warnings());
    notes.addAll(missingCovariates());
    draws
        .losses()
        .or(this::undefined)
        .map(
            text ->
                text
                    + " Those that blow up count as infinite, and a figure that the others leave unknown is empty.")
        .ifPresent(notes::add);
    warnings = List.copyOf(notes);
  }

  public SymbolicModel model() {
    return model;
  }

  /** The number of draws. */
  public int count() {
    return count;
  }

  /** The dataset in whose mesh {@link #nodes} and {@link #cells} count. */
  public Dataset dataset() {
    return extension.dataset();
  }

  /** The nodes that were asked for, by series and then time. Nobody changes the array. */
  public int[] nodes() {
    return extension.requested();
  }

  /**
   * The summary of one of the model's paths.
   *
   * @param index counts in {@link #nodes}
   */
  public Summary path(int path, int index) {
    return summaries[slot(path, index)];
  }

  /** Its draws, in the posterior's order, unless all draws together were too many to keep. */
  public Optional<double[]> pathDraws(int path, int index) {
    return tally.draws(slot(path, index));
  }

  /** A cell for each row and observed column, unless the row lacks a covariate. */
  public List<Reading> cells() {
    return extension.readings();
  }

  /** The predictive summary of one of the {@link #cells}, observation noise included. */
  public Summary cell(int index) {
    return summaries[firstCell + index];
  }

  public Optional<double[]> cellDraws(int index) {
    return tally.draws(firstCell + index);
  }

  public List<String> warnings() {
    return warnings;
  }

  private int slot(int path, int index) {
    return index * model.paths().size() + path;
  }

  private List<String> missingCovariates() {

    List<String> notes = new ArrayList<>();
    for (int i = 0; i < model.observations().size(); i++) {
      Observation observation = model.observations().get(i);
      int missing = extension.lacking()[i];
      if (missing > 0) {
        notes.add(
            "%s is not predicted at %s of the %s times, because %s"
                .formatted(
                    Cells.quote(observation.name()),
                    missing,
                    nodes().length,
                    observation.covariates().isEmpty()
                        ? "its window would begin before the series does."
                        : observation.covariates().stream()
                            .map(covariate -> Cells.quote(covariate.column()))
                            .collect(
                                Collectors.joining(
                                    " and ",
                                    "its distribution needs ",
                                    " there. Predict from a table that gives it."))));
      }
    }
    return notes;
  }

  /** The first definition or observation that has no value in some draws whose paths are sound. */
  private Optional<String> undefined() {
    for (int slot = 0; slot < summaries.length; slot++) {
      if (tally.lost(slot) > 0) {
        int paths = model.paths().size();
        Reading cell = slot < firstCell ? null : cells().get(slot - firstCell);
        return Optional.of(
            "%s draws give %s no finite value at time %s."
                .formatted(
                    tally.lost(slot),
                    Cells.quote(
                        cell == null
                            ? model.paths().get(slot % paths).name()
                            : model.observations().get(cell.observation()).name()),
                    dataset().label(cell == null ? nodes()[slot / paths] : cell.node())));
      }
    }
    return Optional.empty();
  }
}
