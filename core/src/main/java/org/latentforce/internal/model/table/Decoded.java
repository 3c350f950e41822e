package org.latentforce.internal.model.table;

import com.google.common.base.CharMatcher;
import com.ibm.icu.text.CharsetDetector;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes as text, for tables, matrices and models alike.
 *
 * @param text without a byte-order mark, and with line feeds for line ends
 * @param assumed whether it was read as Windows-1252 because nothing showed its encoding
 */
public record Decoded(String text, boolean assumed) {
  /** What stands for bytes that have no meaning in their encoding. */
  static final char LOST = 0xFFFD;

  /** ICU's confidence in an encoding that nothing speaks for or against. */
  private static final int NO_EVIDENCE = 10;

  /**
   * Decodes a file.
   *
   * @param stated the encoding that was stated for this file
   * @param earlier that of an earlier file, whose code page this one has unless it is Unicode
   */
  public static Decoded of(byte[] content, @Nullable Charset stated, @Nullable Charset earlier) {
    Optional<Charset> known =
        Optional.ofNullable(stated)
            .or(() -> unicode(content))
            .or(() -> Optional.ofNullable(earlier).filter(each -> !each.name().contains("UTF")));
    String text = new String(content, known.orElseGet(() -> Charset.forName("windows-1252")));
    return new Decoded(
        text.substring(text.startsWith("\uFEFF") ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n'),
        known.isEmpty());
  }

  /**
   * ICU is asked only about Unicode, which it tells by structure. It tells code pages by the
   * statistics of prose, and takes a table with one µ for Big5.
   */
  @SuppressWarnings("deprecation") // ICU marks its only way to choose the candidates as internal.
  private static Optional<Charset> unicode(byte[] content) {
    CharsetDetector detector = new CharsetDetector().setText(content);
    for (String name : CharsetDetector.getAllDetectableCharsets()) {
      detector.setDetectableCharset(name, name.startsWith("UTF"));
    }
    return Optional.ofNullable(detector.detect())
        .filter(match -> match.getConfidence() > NO_EVIDENCE)
        .map(match -> Charset.forName(match.getName()));
  }

  /** Whether a part of this text may have meant other letters, in another code page. */
  public boolean garbles(String part) {
    return assumed && !CharMatcher.ascii().matchesAllOf(part) && !WesternSpelling.isPlain(part);
  }
}
