package org.latentforce.embedding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latentforce.embedding.DoubtsTest.LATENTFORCE;
import static org.latentforce.embedding.DoubtsTest.census;
import static org.latentforce.embedding.DoubtsTest.model;
import static org.latentforce.embedding.DoubtsTest.table;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.Fit;

/** An unread column is doubted if it names subjects, and not if it describes one record. */
class MergedSubjectsTest {
  /** A table of rows that each have a time, a label and a value. */
  private static String labelled(int rows, IntFunction<String> row) {
    return IntStream.range(0, rows).mapToObj(row).collect(joining(" ", "t,what,y ", ""));
  }

  /** The seed is fixed. Of other seeds, one in twenty would refuse the replicates. */
  @Test
  void theValuesSettleWhatTheShapeLeavesOpen() {
    Random random = new Random(1);
    double[] noise = DoubleStream.generate(() -> 0.1 * random.nextGaussian()).limit(60).toArray();
    int[] label = random.ints(60, 0, 3).toArray();
    for (int apart : new int[] {0, 2}) {
      for (IntFunction<String> row :
          List.<IntFunction<String>>of(
              i ->
                  (i + i * i % 7 / 8.0)
                      + ",L"
                      + label[i]
                      + ","
                      + (Math.sin(i / 20.0) + apart * label[i] + noise[i]),
              i ->
                  i / 3
                      + ",L"
                      + i % 3
                      + ","
                      + (Math.sin(Math.floorDiv(i, 3)) + apart * (i % 3) + noise[i]))) {
        String rows = labelled(60, row);
        if (apart == 0) {
          assertThat(census(model("forced"), rows)).contains("60 used");
        } else {
          assertThatThrownBy(() -> census(model("forced"), rows))
              .hasMessageContainingAll("'what'", "one_series");
        }
      }
    }
  }

  @Test
  void noCalendarFlagOrGradeIsASubject() {
    IntFunction<String> graded = i -> i + (i % 2 == 0 ? ",low," : ",high,") + (i % 2 * 35 + i / 2);
    assertThat(census(model("forced"), labelled(70, graded))).contains("70 used");
    IntFunction<IntFunction<String>> cycle =
        length -> i -> i + ",L" + i % length + "," + (i % length % 2 * 5 + i / 100.0);
    String week = labelled(70, cycle.apply(7));
    assertThat(census(model("forced"), week.replace("L", ""))).contains("70 used");
    List<String> days = List.of("lun.", "mar.", "mer.", "jeu.", "ven.", "sam.", "dim.");
    assertThat(
            census(
                model("forced"),
                labelled(70, i -> cycle.apply(7).apply(i).replaceAll("L\\d", days.get(i % 7)))))
        .contains("70 used");
    for (int subjects : new int[] {3, 4, 6, 7, 8}) {
      assertThatThrownBy(() -> census(model("forced"), labelled(70, cycle.apply(subjects))))
          .hasMessageContaining("one_series");
    }
    assertThat(census(model("forced"), labelled(70, i -> i + (i % 5 == 2 ? ",bad,9" : ",ok,1"))))
        .contains("70 used");
  }

  @Test
  void labelsThatFallAnyhowOnASteadyRecordDescribeIt() {
    int[] sky = new Random(2).ints(60, 0, 3).toArray();
    IntFunction<String> daily =
        i -> i + "," + List.of("sun", "fog", "rain").get(sky[i]) + "," + (5 * sky[i] + i / 100.0);
    assertThat(census(model("forced"), labelled(60, daily))).contains("60 used");
    IntFunction<String> twice =
        i ->
            "2024-03-%02d~%s,%s"
                .formatted(
                    1 + i / 2,
                    i % 2 == 0 ? "07:30,morning" : "21:00,evening",
                    i % 2 * 8 + i / 100.0);
    assertThat(census(model("forced"), labelled(60, twice))).contains("60 used");
  }

  @Test
  void subjectsThatArePickedAtRandomShowByTheirOwnCourses() {
    Random random = new Random(3);
    int[] picked = random.ints(120, 0, 3).toArray();
    double[] noise = DoubleStream.generate(() -> 0.1 * random.nextGaussian()).limit(120).toArray();
    IntFunction<String> label = i -> i + "," + List.of("ash", "elm", "oak").get(picked[i]) + ",";
    String own =
        labelled(
            120, i -> label.apply(i) + (9 + 3 * Math.sin(i / 15.0 + 2 * picked[i]) + noise[i]));
    String numbered =
        labelled(120, i -> i + ",well" + picked[i] + "," + (3 * picked[i] + noise[i]));
    for (String rows : List.of(own, numbered)) {
      assertThatThrownBy(() -> census(model("forced"), rows))
          .hasMessageContainingAll("'what'", "one_series");
    }
    String scaled =
        labelled(
            120, i -> label.apply(i) + ((9 + 3 * Math.sin(i / 15.0)) * (1 + picked[i]) + noise[i]));
    assertThat(census(model("forced"), scaled)).contains("120 used");
  }

  @Test
  void theLikelierCureComesFirst() {
    assertThatThrownBy(
            () -> census(model("forced"), labelled(40, i -> i + (i % 2 == 0 ? ",HW,12" : ",LW,8"))))
        .hasMessageMatching(".*add one_series to data.allow.*data.series.*");
    assertThatThrownBy(
            () -> census(model("forced"), labelled(40, i -> i + (i % 2 == 0 ? ",W1,12" : ",W2,8"))))
        .hasMessageMatching(".*data.series.*add one_series to data.allow.*");
  }

  @Test
  void aPlanMergesNoSubjects() {
    Fit fit = LATENTFORCE.fit(model("bare"), table("t,AMT,y 0,9, 1,,8"));
    for (String plan : List.of("t,dog,AMT 2,a,9 2,b,18", "t,dog,AMT 2,a,9 3,b,9 4,a, 5,b,")) {
      assertThatThrownBy(() -> fit.predict(table(plan)))
          .hasMessageContainingAll("'dog'", "a table of its own", "one_series");
    }
    assertThat(fit.predict(table("t,meal,AMT 2,lunch,9 3,dinner,9")).paths().means("x")).hasSize(2);
  }

  @Test
  void subjectsThatAgreeStillHaveTheirOwnDoses() {
    String samples =
        IntStream.range(0, 60)
            .mapToObj(i -> (1 + i / 2) + (i % 2 == 0 ? ",a,," : ",b,,") + (5 + (i + 1) / 2 % 2))
            .collect(joining(" "));
    assertThat(census(model("bare"), "t,what,AMT,y 0,,9, " + samples + " 31,,9,"))
        .contains("62 used");
    assertThatThrownBy(() -> census(model("bare"), "t,what,AMT,y 0,a,9, 0.1,b,9, " + samples))
        .hasMessageContainingAll("'what'", "one_series");
  }

  @Test
  void aLongRecordIsDoubtedWhereItsSubjectsMeet() {
    IntFunction<String> joined = i -> i + (i < 6000 || i % 2 == 0 ? ",a,0" : ",b,5");
    assertThatThrownBy(() -> census(model("forced"), labelled(12_000, joined)))
        .hasMessageContainingAll("row 6002", "one_series");
  }

  @Test
  void anUpdateMergesNoSubjects() {
    Fit fit = LATENTFORCE.fit(model("forced"), table("t,y 0,1 1,2"));
    assertThatThrownBy(() -> fit.update(table("t,mouse,y 2,a,1 3,a,1 2,b,2 3,b,2")))
        .hasMessageContainingAll("mouse", "one_series");
  }
}
