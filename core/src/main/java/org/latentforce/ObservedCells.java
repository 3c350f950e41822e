package org.latentforce;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh.Reading;

/** Some of the observed cells that a model was fitted to, in the order of their rows. */
public final class ObservedCells {
  private final Study study;
  private final List<Reading> cells;

  ObservedCells(Study study, List<Reading> cells) {
    this.study = study;
    this.cells = cells;
  }

  /** All of a study's, in the order of its scores. */
  static ObservedCells of(Study study) {
    long[] keys = Scores.keys(study);
    return new ObservedCells(
        study,
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> keys[i]))
            .map(study.dataset().mesh().readings()::get)
            .toList());
  }

  /** {@return the number of cells} */
  public int size() {
    return cells.size();
  }

  /** {@return each cell's row in the table, from zero} */
  public int[] rows() {
    return cells.stream().mapToInt(Reading::row).toArray();
  }

  /** {@return the name of each cell's observation} */
  public List<String> names() {
    return cells.stream()
        .map(cell -> study.model().observations().get(cell.observation()).name())
        .toList();
  }

  /** {@return each cell's time and series} */
  public Times times() {
    return new Times(study.dataset(), cells.stream().mapToInt(Reading::node).toArray());
  }

  List<Reading> readings() {
    return cells;
  }
}
