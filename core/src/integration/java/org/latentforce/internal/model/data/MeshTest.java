package org.latentforce.internal.model.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.internal.model.data.Sketch.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings.Key;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;

class MeshTest {
  private static Sketch step(String step) {
    return new Sketch().set(Key.STEP, step);
  }

  private static String[] times(int count, IntToDoubleFunction time) {
    return IntStream.range(0, count)
        .mapToObj(i -> "" + time.applyAsDouble(i))
        .toArray(String[]::new);
  }

  @Test
  void mergesRegularNodesWithObservations() {
    Dataset data = step("0.1").at("0", "0.25", "0.42");
    assertThat(labels(data)).containsExactly("0", "0.1", "0.2", "0.25", "0.3", "0.4", "0.42");
    assertThat(data.mesh().steps()).containsExactly(0, 0.1, 0.1, 0.05, 0.05, 0.1, 0.02);
    assertThat(data.mesh().readings()).extracting(Reading::node).containsExactly(0, 3, 6);
  }

  @Test
  void timesWithinRoundingErrorAreOneNode() {
    Dataset data = step("0.1").at("0.30000000000000004", "0.3", "5.5e-17", "0");
    assertThat(labels(data)).containsExactly("0", "0.1", "0.2", "0.3");
    assertThat(data.mesh().readings()).extracting(Reading::node).containsExactly(0, 0, 3, 3);
    assertThat(labels(new Sketch().at("0.30000000000000004", "0.3"))).containsExactly("0.3");
  }

  @Test
  void noisyTimesKeepTheirValuesAndLeaveNoSlivers() {
    double[] sum = {0.2};
    String[] times = times(2000, i -> sum[0] += 0.1);
    for (Sketch sketch : List.of(step("0.05"), new Sketch().withState())) {
      Dataset data = sketch.at(times);
      assertThat(Arrays.stream(data.mesh().steps()).distinct()).containsExactly(0.0, 0.05);
      assertThat(labels(data)).startsWith("0.30000000000000004", "0.35", "0.4");
      assertThat(data.mesh().times()[3998]).isEqualTo(sum[0]);
    }
  }

  @Test
  void anOffsetChangesNoStep() {
    double[] times = {0, 0.01, 0.02, 0.3, 0.35, 7.7, 107.7};
    for (Sketch sketch : List.of(step("0.1"), new Sketch(), new Sketch().withState())) {
      Dataset far = sketch.at(times(7, i -> 1.7e12 + times[i]));
      assertThat(far.mesh().steps()).isEqualTo(sketch.at(times(7, i -> times[i])).mesh().steps());
      assertThat(far.label(1)).isEqualTo("1700000000000.01");
      assertThat(far.mesh().times()[0]).isEqualTo(1.7e12);
    }
    String[] printed =
        IntStream.range(0, 9)
            .mapToObj(i -> String.format(Locale.ROOT, "%.6f", 1.7e12 + i * 0.1))
            .toArray(String[]::new);
    assertThat(step("0.1").at(printed).mesh().steps()).hasSize(9).containsOnly(0, 0.1);
  }

  @Test
  void closeTimesThatAreRealStayApart() {
    assertThat(step("1000").at("1700000000000000001", "1700000000000000002").mesh().steps())
        .containsExactly(0, 1);
    assertThat(labels(step("1e5").at("0", "1e-8", "1e5"))).containsExactly("0", "1e-8", "100000");
  }

  @Test
  void startAndEndApplyToEverySeries() {
    Sketch sketch = step("1").set(Key.SERIES, "g").set(Key.START, "-1").set(Key.END, "1.5");
    assertThat(sketch.bind("g,t,y", "a,0,1", "b,1,1").mesh().times())
        .containsExactly(-1, 0, 1, 1.5, -1, 0, 1, 1.5);
    sketch.refuses("g,t,y\na,0,1\na,2,1", "data.csv:3: '2'", "after mesh.end", "model.conf:2");
    sketch.refuses("g,t,y\na,-3,1", "data.csv:2", "before mesh.start");
  }

  @Test
  void seriesMayDifferInLengthAndStart() {
    Dataset data =
        step("1").set(Key.SERIES, "g").bind("g,t,y", "r10,5.5,1", "r2,0,2", "r2,2,3", "NA,7,4");
    assertThat(data.seriesNames()).containsExactly("NA", "r2", "r10");
    assertThat(data.mesh().seriesStarts()).containsExactly(0, 1, 4, 5);
    assertThat(data.mesh().steps()).containsExactly(0, 0, 1, 1, 0);
    assertThat(IntStream.range(0, 5).map(data::series)).containsExactly(0, 1, 1, 1, 2);
  }

