package org.latentforce.internal.engine.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.model.system.Workers;

/** Workers, each with its own pass over a block of samples. Memory may limit how many there are. */
public final class Passes {
  /** Work on one block. */
  @FunctionalInterface
  public interface Task {
    void run(int block, SamplePass pass);
  }

  private final Family family;
  private final Workers everyone;
  private final Workers workers;
  private final Backend backend;
  private final @Nullable SamplePass[] passes;
  private final @Nullable Approximation[] loaded;

  public Passes(Family family, Workers workers) {
    this(family, workers, Backend.fastest(Backend.BLOCK));
  }

  /** Passes for one approximation alone, which may need less memory than others. */
  public Passes(Family family, Workers workers, Approximation only) {
    this(
        family,
        workers,
        Backend.fastest(Backend.BLOCK),
        only.table().length > 0
            ? family.problem().bytesPerTabulatedBlock()
            : family.problem().bytesPerBlock());
  }

  public Passes(Family family, Workers workers, Backend backend) {
    this(family, workers, backend, family.problem().bytesPerBlock());
  }

  private Passes(Family family, Workers workers, Backend backend, long bytesEach) {
    this.family = family;
    this.backend = backend;
    everyone = workers;
    long room = Runtime.getRuntime().maxMemory() / 2 / Math.max(1, bytesEach);
    this.workers = workers.atMost((int) Math.min(room, Integer.MAX_VALUE));
    passes = new SamplePass[this.workers.threads()];
    loaded = new Approximation[passes.length];
  }

  public Family family() {
    return family;
  }

  public Workers workers() {
    return workers;
  }

  /** Does a task for each block, with a pass that has the approximation loaded. */
  public void run(Approximation approximation, int blocks, Task task) {
    // Training changes an approximation in place.
    Arrays.fill(loaded, null);
    workers.run(blocks, (block, worker) -> task.run(block, pass(worker, approximation, blocks)));
  }

  /** The same for a task that has a result, which it returns in the order of the blocks. */
  public <T> List<T> map(
      Approximation approximation, int blocks, BiFunction<Integer, SamplePass, T> task) {
    Map<Integer, T> results = new ConcurrentSkipListMap<>();
    run(approximation, blocks, (block, pass) -> results.put(block, task.apply(block, pass)));
    return List.copyOf(results.values());
  }

  /** A worker's own pass, with an approximation loaded that no longer changes. */
  public SamplePass pass(int worker, Approximation approximation) {
    return pass(worker, approximation, workers.threads());
  }

  /** The same for the calling thread, while no other pass is at work. */
  public SamplePass alone(Approximation approximation) {
    loaded[0] = null;
    return pass(0, approximation, 1);
  }

  /** Threads that have no block of their own help with the others' pieces. */
  @SuppressWarnings("ReferenceEquality")
  private SamplePass pass(int worker, Approximation approximation, int blocks) {
    SamplePass pass = passes[worker];
    if (pass == null) {
      pass = new SamplePass(family, approximation, Backend.BLOCK, backend);
      passes[worker] = pass;
    } else if (loaded[worker] != approximation) {
      pass.load(approximation);
    }
    loaded[worker] = approximation;
    pass.path()
        .setHelpers(everyone.atMost(everyone.threads() / Math.min(blocks, workers.threads())));
    return pass;
  }
}
