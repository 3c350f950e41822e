package org.latentforce.internal.results.archive;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.latentforce.internal.engine.approximation.Adjustments;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.sampling.ChainRecord;
import org.latentforce.internal.engine.training.Schedule;
import org.latentforce.internal.engine.training.Training;
import org.latentforce.internal.model.stepper.PathLayout;

/** Approximations, their training and chains as arrays, under any folder. */
public final class TrainingCodec {
  /** No fit has more, and rows without columns would cost a damaged file no bytes. */
  private static final int MOST_DRAWS = 10_000_000;

  private static final int MOST_COLUMNS = 1 << 16;

  private TrainingCodec() {}

  public static void write(ArchiveWriter out, String folder, Training training) throws IOException {
    Schedule schedule = training.schedule();
    write(out, folder, training.approximation());
    out.doubles(folder + "parameter-moments", training.parameterMoments());
    out.doubles(folder + "flow-moments", training.flowMoments());
    out.longs(
        folder + "schedule", schedule.coolFrom(), schedule.end(), schedule.converged() ? 1 : 0);
    out.doubles(folder + "elbo", training.elbo());
    out.doubles(folder + "gap", training.gap());
    out.longs(folder + "samples", training.samples(), training.failedSamples());
  }

  public static void write(ArchiveWriter out, String root, List<ChainRecord> chains)
      throws IOException {
    for (int i = 0; i < chains.size(); i++) {
      ChainRecord chain = chains.get(i);
      out.doubles(chain(root, i) + "state", chain.state());
      out.longs(
          chain(root, i) + "shape",
          chain.notes().size(),
          chain.notes().isEmpty() ? 0 : chain.notes().get(0).length);
      out.rows(chain(root, i) + "notes", chain.notes().toArray(double[][]::new));
      out.floats(chain(root, i) + "positions", chain.positions());
    }
  }

  public static List<ChainRecord> chains(ArchiveReader in, String root) throws IOException {
    List<ChainRecord> chains = new ArrayList<>();
    while (in.isAt(chain(root, chains.size()))) {
      chains.add(chain(in, chain(root, chains.size())));
    }
    return List.copyOf(chains);
  }

  public static void write(ArchiveWriter out, String folder, Approximation approximation)
      throws IOException {
    out.doubles(folder + "whitening", approximation.whitening());
    out.doubles(folder + "reference", approximation.reference());
    out.longs(
        folder + "positive",
        approximation.positive().stream().mapToLong(PathLayout.Component::index).toArray());
    out.doubles(folder + "parameter-weights", approximation.parameterWeights());
    out.doubles(folder + "flow-weights", approximation.flowWeights());
    if (approximation.shift().length > 0) {
      out.doubles(folder + "guide-table", approximation.table());
      out.doubles(folder + "shift", approximation.shift());
      out.doubles(folder + "stretch", approximation.stretch());
    }
    if (approximation.margin() > 0) {
      out.longs(folder + "cuts", approximation.margin(), approximation.drawnFirst());
    }
  }

  public static Approximation approximation(ArchiveReader in, String folder, PathLayout states)
      throws IOException {
    double[] whitening = in.doubles(folder + "whitening");
    double[] reference = in.doubles(folder + "reference");
    List<PathLayout.Component> positive = new ArrayList<>();
    for (long index : in.longs(folder + "positive")) {
      positive.add(
          states
              .component((int) index)
              .orElseThrow(
                  () -> new ZipException(folder + "positive names a state that the model lacks")));
    }
    double[] parameterWeights = in.doubles(folder + "parameter-weights");
    double[] flowWeights = in.doubles(folder + "flow-weights");
    boolean centred = in.isAt(folder + "guide-table");
    double[] table = centred ? in.doubles(folder + "guide-table") : new double[0];
    double[] shift = centred ? in.doubles(folder + "shift") : new double[0];
    double[] stretch = centred ? in.doubles(folder + "stretch") : new double[0];
    long[] cuts = in.isAt(folder + "cuts") ? in.longs(folder + "cuts", 2) : new long[2];
    return new Approximation(
        whitening,
        reference,
        List.copyOf(positive),
        parameterWeights,
        flowWeights,
        new Adjustments(table, shift, stretch, (int) cuts[0], (int) cuts[1]));
  }

  public static Training training(ArchiveReader in, String folder, PathLayout states)
      throws IOException {
    Approximation trained = approximation(in, folder, states);
    double[] parameterMoments =
        in.doubles(folder + "parameter-moments", 2 * trained.parameterWeights().length + 1);
    double[] flowMoments = in.doubles(folder + "flow-moments");
    long[] schedule = in.longs(folder + "schedule", 3);
    double[] elbo = in.doubles(folder + "elbo");
    double[] gap = in.doubles(folder + "gap", elbo.length);
    long[] samples = in.longs(folder + "samples", 2);
    return new Training(
        trained,
        parameterMoments,
        flowMoments,
        new Schedule((int) schedule[0], (int) schedule[1], schedule[2] != 0),
        elbo,
        gap,
        samples[0],
        samples[1]);
  }

  private static ChainRecord chain(ArchiveReader in, String folder) throws IOException {
    double[] state = in.doubles(folder + "state");
    long[] shape = in.longs(folder + "shape", 2);
    if (shape[0] < 0 || shape[0] > MOST_DRAWS || shape[1] < 0 || shape[1] > MOST_COLUMNS) {
      throw ArchiveReader.wrongLength(folder + "notes");
    }
    List<double[]> notes = List.of(in.rows(folder + "notes", (int) shape[0], (int) shape[1]));
    return new ChainRecord(state, in.floats(folder + "positions", notes.size()), notes);
  }

  private static String chain(String root, int index) {
    return root + "chain-" + (index + 1) + "/";
  }
}
