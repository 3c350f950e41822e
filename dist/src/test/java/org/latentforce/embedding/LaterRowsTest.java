package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.DoubtsTest.LATENTFORCE;
import static org.latentforce.embedding.DoubtsTest.model;
import static org.latentforce.embedding.DoubtsTest.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Design;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.error.InputException;

/**
 * Rows that come after a fit are joined to it as one table of them all would be, or are refused.
 */
class LaterRowsTest {
  private static final FitOptions REPLACING = FitOptions.defaults().withReplace(true);

  private static Fit fit(String model, String rows) {
    return LATENTFORCE.load(LATENTFORCE.fit(model(model), table(rows)).toBytes());
  }

  private static String rows(Fit fit) {
    return fit.data().csv().strip().replace('\n', ' ');
  }

  @Test
  void aPredictedTotalCoversAGapOnlyIfThatIsAskedFor() {
    Fit fit = fit("totals", "t,y 7,1 14,1 21,1 28,1");
    assertThatThrownBy(() -> fit.predict(56))
        .hasMessageContainingAll("over a time of 28", "missing_rows");
    assertThatThrownBy(() -> fit.predict(56, 63)).hasMessageContaining("missing_rows");
    double rate = fit.parameter("k").mean();
    for (Design design :
        List.of(
            Design.times("56,84"),
            Design.horizon("28", "28"),
            Design.rows(table("t 56").allowing("missing_rows")))) {
      assertThat(fit.predict(design, FitOptions.defaults()).observations().means("y")[0])
          .isCloseTo(28 * rate, within(0.4));
    }
  }

  /** It is site a of a table that was fitted with --by site. */
  @Test
  void aGroupsFitOfAnEarlierReleaseTakesNoOtherGroupsRows() {
    Fit fit =
        LATENTFORCE.load(
            Path.of(
                System.getProperty("latentforce.root"),
                "core/src/integration/fixtures/format-2/group.lfm"));
    assertThatThrownBy(() -> fit.update(table("site,t,y a,3,1 b,4,9")))
        .hasMessageContainingAll("row 2", "another group's", "ignored_columns");
    assertThat(rows(fit.update(table("site,t,y a,3,1")))).isEqualTo("t,y 0,1.1 1,0.9 2,1.2 3,1");
  }

