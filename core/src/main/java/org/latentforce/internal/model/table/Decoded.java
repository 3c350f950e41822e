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
 * @param assumed the code page, if the file is not Unicode and nobody stated its encoding
 */
public record Decoded(String text, @Nullable Charset assumed) {
  public static final Charset WESTERN = Charset.forName("windows-1252");

  /** What stands for bytes that have no meaning in their encoding. */
  static final char LOST = 0xFFFD;

  /** ICU's confidence in an encoding that nothing speaks for or against. */
  private static final int NO_EVIDENCE = 10;

  /**
   * Decodes a file.
   *
   * @param codePage that of a file which is not Unicode
   */
  public static Decoded of(byte[] content, @Nullable Charset stated, Charset codePage) {
    Optional<Charset> known = stated == null ? unicode(content) : Optional.of(stated);
    String text = new String(content, known.orElse(codePage));
    return new Decoded(
        text.substring(text.startsWith("\uFEFF") ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n'),
        known.isPresent() ? null : codePage);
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

  /** Whether some of this text shows that the code page that was assumed is the wrong one. */
  public boolean garbles(String part) {
    return assumed != null
        && !CharMatcher.ascii().matchesAllOf(part)
        && (assumed.equals(WESTERN) ? !WesternSpelling.allows(part) : part.indexOf(LOST) >= 0);
  }
}
