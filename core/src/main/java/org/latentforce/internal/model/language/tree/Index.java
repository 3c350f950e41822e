package org.latentforce.internal.model.language.tree;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** An index's values. An offset does arithmetic on whole numbers, and otherwise steps along. */
record Index(List<String> values, boolean whole) {
  /** Such as {@code {i-1}}. Its groups are the name, and the sign and the size of any offset. */
  static final Pattern USE =
      Pattern.compile("\\{([\\p{L}_][\\p{L}\\d_]*+)(?: *+([+-]) *+(\\d{1,9}))?}");

  Optional<String> at(int position, int offset) {
    if (whole) {
      return Optional.of(Long.toString(Long.parseLong(values.get(position)) + offset));
    }
    int moved = position + offset;
    return moved < 0 || moved >= values.size() ? Optional.empty() : Optional.of(values.get(moved));
  }
}
