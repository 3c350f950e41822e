package org.latentforce.internal.model.table;

import com.google.common.base.CharMatcher;
import java.util.regex.Pattern;

/**
 * Whether text that was read as Windows-1252 has only that one plain meaning. Other code pages give
 * its bytes to other letters: Třeboň reads as Tøeboò, and Rīga as Rîga. So a character beyond ASCII
 * is trusted only where Western spelling puts it and theirs does not. Any other use is ambiguous.
 */
final class WesternSpelling {
  /** C stands for a consonant, and V for a vowel. */
  private static final String[] PLAIN_USES = {
    // Other Latin code pages have the same letter here, or one that names seldom have.
    "[äöüßåéóôáàú]",
    // They have a consonant for these vowels, and that would stand beside a vowel.
    "(?<=C)[æòø](?=C)|\\b[æø](?=C)|(?<=C|[iu])è(?=C+e|s\\b)|(?<=C|qu)í|í(?!V)",
    // Their letters never have these neighbours.
    "ñ(?=V)|ç(?=[aouãõ])|ã(?=[oe])|õ(?=e)|œ(?=u)|ê(?=[mnv])|(?<=V)ë|(?<=ch)â|(?<=[lr])[ìòù]\\b",
    // The end of a name, such as Tromsø. The Lithuanian ending ų has a noun after it.
    "(?<=(?-i:\\p{Lu})\\p{L}{0,20})(?<=C)ø(?!\\s?\\p{L})",
    // Units and punctuation, and any other sign that is no part of a word.
    "[µ°²·’–\\u00A0]|(?<=m)³|º(?=[cf]\\b)|(?<=\\bn)º|(?<!\\p{L})[\\P{L}ºª&&[^\\uFFFD]](?!\\p{L})"
  };

  private static final Pattern PLAIN =
      Pattern.compile(
          String.join("|", PLAIN_USES)
              .replace("C", "[b-df-hj-np-tv-z]")
              .replace("V", "[aeiouáéíóú]"),
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

  /** The words of other scripts are wholly beyond ASCII. */
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("\\P{ASCII}{3}|(?<![a-zA-Z])\\P{ASCII}{2}(?![a-zA-Z])");

  private WesternSpelling() {}

  static boolean isPlain(String text) {
    return !OTHER_SCRIPT.matcher(text).find()
        && CharMatcher.ascii().matchesAllOf(PLAIN.matcher(text).replaceAll(""));
  }
}
