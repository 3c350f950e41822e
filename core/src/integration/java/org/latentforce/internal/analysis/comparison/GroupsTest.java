package org.latentforce.internal.analysis.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableParts;
import org.latentforce.internal.results.store.Decay;

class GroupsTest {
  private static final List<String> NAMES =
      List.of("rough", "text", "smooth", "unlucky", "middling");
  private static final Table TABLE = table();
  private static final Plan PLAN = SmallFits.ENGINE.compile(Decay.source(), TABLE);
  private static final ExecutorService POOL = Executors.newSingleThreadExecutor();
  private static final Workers WORKERS = new Workers(POOL, 2, () -> false);

  private final Groups groups = new Groups(PLAN, TABLE, "gene", "--by");

  @AfterAll
  static void stop() {
    POOL.shutdown();
  }

  @Test
  void eachGroupEqualsALoneFitAndFailuresLoseNoOther() {
    Map<String, byte[]> saved = new ConcurrentHashMap<>();
    List<Outcome> ranked =
        groups.fit(
            WORKERS,
            new Groups.Listener() {
              @Override
              public Result fit(String group, Study study, Workers workers) {
                assertThat(study.plan().stepper()).isSameAs(PLAN.stepper());
                if (group.equals("unlucky")) {
                  throw new InferenceException("no start was finite");
                }
                return SmallFits.ENGINE.fitter().fit(study, workers, Monitor.NONE);
              }

              @Override
              public void finished(Outcome outcome, Result result) {
                saved.put(outcome.group(), result == null ? new byte[0] : Decay.bytes(result));
              }
            });
    assertThat(saved.keySet()).containsExactlyInAnyOrderElementsOf(NAMES);
    assertThat(ranked)
        .extracting(Outcome::group)
        .containsExactly("smooth", "middling", "rough", "text", "unlucky");
    assertThat(ranked.get(3).status()).isEqualTo(Outcome.Status.INVALID);
    assertThat(ranked.get(3).error()).contains("row 12", "oops");
    assertThat(ranked.get(4).status()).isEqualTo(Outcome.Status.FAILED);
    assertThat(ranked.get(4).error()).isEqualTo("no start was finite");
    for (Outcome outcome : ranked.subList(0, 3)) {
      Table rows = TableParts.groups(TABLE, 0).get(outcome.group());
      Result lone = SmallFits.fit(SmallFits.ENGINE.compile(Decay.source(), rows).bind(rows));
      assertThat(saved.get(outcome.group())).isEqualTo(Decay.bytes(lone));
      assertThat(outcome.scalars().keySet()).containsExactly("rate", "lengthscale", "half_life");
      assertThat(outcome.logEvidence()).isEqualTo(lone.diagnosis().evidence().log());
    }
  }

  @Test
  void aListenersFailureStopsEveryGroupAndIsTheOneReported() {
    AtomicInteger calls = new AtomicInteger();
    Groups.Listener failing =
        atEachEnd(
            () -> {
              calls.incrementAndGet();
              throw new InputException("the disk is full");
            });
    assertThatThrownBy(() -> groups.fit(WORKERS, failing)).hasMessage("the disk is full");
    assertThat(calls.get()).isBetween(1, 2);
  }

  @Test
  void cancellationIsNotAGroupsFailure() {
    AtomicBoolean cancelled = new AtomicBoolean();
    assertThatThrownBy(
            () ->
                groups.fit(
                    new Workers(POOL, 2, cancelled::get), atEachEnd(() -> cancelled.set(true))))
        .isInstanceOf(CancellationException.class);
  }

  private static Groups.Listener atEachEnd(Runnable action) {
    return new Groups.Listener() {
      @Override
      public Result fit(String group, Study study, Workers workers) {
        return SmallFits.ENGINE.fitter().fit(study, workers, Monitor.NONE);
      }

      @Override
      public void finished(Outcome outcome, Result result) {
        action.run();
      }
    };
  }

  /**
   * The groups' rows are interleaved. A zigzag, which the model cannot follow, lowers the evidence.
   */
  private static Table table() {
    double[] zigzags = {0.9, 0, 0, 0, 0.45};
    String[] genes = new String[40];
    double[] times = new double[40];
    String[] values = new String[40];
    for (int row = 0; row < 40; row++) {
      int time = row / 5;
      genes[row] = NAMES.get(row % 5);
      times[row] = time;
      values[row] =
          Double.toString(0.3 * Math.sin(0.5 * time) + zigzags[row % 5] * (time % 2 == 0 ? 1 : -1));
    }
    values[11] = "oops";
    return Table.builder("genes").add("gene", genes).add("t", times).add("y", values).build();
  }
}
