package org.latentforce.internal.approximation;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.system.Workers;

/** Workers, each with its own pass over a block of samples. Memory may limit how many there are. */
public final class Passes {
  /** Work on one block. */
  @FunctionalInterface
  public interface Task {
    void run(int block, SamplePass pass);
  }

  private final Family family;
  private final Workers workers;
  private final Backend backend;
  private final @Nullable SamplePass[] passes;

  public Passes(Family family, Workers workers) {
    this(family, workers, Backend.fastest(Backend.BLOCK));
  }

  public Passes(Family family, Workers workers, Backend backend) {
    this.family = family;
    this.backend = backend;
    long room =
        Runtime.getRuntime().maxMemory() / 2 / Math.max(1, family.problem().bytesPerBlock());
    this.workers = workers.atMost((int) Math.min(room, Integer.MAX_VALUE));
    passes = new SamplePass[this.workers.threads()];
  }

  public Family family() {
    return family;
  }

  public Workers workers() {
    return workers;
  }

  /** Does a task for each block, with a pass that has the approximation loaded. */
  public void run(Approximation approximation, int blocks, Task task) {
    IntFunction<SamplePass> loaded = loading(approximation);
    workers.run(blocks, (block, worker) -> task.run(block, loaded.apply(worker)));
  }

  /** Gives each worker its pass, which takes up the approximation when it is first asked for. */
  public IntFunction<SamplePass> loading(Approximation approximation) {
    boolean[] loaded = new boolean[passes.length];
    return worker -> {
      SamplePass pass = passes[worker];
      if (pass == null) {
        pass = new SamplePass(family, approximation, Backend.BLOCK, backend);
        passes[worker] = pass;
      } else if (!loaded[worker]) {
        pass.load(approximation);
      }
      loaded[worker] = true;
      return pass;
    };
  }
}
