package org.latentforce.internal.compiler.algebra;

import static org.latentforce.internal.compiler.algebra.Products.RUN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Writes the code of weighted sums of a panel's rows. Each sum has its row's place, its twin's, and
 * the end of its terms. Each term has its row's place, and the index of each sum's weight.
 */
final class Schedule {
  /** In place of a twin. */
  static final int ALONE = -1;

  /** The length of what comes before a sum's terms. */
  static final int HEAD = 3;

  /** A term of two sums costs about this many terms of one. */
  private static final double TWIN_COST = 1.25;

  /**
   * A row's sum.
   *
   * @param terms by row, the index of its weight
   */
  record Sum(int row, SortedMap<Integer, Integer> terms) {}

  private final IntStream.Builder code = IntStream.builder();
  private int end;

  private Schedule() {}

  /** One sum after another. */
  static int[] plain(List<Sum> sums) {
    Schedule schedule = new Schedule();
    sums.forEach(sum -> schedule.write(List.of(sum), 0));
    return schedule.code.build().toArray();
  }

  /**
   * Sums that do not wait for each other stand together, and those with much the same terms are
   * twins, which read them once.
   *
   * @param sums each after those that it uses
   * @param zero the index of a weight that is zero
   */
  static int[] quick(List<Sum> sums, int zero) {
    Map<Integer, Integer> depths = new HashMap<>();
    List<List<Sum>> levels = new ArrayList<>();
    for (Sum sum : sums) {
      int depth =
          sum.terms.keySet().stream().mapToInt(row -> depths.getOrDefault(row, 0)).max().orElse(0);
      depths.put(sum.row, depth + 1);
      if (depth == levels.size()) {
        levels.add(new ArrayList<>());
      }
      levels.get(depth).add(sum);
    }
    Schedule schedule = new Schedule();
    for (List<Sum> level : levels) {
      level.sort(Comparator.comparingInt(sum -> sum.terms.size()));
      for (int i = 0; i < level.size(); i++) {
        List<Sum> pair = level.subList(i, Math.min(i + 2, level.size()));
        boolean twins =
            TWIN_COST * rows(pair).size() < pair.stream().mapToInt(sum -> sum.terms.size()).sum();
        schedule.write(twins ? pair : pair.subList(0, 1), zero);
        i += twins ? 1 : 0;
      }
    }
    return schedule.code.build().toArray();
  }

  private static SortedSet<Integer> rows(List<Sum> sums) {
    SortedSet<Integer> rows = new TreeSet<>();
    sums.forEach(sum -> rows.addAll(sum.terms.keySet()));
    return rows;
  }

  private void write(List<Sum> sums, int zero) {
    SortedSet<Integer> rows = rows(sums);
    end += HEAD + (1 + sums.size()) * rows.size();
    code.add(sums.get(0).row * RUN).add(sums.size() == 1 ? ALONE : sums.get(1).row * RUN).add(end);
    for (int row : rows) {
      code.add(row * RUN);
      sums.forEach(sum -> code.add(sum.terms.getOrDefault(row, zero)));
    }
  }
}
