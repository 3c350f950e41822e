package org.latentforce.internal.model.table;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where each of a table's rows came from.
 *
 * @param prefixes what comes before a line's number, for each file; such as {@code data.csv:}
 * @param files for each row, the index of its prefix
 */
record Places(List<String> prefixes, int[] files, int[] lines) {
  static Places inOneFile(String prefix, int[] lines) {
    return new Places(List.of(prefix), new int[lines.length], lines);
  }

  String of(int row) {
    return prefixes.get(files[row]) + lines[row];
  }

  Places select(int[] rows) {
    return new Places(
        prefixes,
        Arrays.stream(rows).map(row -> files[row]).toArray(),
        Arrays.stream(rows).map(row -> lines[row]).toArray());
  }

  Places followedBy(Places more) {
    return new Places(
        Stream.concat(prefixes.stream(), more.prefixes.stream()).toList(),
        Ints.concat(files, Arrays.stream(more.files).map(file -> file + prefixes.size()).toArray()),
        Ints.concat(lines, more.lines));
  }

  /** A row's place as a saved table writes it: whole, unless it is in the first file. */
  String brief(int row) {
    return files[row] == 0 ? Integer.toString(lines[row]) : of(row);
  }

  /** Reads what {@link #brief} gave. */
  static Places read(String first, List<String> briefs) {
    Map<String, Integer> known = new LinkedHashMap<>(Map.of("", 0));
    int[] files = new int[briefs.size()];
    int[] lines = new int[files.length];
    for (int row = 0; row < files.length; row++) {
      String prefix = CharMatcher.inRange('0', '9').trimTrailingFrom(briefs.get(row));
      int next = known.size();
      files[row] = known.computeIfAbsent(prefix, key -> next);
      lines[row] = Integer.parseInt(briefs.get(row).substring(prefix.length()));
    }
    return new Places(
        Stream.concat(Stream.of(first), known.keySet().stream().skip(1)).toList(), files, lines);
  }
}
