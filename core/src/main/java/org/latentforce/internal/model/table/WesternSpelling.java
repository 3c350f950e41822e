package org.latentforce.internal.model.table;

import java.util.regex.Pattern;

/**
 * Whether text that was read as Windows-1252 is spelt as a Western language could spell it. Other
 * code pages give its bytes to other letters, which then stand where these never do: Třeboň reads
 * as Tøeboò, and İzmir as Ýzmir.
 */
final class WesternSpelling {
  private static final String VOWEL = "[aeiouyáâäéëíîóôöúüýãàåæèêìòõøùû]";
  private static final String ACCENTED = "[\\p{L}&&\\P{ASCII}]";
  private static final String SYMBOL = "[^\\p{L}\\p{ASCII}]";

  private static final Pattern FOREIGN =
      Pattern.compile(
          String.join(
              "|",
              // Other scripts.
              "\\P{ASCII}{3}|\\uFFFD|" + ACCENTED + SYMBOL + "|" + SYMBOL + ACCENTED,
              // Letters that have become symbols.
              "[£¥¬¯³¹¼¾¶ª]\\p{L}|º[a-bd-eg-z]|\\p{L}[¡¿±º‚„”†‡ˆ˜‰]\\p{L}",
              "\\p{L}{3}[¹¼¾¿¶±º]|\\p{L}{2}[^m\\P{L}]³",
              // Consonants that have become vowels, and so stand beside a real one.
              "[æèò]" + VOWEL + "|[aeoyáíóúý][æèøò]|i[æø]|ï[aou]",
              "ø[aiouáí]|øe(?![rn](ne)?\\b)|[iu]è(?![^aeiou]+e|s\\b)|è\\b",
              // Letters that only end a word, or only come before certain others.
              "[ìù]\\p{L}|ñ(?!" + VOWEL + ")|œ(?![ui])|ç[\\p{L}&&[^aouáâãóôõú]]",
              "õ(?!e)|(?<![çh])ã(?![oe])|ê(?![tmnvlsp]|ch)|û(?![trl])|[ýþÿ]|(?<!r)ð"),
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.UNICODE_CHARACTER_CLASS);

  private WesternSpelling() {}

  static boolean allows(String text) {
    return !FOREIGN.matcher(text).find();
  }
}
