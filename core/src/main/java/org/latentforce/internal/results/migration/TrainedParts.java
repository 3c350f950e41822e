package org.latentforce.internal.results.migration;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.latentforce.internal.engine.sampling.ChainRecord;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.NoiseStream;
import org.latentforce.internal.engine.sampling.Pool;
import org.latentforce.internal.engine.sampling.Transport;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.Json;
import org.latentforce.internal.results.archive.StateCodec;
import org.latentforce.internal.results.archive.StateJson;

/** Reads the trained part of a saved fit, of whichever version, as today's. */
public final class TrainedParts {
  static final NoiseStream BLOCKS = new BlockStream();

  /** What NUTS noted of a draw: its log density, and then today's columns. */
  private static final int NOTES = 7;

  /** Chains left a mode's training aside if its ELBO was this far, and a nat a noise, too low. */
  private static final double LOST = 50;

  private TrainedParts() {}

  /** Reads one, unless there is none or it is of an unknown version. It compiles nothing. */
  public static Optional<FitState> read(ArchiveReader in, Study study) throws IOException {
    long version = StateCodec.version(in);
    if (version == StateCodec.VERSION) {
      return Optional.of(StateCodec.read(in, study, List.of(NoiseStream.CURRENT, BLOCKS)));
    }
    if (version == 2) {
      return Optional.of(versionTwo(in, study));
    }
    in.skip(StateCodec.FOLDER);
    return Optional.empty();
  }

  /**
   * Its pool names a sampler, from which its coordinates follow. What else was tried is dropped.
   */
  private static FitState versionTwo(ArchiveReader in, Study study) throws IOException {
    JsonElement json = JsonParser.parseString(in.text(StateCodec.FOLDER + "state.json"));
    // Its search forgot the peaks that were far down.
    json.getAsJsonObject().addProperty("lone", false);
    json.getAsJsonObject().add("lesser", new JsonArray());
    FitState modes = StateCodec.modes(in, study, new StateJson(json));
    List<ChainRecord> chains = chains(in, StateCodec.FOLDER);
    Escalation escalation = null;
    if (in.isAt(StateCodec.POOL)) {
      JsonElement item = Json.member(Json.member(json, "escalation"), "pool");
      Pool pool = StateCodec.pool(in, item, Transport.PRIOR);
      Transport coordinates =
          switch (Json.text(item, "way")) {
            case "chains" -> ofChains(modes, pool, study);
            case "guided_tempering" -> Transport.GUIDED_PRIOR;
            case "importance", "particles", "tempering" -> Transport.PRIOR;
            default -> throw new ZipException("it names an unknown sampler");
          };
      escalation =
          new Escalation(
              "", List.of(), Double.NaN, Double.NaN, List.of(), pool.in(coordinates), true);
    }
    return new FitState(
        modes.start(), modes.trainings(), modes.shares(), chains, escalation, BLOCKS);
  }

  private static Transport ofChains(FitState state, Pool pool, Study study) {
    int innovations = pool.positions().get(0).length - study.model().parameters().size();
    return new Transport(
        Transport.Base.MODES,
        IntStream.range(0, state.trainings().size())
            .filter(
                mode ->
                    lastElbo(state.trainings().get(mode).elbo())
                        < state.start().modes().get(mode).logEvidence() - LOST - innovations)
            .boxed()
            .toList());
  }

  /** The upper median of the last 25 steps. */
  private static double lastElbo(double[] trace) {
    double[] last = Arrays.stream(trace).skip(Math.max(0, trace.length - 25)).sorted().toArray();
    return last.length == 0 ? Double.NaN : last[last.length / 2];
  }

  /** The finished chains of NUTS under a folder. */
  static List<ChainRecord> chains(ArchiveReader in, String root) throws IOException {
    List<ChainRecord> chains = new ArrayList<>();
    for (String folder = root + "chain-1/";
        in.isAt(folder);
        folder = root + "chain-" + (chains.size() + 1) + "/") {
      in.skip(folder + "state");
      double[] notes = in.doubles(folder + "transitions");
      if (notes.length % NOTES != 0) {
        throw ArchiveReader.wrongLength(folder + "transitions");
      }
      chains.add(
          new ChainRecord(
              new double[0],
              in.floats(folder + "positions", notes.length / NOTES),
              IntStream.range(0, notes.length / NOTES)
                  .mapToObj(draw -> Arrays.copyOfRange(notes, draw * NOTES + 1, (draw + 1) * NOTES))
                  .toList()));
    }
    return List.copyOf(chains);
  }
}
