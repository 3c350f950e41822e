package org.latentforce.internal.analysis.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.analysis.scoring.Scores.Cell;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.statistics.BridgeSampling;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.TextTable;

/**
 * Leave-one-out by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry, 2017). Where a
 * cell's weights are too uneven, the model is fitted without it, and the two posteriors are
 * bridged. Where the {@link Protocol} scores several cells as one, they share that score equally.
 */
final class LeaveOneOut {

  /**
   * Unasked, the further fits have this many nodes in all, which takes a minute or so on two cores.
   */
  private static final int USUAL_NODES = 20_000;

  private static final int USUAL_REFITS = 100;

  /**
   * Above this Pareto k the weights have no variance, so a refit that is to spare is well spent.
   */
  private static final double WORTH_A_REFIT = 0.5;

  /** The log densities that are held at once. More cells than they serve take another sweep. */
  private static final long MOST_VALUES = 1 << 28;

  private final Scorer scorer;
  private final Draws draws;
  private final List<Reading> readings;
  private final List<int[]> units;

  /** The score of each unit, whose place is its block, at its first cell. */
  private final Cell[] cells;

  /**
   * How much better the fit predicts each cell for having seen it. A poor estimate may be out by as
   * much again.
   */
  private final double[] optimism;

  LeaveOneOut(Scorer scorer) {
    this.scorer = scorer;
    draws = scorer.result().draws();
    readings = scorer.mesh().readings();
    units = scorer.protocol().units(scorer.mesh(), readings);
    cells = new Cell[units.size()];
    optimism = new double[cells.length];
  }

  Scores score(@Nullable Integer allowed) {
    if (!scorer.protocol().allowsLeavingOut()) {
      Arrays.setAll(cells, unit -> cell(unit, Double.NaN, Double.NaN));
      return new Scores(
          shared(),
          0,
          Double.POSITIVE_INFINITY,
          List.of(
              "There is no leave-one-out, as its predictions are given observed values of other times, and so would still see a cell that is left out."));
    }
    smooth();
    List<Cell> worstFirst =
        Arrays.stream(cells)
            .filter(cell -> cell.paretoK() > WORTH_A_REFIT || isUneven(cell))
            .sorted(Comparator.comparingDouble(Cell::paretoK).reversed())
            .toList();
    List<Cell> uneven = worstFirst.stream().filter(this::isUneven).toList();
    int limit =
        allowed != null ? allowed : Math.min(USUAL_REFITS, USUAL_NODES / scorer.mesh().nodes());
    List<Cell> chosen = worstFirst.subList(0, Math.min(limit, worstFirst.size()));
    List<String> warnings = new ArrayList<>(draws.warnings());
    refit(chosen).ifPresent(warnings::add);
    if (uneven.size() > limit) {
      warnings.add(
          "Leave-one-out is probably too high at %s, such as %s, where Pareto k is above %s. Raise --refits to %s."
              .formatted(
                  TextTable.count(uneven.size() - limit, "cell"),
                  scorer.place(readings.get(uneven.get(limit).reading())),
                  TextTable.fixed(Psis.largestK(draws.count()), 2),
                  uneven.size()));
    }
    double doubt =
        Arrays.stream(cells)
            .filter(this::isUneven)
            .mapToDouble(cell -> optimism[cell.block()])
            .sum();
    return new Scores(shared(), chosen.size(), doubt, warnings);
  }

  private Cell cell(int unit, double value, double paretoK) {
    int first = units.get(unit)[0];
    return new Cell(first, scorer.protocol().keys()[first], unit, value, paretoK);
  }

  /** Each cell, with its share of its unit's score. */
  private List<Cell> shared() {
    long[] keys = scorer.protocol().keys();
    List<Cell> all = new ArrayList<>();
    for (Cell whole : cells) {
      int[] unit = units.get(whole.block());
      for (int i : unit) {
        all.add(new Cell(i, keys[i], whole.block(), whole.value() / unit.length, whole.paretoK()));
      }
    }
    return all;
  }

  private List<Reading> members(int[] unit) {
    return readings.subList(unit[0], unit[0] + unit.length);
  }

  /** The log densities of some units, as {@code [unit][draw]}. */
  private double[][] logs(Draws source, List<int[]> wanted, Workers workers) {
    double[][] each =
        LogLikelihoods.of(
            source, wanted.stream().flatMap(unit -> members(unit).stream()).toList(), workers);
    double[][] joint = new double[wanted.size()][];
    for (int i = 0, from = 0; i < joint.length; from += wanted.get(i++).length) {
      joint[i] = Protocol.joint(Arrays.copyOfRange(each, from, from + wanted.get(i).length));
    }
    return joint;
  }

  private boolean isUneven(Cell cell) {
    return cell.paretoK() > Psis.largestK(draws.count());
  }

  private void smooth() {
    scorer.monitor().progress(Monitor.Phase.SCORING, 0, 1, Double.NaN);
    long room = Math.min(MOST_VALUES, Runtime.getRuntime().maxMemory() / 4 / Double.BYTES);
    int widest = units.stream().mapToInt(unit -> unit.length).max().orElse(1);
    int batch = (int) Math.max(1, room / draws.count() / widest);
    for (int first = 0; first < cells.length; first += batch) {
      int from = first;
      double[][] logs =
          logs(draws, units.subList(from, Math.min(cells.length, from + batch)), scorer.workers());
      scorer.workers().run(logs.length, (i, worker) -> smooth(from + i, logs[i]));
    }
  }

  private void smooth(int index, double[] logs) {
    Psis psis = Psis.of(Arrays.stream(logs).map(log -> -log).toArray());
    double value =
        Logs.sum(
            IntStream.range(0, logs.length)
                .mapToDouble(draw -> logs[draw] + Math.log(psis.weights()[draw]))
                .toArray());
    cells[index] = cell(index, value, psis.k());
    optimism[index] = Logs.mean(logs) - value;
  }

  /** Scores some cells again, and says so if it could not. Such a cell keeps its first score. */
  @SuppressWarnings("ReferenceEquality")
  private Optional<String> refit(List<Cell> chosen) {
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    int[] nodes = IntStream.range(0, scorer.mesh().nodes()).toArray();
    List<int[]> left = chosen.stream().map(cell -> units.get(cell.block())).toList();
    List<Refit> refits =
        scorer.refit(
            left.stream()
                .map(
                    out ->
                        new Refit.Request(
                            nodes,
                            cell -> members(out).stream().noneMatch(member -> member == cell),
                            (own, workers) -> logs(own, List.of(out), workers)))
                .toList());
    double[][] seen = logs(draws, left, scorer.workers());
    List<String> troubles = new ArrayList<>();
    for (int i = 0; i < refits.size(); i++) {
      Cell old = chosen.get(i);
      Optional<String> trouble = refits.get(i).trouble();
      if (trouble.isEmpty()) {
        double value =
            BridgeSampling.of(refits.get(i).logs()[0], new double[][] {seen[i]}).logEvidence();
        cells[old.block()] = cell(old.block(), value, Double.NaN);
      } else if (isUneven(old)) {
        troubles.add(scorer.place(readings.get(old.reading())) + ": " + trouble.get());
      }
    }
    return troubles.stream()
        .findFirst()
        .map(
            first ->
                "Leave-one-out is in doubt at %s, without which the fit is not to be trusted. One is %s"
                    .formatted(TextTable.count(troubles.size(), "cell"), first));
  }
}
