package org.latentforce.internal.model.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Numbers as text, whatever the locale: a decimal point, no trailing zeros, and an exponent only
 * for the very large and the very small. What is not finite is NaN, Inf or -Inf.
 */
public final class Digits {
  /** The most bytes that a number takes beyond its significant digits. */
  public static final int PADDING = 22;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = DoubleStream.iterate(1, p -> 10 * p).limit(23).toArray();

  /** The most digits that always fit in a double. */
  private static final int SAFE = 15;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Digits() {}

  /** The value, correctly rounded to some number of significant digits. */
  public static String significant(double value, int digits) {
    if (digits < 1) {
      throw new IllegalArgumentException("digits must be positive: " + digits);
    }
    byte[] text = new byte[digits + PADDING];
    return new String(text, 0, append(value, digits, text, 0), StandardCharsets.ISO_8859_1);
  }

  /**
   * Writes {@link #significant} into a buffer, and returns where it ends. Nearly always it
   * allocates nothing.
   *
   * @param at is followed by room for {@code digits} + {@link #PADDING} bytes
   */
  public static int append(double value, int digits, byte[] text, int at) {
    if (value == 0 || !Double.isFinite(value)) {
      return copy(
          value == 0 ? "0" : Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf", text, at);
    }
    double size = Math.abs(value);
    // 78913 / 2^18 is log10(2), so this is the right scale or one too many.
    int scale = digits - 1 - ((Math.getExponent(size) * 78913) >> 18);
    if (digits <= SAFE && Math.abs(scale) < POWERS.length - 1) {
      scale -= shift(size, scale) >= POWERS[digits] ? 1 : 0;
      // One rounding separates this from the true product, so only a near tie is in doubt.
      double scaled = shift(size, scale);
      double rounded = Math.rint(scaled);
      if (scaled > POWERS[digits - 1]
          && rounded < POWERS[digits]
          && 0.5 - Math.abs(scaled - rounded) > scaled * 0x1p-53) {
        // The sign is as hard to predict as a coin, so it takes no branch.
        text[at] = '-';
        int start = at + (int) (Double.doubleToRawLongBits(value) >>> 63);
        long sixteen = ((long) rounded) * ((long) POWERS[16 - digits]);
        EIGHT_BYTES.set(text, start, eightDigits(sixteen / 100_000_000));
        if (digits > 8) {
          EIGHT_BYTES.set(text, start + 8, eightDigits(sixteen % 100_000_000));
        }
        return layOut(text, start, digits, digits - scale);
      }
    }
    MathContext rounding = new MathContext(digits, RoundingMode.HALF_EVEN);
    return copy(exact(new BigDecimal(value).round(rounding)), text, at);
  }

  /** A short text that reads back as the same double. */
  public static String exact(double value) {
    if (value == 0 && 1 / value < 0) {
      return "-0";
    }
    String brief = significant(value, SAFE);
    return !Double.isFinite(value) || Double.parseDouble(brief) == value
        ? brief
        : exact(BigDecimal.valueOf(value));
  }

  /** Every digit of the value. */
  public static String exact(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int digits = value.precision();
    byte[] text = new byte[digits + PADDING];
    int start = copy(value.unscaledValue().toString(), text, 0) - digits;
    int end = layOut(text, start, digits, digits - value.scale());
    return new String(text, 0, end, StandardCharsets.ISO_8859_1);
  }

  /** A number with a decimal point, if the text is one that does not overflow a double. */
  public static Optional<BigDecimal> parse(String text) {
    if (!NumberStyle.isNumber(text, '.')) {
      return Optional.empty();
    }
    if (text.length() > 100 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      // Exact sums with 1e-999999999 would need a billion digits.
      double rounded = Double.parseDouble(text);
      if (rounded == 0 || Double.isInfinite(rounded)) {
        return rounded == 0 ? Optional.of(BigDecimal.ZERO) : Optional.empty();
      }
    }
    return Optional.of(new BigDecimal(text));
  }

  /**
   * A number below 10^8 as eight characters, the first in the lowest byte. It is split into fours,
   * twos and ones, and each product divides all the parts at once: by 100, and then by 10.
   */
  private static long eightDigits(long number) {
    long fours = (number / 10_000) | ((number % 10_000) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
    long twos = hundreds | ((fours - 100 * hundreds) << 16);
    long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
    return tens | ((twos - 10 * tens) << 8) | 0x3030303030303030L;
  }

  private static double shift(double size, int scale) {
    return scale >= 0 ? size * POWERS[scale] : size / POWERS[-scale];
  }

  /** Rewrites some digits in place as 0.digits × 10^point, and returns where that ends. */
  private static int layOut(byte[] text, int start, int digits, int point) {
    int length = digits;
    while (text[start + length - 1] == '0') {
      length--;
    }
    if (point < -5 || point > 21) {
      int end = length > 1 ? insertPoint(text, start + 1, start + length) : start + 1;
      text[end] = 'e';
      return copy(Integer.toString(point - 1), text, end + 1);
    }
    if (point <= 0) {
      int zeros = 2 - point;
      System.arraycopy(text, start, text, start + zeros, length);
      Arrays.fill(text, start, start + zeros, (byte) '0');
      text[start + 1] = '.';
      return start + zeros + length;
    }
    if (point >= length) {
      Arrays.fill(text, start + length, start + point, (byte) '0');
      return start + point;
    }
    return insertPoint(text, start + point, start + length);
  }

  private static int insertPoint(byte[] text, int at, int end) {
    System.arraycopy(text, at, text, at + 1, end - at);
    text[at] = '.';
    return end + 1;
  }

  private static int copy(String word, byte[] text, int at) {
    for (int i = 0; i < word.length(); i++) {
      text[at + i] = (byte) word.charAt(i);
    }
    return at + word.length();
  }
}
