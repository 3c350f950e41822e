package org.latentforce.internal.model.table;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a cell's text means, whatever its column. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "-nan", "nat", "null", "none", "\\n", "-", ".");
  private static final Set<String> SUMMARIES =
      Set.of(
          ("total,totals,grand total,grand totals,subtotal,subtotals,sub-total,sub-totals,sum,mean,"
                  + "average,median,gesamt,insgesamt,summe,mittelwert,somme,moyenne,suma,promedio,"
                  + "totale,totaal,итого,всего,合計,合计,总计,平均")
              .split(","));

  /** What a spreadsheet would run, or what would be taken for that with an apostrophe too many. */
  private static final Pattern FORMULA = Pattern.compile("'*+[=+@-]");

  private static final CharMatcher JOINERS = CharMatcher.anyOf(" _-.");

  private static final int LONGEST_QUOTE = 60;

  private Cells() {}

  /** Quotes a user's text for a message, on one line and cut short if it is long. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + cut.replaceAll("\\p{Cc}+", " ") + "'";
  }

  /** Whether the text stands for no value in a column of numbers or times. */
  public static boolean isMissing(String text) {
    return text.isEmpty()
        || (text.length() <= 4
            && !Character.isDigit(text.charAt(0))
            && MISSING.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Whether the text is a word such as Total. */
  public static boolean isSummary(String text) {
    int length = text.length() - (text.endsWith(":") || text.endsWith(".") ? 1 : 0);
    return length > 1
        && Character.isLetter(text.charAt(0))
        && SUMMARIES.contains(text.substring(0, length).toLowerCase(Locale.ROOT));
  }

  /**
   * Puts an apostrophe before what a spreadsheet would run as a formula. A number with a sign gets
   * none.
   */
  static String guarded(String text) {
    return FORMULA.matcher(trim(text)).lookingAt() && !NumberStyle.isNumber(text, '.')
        ? "'" + text
        : text;
  }

  /** The text that {@link #guarded} was given. */
  static String unguarded(String text) {
    return text.startsWith("'") && guarded(text.substring(1)).equals(text)
        ? text.substring(1)
        : text;
  }

  /** Removes padding, no-break spaces and stray byte-order marks from both ends. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** A form in which names are equal if they differ only in case, spacing or Unicode spelling. */
  public static String fold(String name) {
    boolean plain = true;
    for (int i = 0; i < name.length() && plain; i++) {
      plain = name.charAt(i) > ' ' && name.charAt(i) < 127;
    }
    String regular =
        plain
            ? name
            : Normalizer.normalize(trim(name), Normalizer.Form.NFKC).replaceAll("\\s+", " ");
    return regular.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  /** The same without spaces, underscores, hyphens and dots, in which headers also differ. */
  public static String loose(String name) {
    return JOINERS.removeFrom(fold(name));
  }

  /** The loose forms of some names, without the empty one. */
  static Set<String> loose(Collection<String> names) {
    return names.stream()
        .map(Cells::loose)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toSet());
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
