package org.latentforce.internal.model.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.error.InputException;

class TimesTest {
  private static List<String> parse(String list) {
    return Times.parse(list, DataSettings.NONE, "--times");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0:0.3:0.1                                     | 0;0.1;0.2;0.3
          -1:0:0.4, 7                                   | -1;-0.6;-0.2;7
          1..2..0.5                                     | 1;1.5;2
          1700000000000:1700000000000.002:0.001         | 1700000000000;1700000000000.001;1700000000000.002
          2024-02-22:2024-03-07:1 week                  | 2024-02-22;2024-02-29;2024-03-07
          2024-01-01T10:30:00                           | 2024-01-01T10:30:00
          2024-01-01 22:00..2024-01-02 02:00..2 hours   | 2024-01-01 22:00;2024-01-02 00:00;2024-01-02 02:00
          """)
  void expandsListsAndRangesWithoutRoundingError(String list, String expected) {
    assertThat(parse(list)).containsExactly(expected.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0:10        | neither a time nor a range
          1,,2        | neither a time nor a range
          0:1:0       | not a length of time
          3:1:1       | runs backwards
          0:1e9:1     | over the limit
          1,soon      | is not a time
          """)
  void refusesWhatItCannotRead(String list, String cause) {
    assertThatThrownBy(() -> parse(list))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--times", cause);
  }

  @Test
  void readsAClockAsATimeWhereTheDataHasClocks() {
    TimeAxis clock = TimeAxis.of(List.of("09:00:00", "09:30:00"), DataSettings.NONE, "data");
    assertThat(Times.parse("10:30:00, 11:00:00..11:20:00..20 minutes", clock, "--times"))
        .containsExactly("10:30:00", "11:00:00", "11:20:00");
  }
}
