package org.latentforce.internal.results.archive;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.sampling.ChainRecord;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.NoiseStream;
import org.latentforce.internal.engine.sampling.PluginSampler;
import org.latentforce.internal.engine.sampling.Pool;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.sampling.Transport;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.training.Training;
import org.latentforce.internal.model.stepper.PathLayout;

/**
 * A {@link FitState} as arrays: the part of a saved fit that means something only to an engine with
 * the same coordinates, guide and flow features. A change to any of those, or to these entries,
 * takes a new {@link #VERSION} and a migration.
 */
public final class StateCodec {
  public static final int VERSION = 3;

  public static final String FOLDER = "trained/";

  private static final String STATE = FOLDER + "state.json";
  public static final String POOL = FOLDER + "pool/";

  private StateCodec() {}

  public static void write(ArchiveWriter out, FitState state) throws IOException {
    out.longs(FOLDER + "version", VERSION);
    out.text(STATE, Json.print(StateJson.of(state)));
    for (int mode = 0; mode < state.trainings().size(); mode++) {
      TrainingCodec.write(
          out, mode(mode) + "start/", state.start().modes().get(mode).approximation());
      TrainingCodec.write(out, mode(mode) + "training/", state.trainings().get(mode));
    }
    TrainingCodec.write(out, FOLDER, state.chains());
    Pool pool = state.pool().orElse(null);
    if (pool != null) {
      out.longs(POOL + "modes", Arrays.stream(pool.modes()).asLongStream().toArray());
      out.floats(POOL + "positions", pool.positions());
    }
  }

  /** Reads the version of the state that comes next; 0 if none does. */
  public static long version(ArchiveReader in) throws IOException {
    return in.isAt(FOLDER) ? in.longs(FOLDER + "version", 1)[0] : 0;
  }

  /** Reads what follows today's version, whose draws are of one of some streams. */
  public static FitState read(ArchiveReader in, Study study, List<NoiseStream> streams)
      throws IOException {
    StateJson json = new StateJson(JsonParser.parseString(in.text(STATE)));
    FitState modes = modes(in, study, json);
    List<ChainRecord> chains = TrainingCodec.chains(in, FOLDER);
    Pool pool = null;
    if (in.isAt(POOL)) {
      JsonElement item = Json.member(Json.member(json.tree(), "escalation"), "pool");
      pool = pool(in, item, StateJson.coordinates(item));
    }
    return new FitState(
        modes.start(),
        modes.trainings(),
        modes.shares(),
        chains,
        json.escalation(pool),
        streams.stream()
            .filter(stream -> stream.name().equals(Json.text(json.tree(), "stream")))
            .findFirst()
            .orElseThrow(() -> new ZipException("it names an unknown stream of noise")));
  }

  /** Reads what the search found, and each mode's training. */
  public static FitState modes(ArchiveReader in, Study study, StateJson json) throws IOException {
    PathLayout states = PathLayout.dense(1, study.plan().stepper().dimension());
    List<Approximation> starts = new ArrayList<>();
    List<Training> trainings = new ArrayList<>();
    do {
      starts.add(TrainingCodec.approximation(in, mode(trainings.size()) + "start/", states));
      trainings.add(TrainingCodec.training(in, mode(trainings.size()) + "training/", states));
    } while (in.isAt(mode(trainings.size())));
    return FitState.begin(json.start(starts), List.copyOf(trainings)).withShares(json.shares());
  }

  /** Reads the arrays of a pool. */
  public static Pool pool(ArchiveReader in, JsonElement item, Transport coordinates)
      throws IOException {
    int[] modes = Arrays.stream(in.longs(POOL + "modes")).mapToInt(mode -> (int) mode).toArray();
    if (modes.length == 0) {
      throw ArchiveReader.wrongLength(POOL + "modes");
    }
    return StateJson.pool(item, coordinates, in.floats(POOL + "positions", modes.length), modes);
  }

  /** Checks that a state's arrays suit a study's family. */
  public static Trained check(FitState state, Study study) throws ZipException {
    Family family = study.family();
    for (int mode = 0; mode < state.trainings().size(); mode++) {
      Training training = state.trainings().get(mode);
      check(state.start().modes().get(mode).approximation(), family);
      check(training.approximation(), family);
      int flowWeights =
          Math.max(0, training.approximation().flowWeights().length - family.flowStatistics());
      expect("flow-moments", training.flowMoments().length, 2 * flowWeights + 1);
    }
    Optional<PluginSampler> named = study.sampler().filter(any -> !state.chains().isEmpty());
    if (named.isPresent()) {
      expect(
          "the list of chains",
          state.chains().size(),
          named.get().chains(study.settings().chains()));
    }
    for (ChainRecord chain : state.chains()) {
      for (float[] position : chain.positions()) {
        expect("positions", position.length, family.problem().unknowns());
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
      expect("shift", approximation.shift().length, problem.unknowns());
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
