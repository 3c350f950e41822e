package org.latentforce.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.fit.FitState;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.inference.Schedule;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.nuts.Draw;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.posterior.ChainRecord;

/**
 * A {@link FitState} as arrays. Once a format is released its entries never change: a new field is
 * a new entry, which {@link ArchiveReader#isAt} finds absent in older files.
 */
final class StateCodec {
  /** The numbers in {@link Draw#toArray}. */
  private static final int DRAW = 7;

  private StateCodec() {}

  static void write(ArchiveWriter out, FitState state) throws IOException {
    Start start = state.start();
    write(out, "start/", start.approximation());
    out.longs("start/starts", start.starts());
    Start.Rival rival = start.rival();
    if (rival != null) {
      out.doubles("rival/nats-below", rival.natsBelow());
      out.doubles("rival/scalars", rival.scalars());
      out.doubles("rival/best-scalars", rival.bestScalars());
    }
    Training training = state.training();
    Schedule schedule = training.schedule();
    write(out, "training/", training.approximation());
    out.doubles("training/parameter-moments", training.parameterMoments());
    out.doubles("training/flow-moments", training.flowMoments());
    out.longs(
        "training/schedule", schedule.coolFrom(), schedule.end(), schedule.converged() ? 1 : 0);
    out.doubles("training/elbo", training.elbo());
    out.doubles("training/gap", training.gap());
    out.longs("training/samples", training.samples(), training.failedSamples());
    for (int i = 0; i < state.chains().size(); i++) {
      ChainRecord chain = state.chains().get(i);
      out.doubles(chain(i) + "state", chain.state());
      out.doubles(
          chain(i) + "transitions",
          chain.transitions().stream()
              .flatMapToDouble(draw -> Arrays.stream(draw.toArray()))
              .toArray());
      out.floats(chain(i) + "positions", chain.positions());
    }
  }

  /** Reads a state, and checks that its arrays suit a study and its family. */
  static FitState read(ArchiveReader in, Study study, Family family) throws IOException {
    Approximation first = approximation(in, "start/", family);
    int starts = (int) in.longs("start/starts", 1)[0];
    int scalars = study.model().scalars().size();
    Start.Rival rival =
        in.isAt("rival/")
            ? new Start.Rival(
                in.doubles("rival/nats-below", 1)[0],
                in.doubles("rival/scalars", scalars),
                in.doubles("rival/best-scalars", scalars))
            : null;
    Training training = training(in, family);
    List<ChainRecord> chains = new ArrayList<>();
    boolean sampled =
        study.settings().method() == InferenceSettings.Method.NUTS && in.isAt(chain(0));
    for (int i = 0; sampled && i < study.settings().chains(); i++) {
      chains.add(chain(in, chain(i), family.problem()));
    }
    return new FitState(new Start(first, starts, rival), training, List.copyOf(chains));
  }

  private static void write(ArchiveWriter out, String folder, Approximation approximation)
      throws IOException {
    out.doubles(folder + "whitening", approximation.whitening());
    out.doubles(folder + "reference", approximation.reference());
    out.longs(
        folder + "positive", Arrays.stream(approximation.positive()).asLongStream().toArray());
    out.doubles(folder + "parameter-weights", approximation.parameterWeights());
    out.doubles(folder + "flow-weights", approximation.flowWeights());
  }

  private static Approximation approximation(ArchiveReader in, String folder, Family family)
      throws IOException {
    Approximation shape = Approximation.atPrior(family);
    double[] whitening = in.doubles(folder + "whitening", shape.whitening().length);
    double[] reference = in.doubles(folder + "reference", shape.reference().length);
    long[] positive = in.longs(folder + "positive");
    if (Arrays.stream(positive).anyMatch(i -> i < 0 || i >= family.problem().compiled().dimension())) {
      throw new ZipException(folder + "positive names a state that the model lacks");
    }
    return new Approximation(
        whitening,
        reference,
        Arrays.stream(positive).mapToInt(i -> (int) i).toArray(),
        in.doubles(folder + "parameter-weights", shape.parameterWeights().length),
        in.doubles(folder + "flow-weights", 0, family.initialFlowWeights().length));
  }

  private static Training training(ArchiveReader in, Family family) throws IOException {
    Approximation trained = approximation(in, "training/", family);
    int flowWeights = Math.max(0, trained.flowWeights().length - family.flowStatistics());
    double[] parameterMoments =
        in.doubles("training/parameter-moments", 2 * trained.parameterWeights().length + 1);
    double[] flowMoments = in.doubles("training/flow-moments", 2 * flowWeights + 1);
    long[] schedule = in.longs("training/schedule", 3);
    double[] elbo = in.doubles("training/elbo");
    double[] gap = in.doubles("training/gap", elbo.length);
    long[] samples = in.longs("training/samples", 2);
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

  private static ChainRecord chain(ArchiveReader in, String folder, Problem problem)
      throws IOException {
    double[] state = in.doubles(folder + "state");
    double[] v = in.doubles(folder + "transitions");
    if (v.length % DRAW != 0) {
      throw new ZipException(folder + "transitions has the wrong length");
    }
    List<Draw> transitions = new ArrayList<>();
    for (int at = 0; at < v.length; at += DRAW) {
      transitions.add(
          new Draw(
              v[at],
              v[at + 1],
              v[at + 2],
              (int) v[at + 3],
              (int) v[at + 4],
              v[at + 5] != 0,
              v[at + 6]));
    }
    int width = problem.parameters() + problem.noiseSize();
    return new ChainRecord(
        state,
        in.floats(folder + "positions", transitions.size(), width),
        List.copyOf(transitions));
  }

  private static String chain(int index) {
    return "chain-" + (index + 1) + "/";
  }
}
