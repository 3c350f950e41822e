package org.latentforce.internal.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.latentforce.internal.nuts.Chain;
import org.latentforce.internal.nuts.Draw;
import org.latentforce.internal.nuts.Target;
import org.latentforce.internal.nuts.Tuning;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;

/**
 * Chains of NUTS on an approximation's noise, which advance in short spells between which they can
 * be saved.
 */
public final class NutsRun {
  private static final long SPELL_NANOS = 150_000_000;

  private final Workers workers;
  private final Tuning tuning;
  private final int length;
  private final List<Running> chains = new ArrayList<>();

  private record Running(Chain chain, List<float[]> positions, List<Draw> transitions) {}

  /**
   * Starts or continues the chains.
   *
   * @param length the draws that each chain keeps
   * @param earlier one for each chain, or none to start afresh
   */
  public NutsRun(
      Supplier<Target> targets,
      Workers workers,
      Tuning tuning,
      int count,
      int length,
      Seeds seeds,
      List<ChainRecord> earlier) {
    this.workers = workers;
    this.tuning = tuning;
    this.length = length;
    for (int i = 0; i < count; i++) {
      if (earlier.isEmpty()) {
        chains.add(
            new Running(
                Chain.start(targets.get(), tuning, seeds.child(i).seed()),
                new ArrayList<>(),
                new ArrayList<>()));
      } else {
        ChainRecord saved = earlier.get(i);
        chains.add(
            new Running(
                Chain.restore(targets.get(), tuning, saved.state()),
                new ArrayList<>(saved.positions()),
                new ArrayList<>(saved.transitions())));
      }
    }
  }

  public boolean finished() {
    return done() == total();
  }

  /** The transitions that all chains have made, warm-up included. */
  public int done() {
    return chains.stream().mapToInt(running -> (int) running.chain.transitions()).sum();
  }

  public int total() {
    return chains.size() * (tuning.warmup() + length);
  }

  /** Gives a spell to the chains that are furthest behind. Its length changes no result. */
  public void advance() {
    List<Running> open =
        chains.stream()
            .filter(running -> running.positions.size() < length)
            .sorted(Comparator.comparingLong(running -> running.chain.transitions()))
            .limit(workers.threads())
            .toList();
    long deadline = System.nanoTime() + SPELL_NANOS;
    workers.run(
        open.size(),
        (index, worker) -> {
          Running running = open.get(index);
          do {
            transition(running);
          } while (running.positions.size() < length && System.nanoTime() - deadline < 0);
        });
  }

  public List<ChainRecord> records() {
    return chains.stream()
        .map(
            running ->
                new ChainRecord(
                    running.chain.save(),
                    List.copyOf(running.positions),
                    List.copyOf(running.transitions)))
        .toList();
  }

  private static void transition(Running running) {
    boolean kept = !running.chain.isWarmingUp();
    Draw draw = running.chain.next();
    if (kept) {
      double[] position = running.chain.position();
      float[] rounded = new float[position.length];
      for (int i = 0; i < rounded.length; i++) {
        rounded[i] = (float) position[i];
      }
      running.positions.add(rounded);
      running.transitions.add(draw);
    }
  }
}
