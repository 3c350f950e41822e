package org.latentforce.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.inference.Schedule;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.nuts.Draw;
import org.latentforce.internal.sampling.ChainRecord;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.stepper.PathLayout;

/**
 * A {@link FitState} as arrays: the part of a saved fit that means something only to an engine with
 * the same coordinates, guide, flow features and random streams. A change to any of those, or to
 * these entries, takes a new {@link #VERSION}.
 */
final class StateCodec {
  static final int VERSION = 1;

  private static final String FOLDER = "trained/";

  /** The numbers in {@link Draw#toArray}. */
  private static final int DRAW = 7;

  private StateCodec() {}

  static void write(ArchiveWriter out, FitState state) throws IOException {
    out.longs(FOLDER + "version", VERSION);
    Start start = state.start();
    write(out, FOLDER + "start/", start.approximation());
    out.longs(FOLDER + "start/starts", start.starts());
    Start.Rival rival = start.rival();
    if (rival != null) {
      out.doubles(FOLDER + "rival/nats-below", rival.natsBelow());
      out.doubles(FOLDER + "rival/scalars", rival.scalars());
      out.doubles(FOLDER + "rival/best-scalars", rival.bestScalars());
    }

    Training training = state.training();
    Schedule schedule = training.schedule();
    String folder = FOLDER + "training/";
    write(out, folder, training.approximation());
    out.doubles(folder + "parameter-moments", training.parameterMoments());
    out.doubles(folder + "flow-moments", training.flowMoments());
    out.longs(
        folder + "schedule", schedule.coolFrom(), schedule.end(), schedule.converged() ? 1 : 0);
    out.doubles(folder + "elbo", training.elbo());
    out.doubles(folder + "gap", training.gap());
    out.longs(folder + "samples", training.samples(), training.failedSamples());

    for (int i = 0; i < state.chains().size(); i++) {
      ChainRecord chain = state.chains().get(i);
      out.doubles(chain(FOLDER, i) + "state", chain.state());
      out.rows(
          chain(FOLDER, i) + "transitions",
          chain.transitions().stream().map(Draw::toArray).toArray(double[][]::new));
      out.floats(chain(FOLDER, i) + "positions", chain.positions());
    }
  }

  /** Reads a state, unless there is none or it is of another version. */
  static Optional<FitState> read(ArchiveReader in, Study study) throws IOException {
    if (in.isAt(FOLDER) && in.longs(FOLDER + "version", 1)[0] == VERSION) {
      return Optional.of(read(in, FOLDER, study));
    }
    in.skip(FOLDER);
    return Optional.empty();
  }

  /** Reads the entries under a folder. It compiles nothing; {@link #check} does the rest. */
  static FitState read(ArchiveReader in, String root, Study study) throws IOException {
    PathLayout states = PathLayout.dense(1, study.plan().stepper().dimension());
    Approximation first = approximation(in, root + "start/", states);
    int starts = (int) in.longs(root + "start/starts", 1)[0];
    int scalars = study.model().scalars().size();
    Start.Rival rival =
        in.isAt(root + "rival/")
            ? new Start.Rival(
                in.doubles(root + "rival/nats-below", 1)[0],
                in.doubles(root + "rival/scalars", scalars),
                in.doubles(root + "rival/best-scalars", scalars))
            : null;
    Training training = training(in, root + "training/", states);
    List<ChainRecord> chains = new ArrayList<>();
    while (in.isAt(chain(root, chains.size()))) {
      chains.add(chain(in, chain(root, chains.size())));
    }
    return new FitState(new Start(first, starts, rival), training, List.copyOf(chains));
  }

  /** Checks that a state's arrays suit a study's family. */
  static Trained check(FitState state, Study study) throws ZipException {
    Family family = study.family();
    Approximation shape = Approximation.atPrior(family);
    Approximation trained = state.training().approximation();
    for (Approximation each : List.of(state.start().approximation(), trained)) {
      expect("whitening", each.whitening().length, shape.whitening().length);
      expect("reference", each.reference().length, shape.reference().length);
      expect("parameter-weights", each.parameterWeights().length, shape.parameterWeights().length);
      if (each.flowWeights().length > 0) {
        expect("flow-weights", each.flowWeights().length, family.initialFlowWeights().length);
      }
    }
    int flowWeights = Math.max(0, trained.flowWeights().length - family.flowStatistics());
    expect("flow-moments", state.training().flowMoments().length, 2 * flowWeights + 1);
    if (!state.chains().isEmpty()) {
      expect("the list of chains", state.chains().size(), study.settings().chains());
    }
    for (ChainRecord chain : state.chains()) {
      for (float[] position : chain.positions()) {
        expect(
            "positions",
            position.length,
            family.problem().parameters() + family.problem().noise().size());
      }
    }
    return new Trained(family, state);
  }

  private static void expect(String name, int length, int wanted) throws ZipException {
    if (length != wanted) {
      throw ArchiveReader.wrongLength(name);
    }
  }

  private static void write(ArchiveWriter out, String folder, Approximation approximation)
      throws IOException {
    out.doubles(folder + "whitening", approximation.whitening());
    out.doubles(folder + "reference", approximation.reference());
    out.longs(
        folder + "positive",
        approximation.positive().stream().mapToLong(PathLayout.Component::index).toArray());
    out.doubles(folder + "parameter-weights", approximation.parameterWeights());
    out.doubles(folder + "flow-weights", approximation.flowWeights());
  }

  private static Approximation approximation(ArchiveReader in, String folder, PathLayout states)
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
    return new Approximation(
        whitening,
        reference,
        List.copyOf(positive),
        in.doubles(folder + "parameter-weights"),
        in.doubles(folder + "flow-weights"));
  }

  private static Training training(ArchiveReader in, String folder, PathLayout states)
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

    return new ChainRecord(
        state, in.floats(folder + "positions", transitions.size()), List.copyOf(transitions));
  }

  private static String chain(String root, int index) {
    return root + "chain-" + (index + 1) + "/";
  }
}
