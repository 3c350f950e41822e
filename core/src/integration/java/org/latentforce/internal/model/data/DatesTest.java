package org.latentforce.internal.model.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latentforce.internal.model.data.Sketch.labels;

import java.time.OffsetDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.model.data.DataSettings.Key;

class DatesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2020-02-28 | 2020-02-29 | 2020-03-01
          2020/02/28 | 2020/02/29 | 2020/03/01
          28/02/2020 | 29/02/2020 | 01/03/2020
          2/28/2020 | 2/29/2020 | 3/1/2020
          01.03.2020 | 02.03.2020 | 03.03.2020
          28-Feb-2020 | 29-Feb-2020 | 01-Mar-2020
          February 28, 2020 | February 29, 2020 | March 1, 2020
          2020-02-28 06:30 | 2020-02-29 06:30 | 2020-03-01 06:30
          2020-02-28T23:59:59.250Z | 2020-02-29T23:59:59.250Z | 2020-03-01T23:59:59.250Z
          2020-02-28 10:00:00 -0500 | 2020-02-29 10:00:00 -0500 | 2020-03-01 10:00:00 -0500
          2/28/2020 1:05 PM | 2/29/2020 1:05 PM | 3/1/2020 1:05 PM
          0:10:00 | 24:10:00 | 48:10:00
          """)
  void datesCountDaysAndKeepTheirForm(String first, String between, String last) {
    Dataset data = new Sketch().set(Key.STEP, "1").at(last, first);
    assertThat(data.mesh().times()).containsExactly(0, 1, 2);
    assertThat(labels(data)).containsExactly(first, between, last);
    assertThat(data.axis().description()).contains("days since " + first);
  }

  @Test
  void unitOriginAndLimitsAreInTheDatasForm() {
    Dataset data =
        new Sketch()
            .set(Key.TIME_UNIT, "hours")
            .set(Key.STEP, "0.5 days")
            .set(Key.START, "2020-01-14")
            .set(Key.TIME_ORIGIN, "13/01/2020")
            .at("15/01/2020");
    assertThat(data.mesh().times()).containsExactly(24, 36, 48);
    assertThat(labels(data)).containsExactly("14/01/2020", "14/01/2020 12:00", "15/01/2020");
    assertThat(data.axis().label(data.axis().positionAt(25))).isEqualTo("14/01/2020 01:00");
  }

  @Test
  void aStepOfAboutAnHourIsAnHour() {
    Dataset data = new Sketch().set(Key.STEP, "0.041667").at("2020-01-01", "2020-01-02");
    assertThat(data.mesh().steps()).hasSize(25).containsOnly(0, 1.0 / 24);
  }

  @Test
  void monthlyDataIsEvenInMonthsAndYears() {
    Dataset days = new Sketch().set(Key.STEP, "40").at("2020-01", "2020-02", "2020-03");
    assertThat(days.mesh().times()).containsExactly(0, 31, 40, 60);
    assertThat(labels(days)).containsExactly("2020-01", "2020-02", "2020-02-10", "2020-03");
    Dataset years =
        new Sketch()
            .set(Key.TIME_UNIT, "years")
            .set(Key.STEP, "1 month")
            .at("Dec 2019", "Feb 2020");
    assertThat(years.mesh().steps()).containsExactly(0, 1.0 / 12, 1.0 / 12);
    assertThat(labels(years)).containsExactly("Dec 2019", "Jan 2020", "Feb 2020");
  }

  @Test
  void zonesMeasureTrueTimeAcrossAChangeOfClocks() {
    Sketch sketch = new Sketch().set(Key.TIME_UNIT, "hours").set(Key.STEP, "1");
    Dataset data = sketch.at("2021-03-28T03:00+02:00", "2021-03-28T00:00+01:00");
    assertThat(labels(data))
        .containsExactly(
            "2021-03-28T00:00+01:00", "2021-03-28T01:00+01:00", "2021-03-28T03:00+02:00");
    assertThat(data.axis().time(data.axis().position("2021-03-28T12:00", "--times"))).isEqualTo(11);
    sketch.refuses("t,y\n2021-03-28T00:00Z,1\n2021-03-28T01:00,1", "data.csv:3", "zone");
  }

  @Test
  void anAmbiguousDateNeedsAFormat() {
    new Sketch()
        .refuses("t,y\n01/02/2024,1\n01/03/2024,1", "data.csv:2", "dd/MM/yyyy", "MM/dd/yyyy");
    new Sketch().refuses("t,y\n15/02/24,1", "data.csv:2", "data.date_format");
    Dataset data =
        new Sketch().set(Key.DATE_FORMAT, "MM/dd/yy").set(Key.STEP, "0.5").at("1/2/24", "01/03/24");
    assertThat(labels(data)).containsExactly("01/02/24", "2024-01-02T12:00", "01/03/24");
  }

  @Test
  void compactDatesNeedTheirFormat() {
    new Sketch().refuses("t,y\n20200131,1\n20200201,1", "yyyyMMdd");
    Dataset data =
        new Sketch().set(Key.DATE_FORMAT, "yyyyMMdd").set(Key.STEP, "1").at("20200131", "20200201");
    assertThat(data.mesh().times()).containsExactly(0, 1);
  }

  @Test
  void yearsOfTwoDigitsLieInTheHundredFromTheFirstYear() {
    Sketch sketch = new Sketch().set(Key.DATE_FORMAT, "dd/MM/yy").set(Key.STEP, "100000");
    assertThat(sketch.at("01/01/99", "01/01/01").mesh().times()).containsExactly(0, 731);
    assertThat(sketch.set(Key.FIRST_YEAR, "1899").at("01/01/99", "01/01/01").mesh().times())
        .containsExactly(0, 730);
  }

  @Test
  void weeksAreThoseOfIso() {
    Dataset data =
        new Sketch()
            .set(Key.DATE_FORMAT, "YYYY-'W'ww")
            .set(Key.STEP, "7")
            .at("2020-W52", "2021-W01");
    assertThat(labels(data)).containsExactly("2020-W52", "2020-W53", "2021-W01");
    assertThat(data.axis().position("2021-01-04", "")).isEqualTo(data.position(2));
    assertThat(
            new Sketch()
                .set(Key.DATE_FORMAT, "YYYYww")
                .set(Key.STEP, "7")
                .at("202352", "202401")
                .mesh()
                .times())
        .containsExactly(0, 7);
  }

  @Test
  void aSecondRecordUnderItsOwnHeaderIsNotMixedIn() {
    new Sketch()
        .refuses("t,y\n0,1\n1,1\n# Treated\nt,y\n0,2\n1,2", "data.csv:6", "restarted_clock");
    assertThat(new Sketch().bind("t,y", "0,1", "1,1", "t,y", "2,2").table().rows()).isEqualTo(3);
  }

  @Test
  void rangesKeepTheirClockTimeAndTheirDay() {
    TimeAxis zoned = new Sketch().at("2024-10-25T12:00+02:00", "2024-10-29T12:00+01:00").axis();
    assertThat(Times.parse("2024-10-26T08:00..2024-10-28T08:00..1 day", zoned, "at"))
        .extracting(time -> OffsetDateTime.parse(time).toInstant().toString())
        .containsExactly("2024-10-26T06:00:00Z", "2024-10-27T07:00:00Z", "2024-10-28T07:00:00Z");
    assertThat(Times.parse("2024-10-26T08:00..2024-10-27T12:00..24 hours", zoned, "at"))
        .extracting(time -> OffsetDateTime.parse(time).toInstant().toString())
        .containsExactly("2024-10-26T06:00:00Z", "2024-10-27T06:00:00Z");
    TimeAxis plain = new Sketch().at("2024-01-03", "2024-01-20").axis();
    assertThat(Times.parse("2024-01-31:2024-04-30:1 month", plain, "at"))
        .containsExactly("2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30");
  }

  @Test
  void namesWhatIsWrong() {
    new Sketch()
        .refuses("t,y\n2021-02-28,1\n2021-02-29,1", "data.csv:3: '2021-02-29' in column 't'");
    new Sketch().refuses("t,y\nsoon,1\n1,1", "data.csv:2: 'soon'");
    new Sketch().set(Key.TIME_UNIT, "days").refuses("t,y\n1,1", "model.conf:2", "numbers");
    new Sketch().set(Key.TIME_UNIT, "ages").refuses("t,y\n2021-02-28,1", "model.conf:2", "weeks");
    new Sketch()
        .set(Key.END, "12")
        .refuses("t,y\n2021-02-28,1", "model.conf:2", "such as '2021-02-28'");
    new Sketch().set(Key.DATE_FORMAT, "dd/mm/yyyy").refuses("t,y\n01/02/2021,1", "M is the month");
  }
}
