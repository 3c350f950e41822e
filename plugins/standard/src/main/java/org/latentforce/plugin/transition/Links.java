package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Which components of a linear system move which, directly or through others. */
final class Links {
  /** For each component, those that move it. */
  private final List<BitSet> sources = new ArrayList<>();

  /** Takes whether a first component is moved directly by a second. */
  Links(int size, BiPredicate<Integer, Integer> direct) {
    for (int i = 0; i < size; i++) {
      sources.add(new BitSet());
      for (int j = 0; j < size; j++) {
        sources.get(i).set(j, direct.test(i, j));
      }
    }
    for (int through = 0; through < size; through++) {
      for (BitSet own : sources) {
        if (own.get(through)) {
          own.or(sources.get(through));
        }
      }
    }
  }

  /**
   * The components that move themselves, in groups within which each moves every other. The
   * matrix's eigenvalues are those of these groups' blocks, and zeros.
   */
  List<int[]> loops() {
    return IntStream.range(0, sources.size())
        .mapToObj(i -> sources.get(i).stream().filter(j -> sources.get(j).get(i)).boxed().toList())
        .filter(loop -> !loop.isEmpty())
        .distinct()
        .map(loop -> loop.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }
}
