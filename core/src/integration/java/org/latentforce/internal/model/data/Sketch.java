package org.latentforce.internal.model.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings.Key;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.Sharing;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TestTables;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** As much of a model as binding needs. It starts with one observed column, y. */
final class Sketch {
  record Law(Support support, UnaryOperator<Real> density) implements Distribution {
    @Override
    public Real logDensity(Real value) {
      return density.apply(value);
    }

    @Override
    public double sample(RandomGenerator random, Values values) {
      throw new UnsupportedOperationException();
    }
  }

  final List<Observation> observations = new ArrayList<>();
  private final List<Input> inputs = new ArrayList<>();
  private final List<State> states = new ArrayList<>();
  private DataSettings settings = DataSettings.NONE;

  Sketch() {
    observe("y", new Law(Support.REAL, Real::square));
  }

  Sketch observe(String column, Law law) {
    observations.add(
        new Observation(
            column,
            column,
            Selection.ALL,
            law,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Sharing.NONE,
            "",
            "model.conf:9"));
    return this;
  }

  Sketch input(String column, boolean held) {
    inputs.add(
        new Input(
            column,
            Real.variable(),
            column,
            Selection.ALL,
            held ? Input.Interpolation.HOLD : Input.Interpolation.LINEAR,
            Map.of(),
            "model.conf:5"));
    return this;
  }

  Sketch withState() {
    states.add(State.hidden("x", Real.variable(), Real.ONE, Real.ZERO, ""));
    return this;
  }

  Sketch set(Key key, String text) {
    settings = settings.with(key, text, "model.conf:2");
    return this;
  }

  DataSettings settings() {
    return settings;
  }

  SymbolicModel model() {
    return new SymbolicModel(
        List.of(),
        List.of(),
        List.of(),
        states,
        inputs,
        Real.variable(),
        List.of(),
        observations,
        List.of(),
        List.of(),
        Space.NONE);
  }

  Table table(String... lines) {
    byte[] text = String.join("\n", lines).getBytes(UTF_8);
    return TestTables.read("data.csv", text, DataFiles.options(model(), settings));
  }

  Dataset bind(String... lines) {
    return Dataset.bind(model(), settings, table(lines));
  }

  /** Binds a table with these times, and y = 1 throughout. */
  Dataset at(String... times) {
    return bind("t;y", String.join(";1\n", times) + ";1");
  }

  void refuses(String text, String... parts) {
    assertThatThrownBy(() -> bind(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  static List<String> labels(Dataset data) {
    return IntStream.range(0, data.mesh().nodes()).mapToObj(data::label).toList();
  }
}
