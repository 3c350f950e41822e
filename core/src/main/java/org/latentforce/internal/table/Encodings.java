package org.latentforce.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/** Turns a file's bytes into text. */
final class Encodings {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;

  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final String LOST =
      ": a character here has no meaning in the file's encoding, or was lost when it was saved.";

  /** How much of a file shows what kind it is. */
  private static final int SAMPLE = 4096;

  private Encodings() {}

  /** Goes by a byte-order mark, then the given encoding, then UTF-16, UTF-8 and Windows-1252. */
  static String decode(
      String source, byte[] content, @Nullable Charset given, Consumer<String> warnings) {
    Charset marked = marked(content);
    Charset known = marked != null ? marked : given != null ? given : wide(content);
    String text = new String(content, known != null ? known : UTF_8);
    int broken = text.indexOf(REPLACEMENT);
    if (broken >= 0) {
      String place = source + ":" + (1 + text.chars().limit(broken).filter(c -> c == '\n').count());
      String cure =
          " If letters look wrong, set data.encoding, as in data.encoding = windows-1251.";
      if (known == null && !hasMultibyteLetters(text)) {
        text = new String(content, WESTERN);
        warnings.accept(place + ": the file is not UTF-8, so it is read as Windows-1252." + cure);
      } else if (known == null || known.equals(UTF_8)) {
        String mended = mended(content);
        warnings.accept(
            place
                + (mended.equals(text)
                    ? LOST
                    : ": the file is read as UTF-8, and the few bytes that are not as Windows-1252.")
                + cure);
        text = mended;
      } else {
        warnings.accept(place + LOST + cure);
      }
    }
    // Fixed-width exports pad with NUL, and DOS ends a file with SUB, so neither counts.
    long controls =
        text.chars()
            .limit(SAMPLE)
            .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c) && c != 0x1A)
            .count();
    if (controls > Math.min(text.length(), SAMPLE) / 50) {
      throw new InputException(
          source + ": this is not a text file or an xlsx workbook. Save the table as CSV or xlsx.");
    }
    return text.substring(text.indexOf(BYTE_ORDER_MARK) == 0 ? 1 : 0).replace('\0', ' ');
  }

  /** UTF-8, into which a program has put some bytes of its own code page. */
  private static String mended(byte[] content) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(content);
    CharBuffer text = CharBuffer.allocate(content.length);
    while (decoder.decode(bytes, text, true).isError()) {
      text.put(new String(new byte[] {bytes.get()}, WESTERN));
    }
    return text.flip().toString();
  }

  /** Whether valid UTF-8 sequences outnumber broken ones, as in UTF-8 with a stray byte. */
  private static boolean hasMultibyteLetters(String text) {
    return text.chars().map(c -> c == REPLACEMENT ? -1 : c > 127 ? 1 : 0).sum() > 0;
  }

  private static @Nullable Charset marked(byte[] content) {
    String start = new String(content, 0, Math.min(4, content.length), ISO_8859_1);
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      return content[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE;
    }
    return start.startsWith("\357\273\277") ? UTF_8 : null;
  }

  /** UTF-16 without a mark: digits and delimiters leave every other byte zero. */
  private static @Nullable Charset wide(byte[] content) {
    int length = Math.min(content.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += content[i] == 0 ? 1 : 0;
    }
    int excess = zeros[1] - zeros[0];
    return Math.abs(excess) <= length / 4 ? null : excess > 0 ? UTF_16LE : UTF_16BE;
  }
}
