package org.latentforce.tribuo;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.oracle.labs.mlrg.olcut.util.Pair;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.latentforce.Curves;
import org.latentforce.Design;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.error.InputException;
import org.tribuo.Example;
import org.tribuo.Excuse;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Model;
import org.tribuo.Prediction;
import org.tribuo.impl.ModelDataCarrier;
import org.tribuo.protos.core.ModelProto;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.regression.Regressor;

/**
 * A fit as a Tribuo model, from {@link LatentforceTrainer}. Threads may share it.
 *
 * <p>A prediction has the mean and the variance of a new observation, noise included, over the
 * fit's draws. They are infinite if some draws blow up, or NaN if those leave them unknown. Nothing
 * is fitted again, and the examples' own outputs are never read. Each call passes over all the
 * draws once, so predict examples together. They are then one record: each one's inputs drive the
 * states at later ones. Examples are refused as {@link Design#continuing} says.
 */
public final class LatentforceModel extends Model<Regressor> {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 0;
  private static final Logger LOGGER = Logger.getLogger(LatentforceModel.class.getName());

  private final transient Fit fit;
  private final transient Columns columns;

  LatentforceModel(
      String name,
      ModelProvenance provenance,
      ImmutableFeatureMap features,
      ImmutableOutputInfo<Regressor> outputs,
      Fit fit) {
    super(name, provenance, features, outputs, false);
    this.fit = fit;
    columns =
        new Columns(
            fit.outline(),
            features,
            outputs,
            provenance.getDatasetProvenance(),
            LatentforceTrainer.absentFeature(provenance.getTrainerProvenance()));
  }

  /** It is never closed: it opens no file, and its threads end when they are idle. */
  static Latentforce engine() {
    return Latentforce.create();
  }

  /**
   * Is called by {@link Model#deserialize}. The fit's plugins must be on the class path.
   *
   * @param version of the message
   * @param className that of this class
   * @param message what {@link #serialize} packed
   * @return the model, whose predictions are exactly the original's
   * @throws InvalidProtocolBufferException if the message is not one of a model
   * @throws InputException if the fit is damaged or newer, or a plugin is missing
   */
  public static LatentforceModel deserializeFromProto(int version, String className, Any message)
      throws InvalidProtocolBufferException {
    if (version != VERSION) {
      throw new InputException(
          "the Tribuo model has version %s, and this release reads %s. Use a newer Latentforce."
              .formatted(version, VERSION));
    }
    Payload payload = Payload.unpack(message);
    ModelDataCarrier<?> carrier = ModelDataCarrier.deserialize(payload.metadata());
    if (!(carrier.outputDomain().getOutput(0) instanceof Regressor)) {
      throw new InvalidProtocolBufferException("the model's outputs are not regressors");
    }
    @SuppressWarnings("unchecked")
    var outputs = (ImmutableOutputInfo<Regressor>) carrier.outputDomain();
    return new LatentforceModel(
        carrier.name(),
        carrier.provenance(),
        carrier.featureDomain(),
        outputs,
        engine().load(payload.fit().toByteArray()));
  }

  /** {@return the fit, with its diagnostics, parameters and paths} */
  public Fit fit() {
    return fit;
  }

  /**
   * Predicts one example.
   *
   * @param example has a time within the data or after it
   * @return a mean and a variance for each dimension
   * @throws IllegalArgumentException if it has features, and the training data had none of them
   * @throws InputException if it is before the fit's start, its series is not one of the fit's, or
   *     its prediction depends on inputs that the fit did not have
   */
  @Override
  public Prediction<Regressor> predict(Example<Regressor> example) {
    return innerPredict(List.of(example)).get(0);
  }

  @Override
  protected List<Prediction<Regressor>> innerPredict(Iterable<Example<Regressor>> examples) {
    List<Example<Regressor>> rows = new ArrayList<>();
    examples.forEach(rows::add);
    if (rows.isEmpty()) {
      return new ArrayList<>();
    }
    int[] used = rows.stream().mapToInt(columns::featuresUsed).toArray();
    org.latentforce.Prediction made =
        fit.predict(Design.continuing(columns.features(rows).build()), FitOptions.defaults());
    made.warnings().forEach(LOGGER::warning);
    Curves curves = made.observations();
    List<List<Estimate>> estimates = curves.names().stream().map(curves::estimates).toList();
    List<Prediction<Regressor>> predictions = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Regressor.DimensionTuple[] output = new Regressor.DimensionTuple[estimates.size()];
      for (int i = 0; i < output.length; i++) {
        Estimate estimate = estimates.get(i).get(row);
        output[i] =
            new Regressor.DimensionTuple(
                columns.dimensions().get(i), estimate.mean(), estimate.variance());
      }
      predictions.add(new Prediction<>(new Regressor(output), used[row], rows.get(row)));
    }
    return predictions;
  }

  /** {@return nothing, since the model does not rank its features} */
  @Override
  public Map<String, List<Pair<String, Double>>> getTopFeatures(int n) {
    return Map.of();
  }

  /** {@return nothing; the {@link #fit} has the paths behind a prediction} */
  @Override
  public Optional<Excuse<Regressor>> getExcuse(Example<Regressor> example) {
    return Optional.empty();
  }

  @Override
  public ModelProto serialize() {
    return ModelProto.newBuilder()
        .setVersion(VERSION)
        .setClassName(LatentforceModel.class.getName())
        .setSerializedData(Payload.of(createDataCarrier().serialize(), fit).pack())
        .build();
  }

  @Override
  protected LatentforceModel copy(String newName, ModelProvenance newProvenance) {
    return new LatentforceModel(newName, newProvenance, featureIDMap, outputIDInfo, fit);
  }

  /** {@return the protobuf, as which this model travels} Tribuo's models must be serialisable. */
  private Object writeReplace() {
    return new SerialForm(serialize().toByteArray());
  }

  private record SerialForm(byte[] proto) implements Serializable {
    private Object readResolve() throws ObjectStreamException {
      try {
        return Model.deserialize(ModelProto.parseFrom(proto));
      } catch (InvalidProtocolBufferException e) {
        throw new InvalidObjectException(e.toString());
      }
    }
  }
}
