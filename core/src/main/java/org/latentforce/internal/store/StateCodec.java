package org.latentforce.internal.store;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.diagnostics.Json;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.sampling.ChainRecord;
import org.latentforce.internal.sampling.Escalation;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.Pool;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.stepper.PathLayout;

/**
 * A {@link FitState} as arrays: the part of a saved fit that means something only to an engine with
 * the same coordinates, guide, flow features and random streams. A change to any of those, or to
 * these entries, takes a new {@link #VERSION}.
 */
final class StateCodec {
  static final int VERSION = 2;

  private static final String FOLDER = "trained/";

  private static final String STATE = FOLDER + "state.json";
  private static final String POOL = FOLDER + "pool/";

  private StateCodec() {}

  static void write(ArchiveWriter out, FitState state) throws IOException {
    out.longs(FOLDER + "version", VERSION);
    out.text(STATE, Json.print(StateJson.of(state)));
    for (int mode = 0; mode < state.trainings().size(); mode++) {
      TrainingCodec.write(
          out, mode(mode) + "start/", state.start().modes().get(mode).approximation());
      TrainingCodec.write(out, mode(mode) + "training/", state.trainings().get(mode));
    }
    TrainingCodec.write(out, FOLDER, state.chains());
    Escalation escalation = state.escalation();
    Pool pool = escalation == null ? null : escalation.best();
    if (pool != null) {
      out.longs(POOL + "modes", Arrays.stream(pool.modes()).asLongStream().toArray());
      out.floats(POOL + "positions", pool.positions());
    }
  }

  /** Reads a state, unless there is none or it is of another version. It compiles nothing. */
  static Optional<FitState> read(ArchiveReader in, Study study) throws IOException {
    if (!in.isAt(FOLDER) || in.longs(FOLDER + "version", 1)[0] != VERSION) {
      in.skip(FOLDER);
      return Optional.empty();
    }
    StateJson json = new StateJson(JsonParser.parseString(in.text(STATE)));
    PathLayout states = PathLayout.dense(1, study.plan().stepper().dimension());
    List<Approximation> starts = new ArrayList<>();
    List<Training> trainings = new ArrayList<>();
    do {
      starts.add(TrainingCodec.approximation(in, mode(trainings.size()) + "start/", states));
      trainings.add(TrainingCodec.training(in, mode(trainings.size()) + "training/", states));
    } while (in.isAt(mode(trainings.size())));
    List<ChainRecord> chains = TrainingCodec.chains(in, FOLDER);
    int[] modes =
        in.isAt(POOL)
            ? Arrays.stream(in.longs(POOL + "modes")).mapToInt(mode -> (int) mode).toArray()
            : new int[0];
    List<float[]> positions =
        modes.length > 0 ? in.floats(POOL + "positions", modes.length) : List.of();
    return Optional.of(
        new FitState(
            json.start(starts),
            List.copyOf(trainings),
            json.shares(),
            chains,
            json.escalation(positions, modes)));
  }

  /** Checks that a state's arrays suit a study's family. */
  static Trained check(FitState state, Study study) throws ZipException {
    Family family = study.family();
    for (int mode = 0; mode < state.trainings().size(); mode++) {
      Training training = state.trainings().get(mode);
      check(state.start().modes().get(mode).approximation(), family);
      check(training.approximation(), family);
      int flowWeights =
          Math.max(0, training.approximation().flowWeights().length - family.flowStatistics());
      expect("flow-moments", training.flowMoments().length, 2 * flowWeights + 1);
    }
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

  private static void check(Approximation approximation, Family family) throws ZipException {
    Approximation shape = Approximation.atPrior(family);
    expect("whitening", approximation.whitening().length, shape.whitening().length);
    expect("reference", approximation.reference().length, shape.reference().length);
    expect(
        "parameter-weights",
        approximation.parameterWeights().length,
        shape.parameterWeights().length);
    Problem problem = family.problem();
    if (approximation.drawnFirst() < 0 || approximation.drawnFirst() > problem.noise().size()) {
      throw new ZipException("its draws begin outside their noise");
    }
    if (approximation.table().length > 0) {
      expect("guide-table", approximation.table().length, problem.tableSize());
    }
    if (approximation.shift().length > 0) {
      expect(
          "shift",
          approximation.shift().length,
          (long) problem.parameters() + problem.noise().size());
      expect("stretch", approximation.stretch().length, problem.parameters());
    }
    if (approximation.flowWeights().length > 0) {
      expect(
          "flow-weights", approximation.flowWeights().length, family.initialFlowWeights().length);
    }
  }

  private static void expect(String name, int length, long wanted) throws ZipException {
    if (length != wanted) {
      throw ArchiveReader.wrongLength(name);
    }
  }

  private static String mode(int index) {
    return FOLDER + "mode-" + (index + 1) + "/";
  }
}
