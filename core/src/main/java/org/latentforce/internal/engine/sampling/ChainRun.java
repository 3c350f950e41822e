package org.latentforce.internal.engine.sampling;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Target;

/** Chains of a plugin's sampler on one mode's noise, which can be saved between their steps. */
public final class ChainRun {
  /** Short enough for progress and checkpoints, and long enough that handing it out is free. */
  private static final long SPELL_NANOS = 150_000_000;

  private final PluginSampler plugin;
  private final int warmup;
  private final int width;
  private final int columns;
  private final int thinning;
  private final int lastStep;
  private final List<Batch> batches = new ArrayList<>();

  /**
   * Prepares chains at some starts, which fill whole batches.
   *
   * @param length the draws that each chain keeps
   * @param thinning the steps for each of those
   */
  ChainRun(
      PluginSampler plugin,
      Mixture mixture,
      int mode,
      List<double[]> starts,
      int length,
      int thinning,
      Seeds seeds) {
    this.plugin = plugin;
    this.thinning = thinning;
    warmup = plugin.warmup();
    width = plugin.width();
    columns = plugin.columns().size();
    lastStep = warmup + length * thinning;
    for (List<double[]> own : Lists.partition(starts, width)) {
      SamplePass pass =
          new SamplePass(
              mixture.family(), mixture.members().get(mode), width, Backend.fastest(width));
      batches.add(new Batch(mixture.target(mode, pass), own, seeds.child(batches.size()).seed()));
    }
  }

  /** Begins or continues the chains that a model asks for, on the main mode's approximation. */
  public static ChainRun named(
      PluginSampler plugin, Trained trained, int chains, int draws, Seeds seeds, Workers workers) {
    Mixture main = Mixture.of(trained.family(), trained.approximation());
    int count = plugin.chains(chains);
    List<double[]> starts =
        InitialPoints.draw(main, 0, List.of(), count, seeds.child("start"), main.passes(workers));
    if (starts.isEmpty()) {
      throw new InferenceException(
          "the chains could not start: no draw from the approximation has a finite density and gradient. Try tighter priors or a smaller mesh.step.");
    }
    ChainRun run = new ChainRun(plugin, main, 0, starts, (draws + count - 1) / count, 1, seeds);
    List<List<ChainRecord>> saved = Lists.partition(trained.state().chains(), run.width);
    for (int i = 0; i < saved.size(); i++) {
      run.batches.get(i).restore(saved.get(i));
    }
    return run;
  }

  public boolean finished() {
    return done() == total();
  }

  /** The steps that all batches have made, warm-up included. */
  public long done() {
    return batches.stream().mapToLong(batch -> batch.steps).sum();
  }

  public long total() {
    return (long) batches.size() * lastStep;
  }

  long gradients() {
    return batches.stream().mapToLong(batch -> batch.gradients).sum();
  }

  /** Gives a spell to the batches that are furthest behind. Its length changes no result. */
  public void advance(Workers workers) {
    List<Batch> open =
        batches.stream()
            .filter(batch -> batch.steps < lastStep)
            .sorted(Comparator.comparingInt(batch -> batch.steps))
            .limit(workers.threads())
            .toList();
    long deadline = System.nanoTime() + SPELL_NANOS;
    workers.run(
        open.size(),
        (index, worker) -> {
          do {
            open.get(index).step(workers);
          } while (open.get(index).steps < lastStep && System.nanoTime() - deadline < 0);
        });
  }

  /** Brings every batch to some number of steps. */
  void advanceTo(int steps, Workers workers) {
    workers.run(
        batches.size(),
        (index, worker) -> {
          while (batches.get(index).steps < steps) {
            batches.get(index).step(workers);
          }
        });
  }

  public List<ChainRecord> records() {
    return batches.stream().flatMap(batch -> batch.records().stream()).toList();
  }

