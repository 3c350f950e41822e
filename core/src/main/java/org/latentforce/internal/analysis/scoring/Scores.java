package org.latentforce.internal.analysis.scoring;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.table.Table;

/**
 * The log predictive densities of some of a fit's cells. Higher is better.
 *
 * @param cells in the order of their keys
 * @param refits how many further fits were made
 * @param doubt how many nats the sum may be out by, where its cells could not be scored well
 */
public record Scores(List<Cell> cells, int refits, double doubt, List<String> warnings) {
  /** A doubt within this share of the standard error, or within a nat, changes no conclusion. */
  private static final double HARMLESS = 0.25;

  /** For what was not scored. */
  public static final Scores NONE = new Scores(List.of(), 0, 0, List.of());

  /**
   * One score.
   *
   * @param reading its place among the mesh's
   * @param key names the cell in its table, whatever the model
   * @param block scores in one block are not independent
   * @param paretoK of the weights that gave it; NaN if a further fit did
   */
  public record Cell(int reading, long key, int block, double value, double paretoK) {}

  /** A sum of scores, or of their differences, with its standard error over the blocks. */
  public record Sum(double value, double error, int blocks) {}

  public Scores {
    cells = cells.stream().sorted(Comparator.comparingLong(Cell::key)).toList();
    warnings = List.copyOf(warnings);
  }

  /** The key of each of a study's observed cells, in the mesh's order. */
  public static long[] keys(Study study) {
    Table table = study.dataset().table();
    int[] columns =
        study.model().observations().stream()
            .mapToInt(each -> table.column(each.column(), each.place()))
            .toArray();
    return study.dataset().mesh().readings().stream()
        .mapToLong(cell -> table.identity(cell.row(), columns[cell.observation()]))
        .toArray();
  }

  /** It is NaN if nothing was scored. */
  public Sum total() {
    return sum(i -> cells.get(i).value);
  }

  public boolean reliable() {
    return !cells.isEmpty() && (doubt <= 1 || doubt <= HARMLESS * total().error);
  }

  /** Its sum less another's, cell by cell, if both are of the same cells. */
  public Optional<Sum> minus(Scores other) {
    boolean paired =
        !cells.isEmpty()
            && cells.size() == other.cells.size()
            && IntStream.range(0, cells.size())
                .allMatch(i -> cells.get(i).key == other.cells.get(i).key);
    return paired
        ? Optional.of(sum(i -> cells.get(i).value - other.cells.get(i).value))
        : Optional.empty();
  }

  private Sum sum(IntToDoubleFunction value) {
    double mean = IntStream.range(0, cells.size()).mapToDouble(value).average().orElse(Double.NaN);
    Map<Integer, Double> excess = new TreeMap<>();
    for (int i = 0; i < cells.size(); i++) {
      excess.merge(cells.get(i).block, value.applyAsDouble(i) - mean, Double::sum);
    }
    int blocks = excess.size();
    double squares = excess.values().stream().mapToDouble(each -> each * each).sum();
    return new Sum(
        mean * cells.size(),
        blocks < 2 ? Double.NaN : Math.sqrt(squares * blocks / (blocks - 1)),
        blocks);
  }
}
