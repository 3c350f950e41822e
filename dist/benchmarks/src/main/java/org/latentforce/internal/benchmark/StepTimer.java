package org.latentforce.internal.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ForkJoinPool;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.training.Trainer;
import org.latentforce.internal.engine.training.TrainingSettings;
import org.latentforce.internal.model.system.Workers;

/** Times training steps in this process, once the JIT compiler has finished with them. */
final class StepTimer {
  private static final long SPELL_NANOS = 1_000_000_000;
  private static final int ROUNDS = 5;

  private final Trainer trainer;

  /** The model must name its flow, or have none, so that every step does the same work. */
  StepTimer(Study study, int threads, Backend backend) {
    Family family = study.family();
    Passes passes =
        new Passes(family, new Workers(ForkJoinPool.commonPool(), threads, () -> false), backend);
    trainer =
        new Trainer(
            passes,
            Approximation.atPrior(family),
            new TrainingSettings(
                Integer.MAX_VALUE,
                OptionalInt.empty(),
                OptionalDouble.of(1e-4),
                true,
                Double.POSITIVE_INFINITY),
            study.seeds());
  }

  StepTimer(Study study, int threads) {
    this(study, threads, Backend.fastest(Backend.BLOCK));
  }

  /** Each one's median milliseconds a step. */
  static double[] milliseconds(StepTimer... timers) {
    return milliseconds(Arrays.stream(timers).<Runnable>map(timer -> timer.trainer::step).toList());
  }

  /** The same for any steps. They take turns, so the machine's moods hit all alike. */
  static double[] milliseconds(List<Runnable> steps) {
    double[][] rounds = new double[steps.size()][ROUNDS];
    for (int round = -2; round < ROUNDS; round++) {
      for (int i = 0; i < steps.size(); i++) {
        rounds[i][Math.max(0, round)] = spell(steps.get(i));
      }
    }
    return Arrays.stream(rounds).mapToDouble(times -> Summary.of(times).q50()).toArray();
  }

  private static double spell(Runnable step) {
    long start = System.nanoTime();
    int steps = 0;
    do {
      step.run();
      steps++;
    } while (System.nanoTime() - start < SPELL_NANOS);
    return (System.nanoTime() - start) / 1e6 / steps;
  }
}