  /** The chains that one call of the plugin advances, and the target that it sees. */
  private final class Batch implements Target {
    private final Target target;
    private final double[] starts;
    private final long seed;
    private final List<ChainRecord> kept = new ArrayList<>();
    private Sampler.@Nullable Chains chains;
    private Workers workers = Workers.serial();
    private double[] lastSaved = {};
    private boolean stepping;
    private int steps;
    private long gradients;

    Batch(Target target, List<double[]> positions, long seed) {
      this.target = target;
      this.seed = seed;
      starts = new double[target.dimension() * width];
      for (int lane = 0; lane < width; lane++) {
        new Lanes(starts, width).setLane(lane, positions.get(lane));
        kept.add(new ChainRecord(lastSaved, new ArrayList<>(), new ArrayList<>()));
      }
    }

    @Override
    public int dimension() {
      return target.dimension();
    }

    @Override
    public int parameters() {
      return target.parameters();
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public void evaluate(double[] positions, double[] logDensities, double[] slopes) {
      if (positions.length != starts.length
          || slopes.length != starts.length
          || logDensities.length != width) {
        throw new IllegalStateException(
            "it gave its target arrays of the wrong length: %s, %s and %s values, where %s, %s and %s are needed"
                .formatted(
                    positions.length,
                    logDensities.length,
                    slopes.length,
                    starts.length,
                    width,
                    starts.length));
      }
      workers.checkCancelled();
      target.evaluate(positions, logDensities, slopes);
      gradients += width;
    }

    void step(Workers own) {
      workers = own;
      own.checkCancelled();
      stepping = true;
      Sampler.Draw draw = plugin.component().run(this::next);
      stepping = false;
      if (++steps > warmup && (steps - warmup) % thinning == 0) {
        for (int lane = 0; lane < width; lane++) {
          kept.get(lane)
              .positions()
              .add(Pool.rounded(new Lanes(draw.positions(), width).lane(lane)));
          kept.get(lane).notes().add(new Lanes(draw.notes(), width).lane(lane));
        }
      }
    }

    private Sampler.Draw next() {
      if (chains == null) {
        chains = plugin.sampler().start(this, starts.clone(), seed);
      }
      Sampler.Draw draw = chains.step();
      if (draw.positions().length != starts.length || draw.notes().length != columns * width) {
        throw new IllegalStateException(
            "its draw does not match its target and its columns: it has %s coordinates and %s notes, where %s and %s are needed"
                .formatted(
                    draw.positions().length, draw.notes().length, starts.length, columns * width));
      }
      if (!Arrays.stream(draw.positions()).allMatch(Double::isFinite)) {
        throw new IllegalStateException("it drew a position that is not finite");
      }
      return draw;
    }

    /** A batch that was cancelled within a step goes back to where it was last saved. */
    List<ChainRecord> records() {
      Sampler.Chains running = chains;
      if (!stepping && running != null) {
        double[] own = steps == lastStep ? new double[0] : plugin.component().run(running::save);
        lastSaved = Doubles.concat(new double[] {steps}, own);
      }
      int length = lastSaved.length == 0 ? 0 : Math.max(0, (int) lastSaved[0] - warmup) / thinning;
      return IntStream.range(0, width)
          .mapToObj(
              lane ->
                  new ChainRecord(
                      lane == 0 ? lastSaved : new double[0],
                      List.copyOf(kept.get(lane).positions().subList(0, length)),
                      List.copyOf(kept.get(lane).notes().subList(0, length))))
          .toList();
    }

    void restore(List<ChainRecord> saved) {
      double[] state = saved.get(0).state();
      if (state.length > 0 && state[0] < lastStep) {
        double[] own = Arrays.copyOfRange(state, 1, state.length);
        chains = plugin.component().run(() -> plugin.sampler().restore(this, own)).orElse(null);
      }
      if (chains != null || (state.length > 0 && state[0] == lastStep)) {
        lastSaved = state;
        steps = (int) state[0];
        for (int lane = 0; lane < width; lane++) {
          kept.get(lane).positions().addAll(saved.get(lane).positions());
          kept.get(lane).notes().addAll(saved.get(lane).notes());
        }
      }
    }
  }
}
