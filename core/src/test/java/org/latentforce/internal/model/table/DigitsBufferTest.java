package org.latentforce.internal.model.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DigitsBufferTest {
  @Test
  void roundsAsBigDecimalDoesAndStaysWithinItsRoom() {
    Random random = new Random(1);
    for (int i = 0; i < 200_000; i++) {
      double power = Math.pow(10, random.nextInt(-30, 31));
      double value =
          switch (i % 4) {
            case 0 -> random.nextGaussian() * power;
            case 1 -> (random.nextInt(-2000, 2000) + 0.5) * power;
            case 2 -> power + random.nextInt(-3, 4) * Math.ulp(power);
            default -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, 1023));
          };
      int digits = random.nextInt(1, 18);
      byte[] buffer = new byte[1 + digits + Digits.PADDING];
      String text =
          new String(
              buffer, 1, Digits.append(value, digits, buffer, 1) - 1, StandardCharsets.US_ASCII);
      assertThat(buffer[0]).isZero();
      assertThat(new BigDecimal(text))
          .isEqualByComparingTo(
              new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
    }
  }
}