  /** Subjects have doses, samples and another variable, and the table is cut at a random time. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aFitAndItsUpdateAreTheFitOfTheWhole(int seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<String> lines = new ArrayList<>();
    for (int time = 0; time < 6; time++) {
      for (int id = 1; id <= 3; id++) {
        String kind =
            time == 0
                ? "bolus"
                : id == 1
                    ? "sample"
                    : time == 1
                        ? "weight"
                        : List.of("bolus", "sample", "weight").get(random.nextInt(3));
        int value = 1 + random.nextInt(9);
        lines.add(
            (kind.equals("bolus") ? "%s,%s,%s,%s,,private" : "%s,%s,%s,,%s,private")
                .formatted(id, time, kind, value));
      }
    }
    int cut = 3 * (2 + random.nextInt(3));
    Function<List<String>, String> text = some -> "id,t,kind,mg,y,note " + String.join(" ", some);
    Fit updated =
        fit("named+id", text.apply(lines.subList(0, cut)))
            .update(table(text.apply(lines.subList(cut, lines.size()))));
    Fit whole = fit("named+id", text.apply(lines));
    assertThat(rows(updated)).isEqualTo(rows(whole));
    assertThat(updated.parameters()).isEqualTo(whole.parameters());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bare   | t,AMT,y 0,9, 2,0,5 2,9, 4,0,9 | t,AMT,y 2,0,6   | t,AMT,y 0,9, 2,0,6 2,9, 4,0,9
          bare   | t,AMT,y 0,9, 2,9,5 4,0,9      | t,AMT,y 2,0,6   | t,AMT,y 0,9, 2,0,6 4,0,9
          depths | t,d,y 0,1,1 0,2,2 1,1,1       | t,d,y 0,2,3     | t,d,y 0,1,1 0,2,3 1,1,1
          depths | t,d,y 0,1,1 1,1,1             | t,d,y 0,2,3     | t,d,y 0,2,3 1,1,1
          plain  | t,y 0,1 0,2 1,1               | t,y 0,3 0,4 2,1 | t,y 0,3 0,4 1,1 2,1
          """)
  void newRowsReplaceTheirLikesAlone(String model, String old, String more, String all) {
    assertThat(rows(fit(model, old).update(table(more), REPLACING))).isEqualTo(all);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Give them all again | plain   | t,y 0,1 0,2 1,1                      | t,y 0,3
          same covariates     | depths  | t,d,y 0,1,1 0,2,2                    | t,d,y 0,5,3
          cannot move         | coded   | t,EVID,AMT,y 0,1,9, 3,1,9, 5,0,,9    | t,EVID,AMT,y 2,1,9,
          take one away       | coded   | t,EVID,AMT,y 0,1,9, 3,0,,6 5,0,,5    | t,EVID,AMT,MDV,y 3,0,,1,6
          where.CMT           | coded   | t,EVID,AMT,CMT,y 0,1,9,1, 3,0,,2,6   | t,EVID,AMT,CMT,y 4,1,9,2,
          none of these rows  | long    | t,kind,y 0,hare,1                    | t,kind,y 1,rabbit,1
          unused_values       | long    | t,kind,y 0,hare,1                    | t,kind,y 1,hare,1 2,rabbit,1
          unused_values       | long+id | t,id,kind,y 0,a,hare,1 0,b,hare,1 0,c,lynx,1 | t,id,kind,y 1,a,hare,1 1,b,lynx,1
          missing_rows        | totals  | t,y 7,1 14,1 21,1 28,1 35,1 42,1 49,1 56,1 | t,y 70,1
          """)
  void whatCannotBeJoinedPlainlyIsRefused(String words, String model, String old, String more) {
    Fit fit = fit(model, old);
    assertThatThrownBy(() -> fit.update(table(more), REPLACING))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aNewFilesLabelsAreWeighedAmongThemselves() {
    Fit fit =
        fit(
            "long",
            "t,kind,y,how 0,hare,1,mean 0,mare,1,mean 1,hare,1,mean 1,mare,1,mean 2,hare,1,mean 2,mare,1,mean");
    assertThat(fit.update(table("t,kind,y,how 3,hare,1,mean 3,mare,1,mean")).data().rows())
        .isEqualTo(4);
  }

  @Test
  void aGroupsFitTakesOnlyItsOwnRows() {
    Map<String, byte[]> fits = new ConcurrentHashMap<>();
    LATENTFORCE.fitGroups(
        model("plain"),
        table("t,site,y 0,north,1 0,south,5"),
        "site",
        FitOptions.defaults(),
        (result, fit) -> fits.put(result.group(), fit.orElseThrow().toBytes()));
    Fit north = LATENTFORCE.load(fits.get("north")).update(table("t,site,y 1,south,6 1,north,2"));
    assertThat(rows(north)).isEqualTo("t,y 0,1 1,2");
    assertThatThrownBy(() -> LATENTFORCE.load(north.toBytes()).update(table("t,site,y 2,south,6")))
        .hasMessageContaining("no row has 'north'");
  }

  @Test
  void aPredictionLeavesOutTheArmThatTheFitDid() {
    String both = "t,id,kind,y 0,a,hare,1 0,b,lynx,1";
    assertThat(fit("long+id", both).predict(table(both)).times().series()).containsExactly("a");
  }

  @Test
  void datesKeepTheOrderThatOnlyAnotherVariablesRowShowed() {
    Fit fit = fit("long", "t,kind,y 03/01/2024,hare,1 03/15/2024,lynx,1 04/01/2024,hare,1");
    double[] times = fit.paths().times().values();
    assertThat(times[times.length - 1]).isCloseTo(31, within(1e-9));
    assertThat(fit.paths().times().labels()).endsWith("04/01/2024");
  }
}
