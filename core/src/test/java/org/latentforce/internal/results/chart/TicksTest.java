package org.latentforce.internal.results.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TicksTest {
  @Test
  void labelsAreRoundAndFreeOfRoundingError() {
    assertThat(labels(Axis.linear(""), 0.1, 0.7))
        .containsExactly("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
    assertThat(labels(Axis.linear(""), 1851, 1962)).contains("1860", "1900", "1960");
  }

  @Test
  void verySmallAndVeryLargeValuesUsePowersOfTen() {
    assertThat(labels(Axis.linear(""), -2e-6, 2e-6)).contains("−2×10⁻⁶", "0", "1×10⁻⁶");
    assertThat(labels(Axis.linear(""), 0, 5e6)).contains("0", "5×10⁶");
  }

  @Test
  void aLargeOffsetMovesToTheAxisLabel() {
    Ticks ticks = ticks(Axis.linear(""), 1.7e12, 1.7e12 + 10);
    assertThat(ticks.suffix()).isEqualTo(" − 1.7×10¹²");
    assertThat(labels(ticks)).containsExactly("0", "2", "4", "6", "8", "10");
  }

  @Test
  void anOriginKeepsDigitsThatADoubleWouldLose() {
    Ticks ticks = ticks(Axis.linear("").from(new BigDecimal("1700000000000000003")), 0, 5);
    assertThat(ticks.suffix()).isEqualTo(" − 1.7×10¹⁸");
    assertThat(labels(ticks)).containsExactly("3", "4", "5", "6", "7", "8");
  }

  @Test
  void logAxesLabelDecades() {
    assertThat(labels(Axis.log(""), 0.009, 1100))
        .containsExactly("0.01", "0.1", "1", "10", "100", "1000");
    assertThat(labels(Axis.log(""), 0.9e-8, 1.1e-3)).contains("10⁻⁸", "10⁻³");
    assertThat(labels(Axis.log(""), 0.4, 6)).containsExactly("0.5", "1", "2", "5");
  }

  @Test
  void datesFallOnRoundYearsMonthsDaysAndHours() {
    assertThat(labels(dates("1958-03-15T00:00:00Z", "2020-06-15T00:00:00Z")))
        .containsExactly("1960", "1970", "1980", "1990", "2000", "2010", "2020");
    assertThat(labels(dates("2023-11-20T00:00:00Z", "2024-03-10T00:00:00Z")))
        .containsExactly("Dec 2023", "Jan 2024", "Feb 2024", "Mar 2024");
    Ticks days = dates("2024-02-26T00:00:00Z", "2024-03-02T00:00:00Z");
    assertThat(labels(days)).contains("29 Feb", "1 Mar");
    assertThat(days.suffix()).isEqualTo(" (2024)");
    Ticks hours = dates("1969-12-31T20:30:00Z", "1970-01-01T02:30:00Z");
    assertThat(labels(hours)).contains("23:00", "1 Jan", "01:00");
    assertThat(hours.suffix()).isEqualTo(" (from 31 Dec 1969)");
  }

  @Test
  void everyLabelReadsBackAsTheValueAtItsPlace() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double span = Math.pow(10, 60 * random.nextDouble() - 30);
      double lower = span * random.nextGaussian() * Math.pow(10, random.nextInt(10));
      Scale scale = scale(Axis.linear(""), lower, lower + span, 100 + random.nextInt(700));
      Ticks ticks = scale.ticks(random.nextBoolean());
      double offset = ticks.suffix().isEmpty() ? 0 : -read(ticks.suffix().replace(" ", ""));
      assertThat(labels(ticks)).hasSizeGreaterThan(1).doesNotHaveDuplicates();
      for (Ticks.Tick tick : ticks.all()) {
        assertThat(scale.pixel(offset + read(tick.label()))).isCloseTo(tick.pixel(), within(0.05));
      }
    }
  }

  private static double read(String label) {
    StringBuilder plain = new StringBuilder();
    for (char c : label.replace("×10", "e").toCharArray()) {
      int at = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻−".indexOf(c);
      plain.append(at < 0 ? c : "0123456789--".charAt(at));
    }
    return Double.parseDouble(plain.toString());
  }

  private static Ticks dates(String from, String to) {
    return ticks(
        Axis.calendar(""),
        Instant.parse(from).getEpochSecond(),
        Instant.parse(to).getEpochSecond());
  }

  private static List<String> labels(Axis axis, double lower, double upper) {
    return labels(ticks(axis, lower, upper));
  }

  private static List<String> labels(Ticks ticks) {
    return ticks.all().stream().map(Ticks.Tick::label).toList();
  }

  private static Ticks ticks(Axis axis, double lower, double upper) {
    return scale(axis, lower, upper, 330).ticks(true);
  }

  private static Scale scale(Axis axis, double lower, double upper, int pixels) {
    Extent extent = new Extent(axis);
    extent.add(lower, upper);
    return Scale.fit(axis, extent, 0, 0, pixels);
  }
}