  @Test
  void refusesAHugeMeshAndABadStep() {
    step("1e-9").refuses("t,y\n0,1\n10,1", "model.conf:2", "10000000000 nodes", "5,000,000");
    for (String bad : List.of("0", "-1", "fine", "1e-999999999", "1e999")) {
      step(bad).refuses("t,y\n0,1", "model.conf:2: mesh.step cannot be");
    }
  }

  @Test
  void defaultStepsAreRoundAndAffordable() {
    Sketch states = new Sketch().withState();
    assertThat(states.at(times(7, i -> 2 * i)).step()).isEqualTo(0.1);
    assertThat(states.at(times(500, i -> 7 * i)).step()).isEqualTo(3.5);
    assertThat(states.at(times(500, i -> i / 3.0)).mesh().nodes()).isEqualTo(999);
    assertThat(states.at(times(30_000, i -> i)).mesh().nodes()).isEqualTo(30_000);
    assertThat(new Sketch().at(times(500, i -> 7 * i)).mesh().nodes()).isEqualTo(500);
    assertThat(states.at(times(50, i -> i < 49 ? i * 0.001 : 1e6)).mesh().nodes())
        .isBetween(100, 2500);
    assertThat(states.at("4").mesh().nodes()).isOne();
  }

  @Test
  void shuffledRowsGiveTheSameMesh() {
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      Sketch sketch =
          (trial % 2 == 0 ? step("0.3") : new Sketch().withState()).set(Key.SERIES, "g");
      List<String> rows = new ArrayList<>();
      for (int row = random.nextInt(30); row >= 0; row--) {
        int k = random.nextInt(20);
        double time =
            new double[] {k * 0.1, k / 10.0, k / 10.0 + 1e-8, 3 * random.nextDouble()}
                [random.nextInt(4)];
        rows.add("s" + random.nextInt(3) + "," + time + "," + random.nextInt(5));
      }
      Dataset data = sketch.bind("g,t,y", String.join("\n", rows));
      Mesh mesh = data.mesh();
      assertThat(mesh.readings()).hasSameSizeAs(rows);
      for (Reading reading : mesh.readings()) {
        assertThat(mesh.times()[reading.node()])
            .isCloseTo(data.table().number(reading.row(), 1), within(1e-13));
      }
      for (int node = 1; node < mesh.nodes(); node++) {
        if (data.series(node) == data.series(node - 1)) {
          assertThat(mesh.steps()[node])
              .isStrictlyBetween(0.0, data.step() * 1.00001)
              .isCloseTo(mesh.times()[node] - mesh.times()[node - 1], within(3e-6 * data.step()));
        }
      }
      Collections.shuffle(rows, random);
      assertThat(describe(sketch.bind("g,t,y", String.join("\n", rows)))).isEqualTo(describe(data));
    }
  }

  @Test
  void anyTimesGiveAMeshOrAnInputException() {
    String[] pieces = {
      "2020",
      "-",
      "01",
      "13",
      "/",
      ".",
      ":",
      "30",
      " ",
      "T",
      "Z",
      "+",
      "e",
      "300",
      "Mar",
      "PM",
      "0",
      "2020-01-05",
      "10:15"
    };
    Random random = new Random(5);
    int meshes = 0;
    for (int trial = 0; trial < 6000; trial++) {
      String[] times = new String[1 + random.nextInt(2)];
      Arrays.setAll(
          times,
          i ->
              String.join(
                  "",
                  random
                      .ints(1 + random.nextInt(4), 0, pieces.length)
                      .mapToObj(k -> pieces[k])
                      .toList()));
      Dataset data;
      try {
        data = new Sketch().set(Key.DELIMITER, ";").at(times);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("data.csv");
        continue;
      }
      for (int node : new int[] {0, data.mesh().nodes() / 2}) {
        assertThat(data.axis().position(data.label(node), String.join("|", times)))
            .isEqualByComparingTo(data.position(node));
      }
      meshes++;
    }
    assertThat(meshes).isGreaterThan(300);
  }

  private static List<Object> describe(Dataset data) {
    return List.of(
        labels(data),
        data.seriesNames(),
        Arrays.toString(data.mesh().steps()),
        data.mesh().readings().stream()
            .map(reading -> reading.node() + ":" + reading.value())
            .toList());
  }
}
