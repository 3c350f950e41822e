package org.latentforce.internal.model.language;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Transition;
import org.latentforce.spi.Values;

/** A small plugin whose components record their arguments, and ways to resolve models with it. */
final class Fixtures implements Plugin {
  static final String OBSERVED = "\nobservations.y = \"normal(0, 1)\"\n";

  private static final Argument<Real> A = Argument.real("a", "any number");
  private static final Argument<Real> B = Argument.real("b", "a scale").in(Support.POSITIVE);
  private static final Argument<Real> LOWER = Argument.real("lower", "a limit").orElse("-inf");
  private static final Argument<Real> RATES = Argument.real("rates", "rates").repeated();
  private static final Argument<String> NAMES =
      Argument.of(String.class, "names", "names").repeated();
  private static final Argument<Distribution> INNER =
      Argument.of(Distribution.class, "of", "a distribution");
  private static final Argument<Double> ALPHA =
      Argument.of(Double.class, "alpha", "spread").orElse("1");
  private static final Argument<Integer> WIDTH =
      Argument.of(Integer.class, "width", "width").orElse("8");
  private static final Argument<Boolean> FAST =
      Argument.of(Boolean.class, "fast", "haste").orElse("false");
  private static final Argument<byte[]> FILE = Argument.of(byte[].class, "file", "weights");
  private static final Argument<Conditioner> NETWORK =
      Argument.of(Conditioner.class, "network", "a network").orElse("dense");

  static final Registry REGISTRY = Registry.of(new Fixtures());

  record Law(Support support, List<Object> given) implements Distribution {
    @Override
    public Real logDensity(Real value) {
      return Real.ZERO;
    }

    @Override
    public double sample(RandomGenerator random, Values values) {
      throw new UnsupportedOperationException();
    }
  }

  record Onto(Support range) implements Bijector {
    @Override
    public Real forward(Real free) {
      return free;
    }

    @Override
    public Real inverse(Real value) {
      return value;
    }
  }

  /** A Wiener process, integrated size − 1 times. */
  record Walk(int size, Real scale) implements ForcePrior {
    @Override
    public Matrix feedback() {
      return Matrix.of(size, size, (i, j) -> j == i + 1 ? Real.ONE : Real.ZERO);
    }

    @Override
    public Matrix diffusion() {
      return Matrix.of(size, 1, (i, j) -> i == size - 1 ? scale : Real.ZERO);
    }

    @Override
    public List<Real> output() {
      return IntStream.range(0, size).mapToObj(i -> i == 0 ? Real.ONE : Real.ZERO).toList();
    }

    @Override
    public Matrix initial() {
      return feedback();
    }
  }

  record Decay(List<String> states, List<Real> rates) implements Dynamics {
    @Override
    public List<Real> derivatives(List<Real> values, Real time) {
      return IntStream.range(0, values.size())
          .mapToObj(i -> values.get(i).times(rates.get(i)).negate())
          .toList();
    }
  }

  static ModelSource source(String text) {
    return ModelSource.parse(text, "model.conf", null);
  }

  static ResolvedModel resolve(String text) {
    return resolve(source(text));
  }

  static ResolvedModel resolve(ModelSource source) {
    return Resolver.resolve(source, REGISTRY, Columns.of(List.of("y", "z", "pump", "std err")));
  }

  static List<String> names(List<Quantity> quantities) {
    return quantities.stream().map(Quantity::name).toList();
  }

  /** A formula's value, where the parameters and then the forces and states take given values. */
  static double value(SymbolicModel model, Real formula, double... values) {
    List<Real> symbols =
        Stream.of(
                model.parameters().stream().map(Parameter::symbol),
                model.forces().stream().map(Force::symbol),
                model.states().stream().map(State::symbol))
            .flatMap(each -> each)
            .toList();
    return new Evaluator(new Tracer()).set(symbols, values).of(formula);
  }

  @Override
  public List<Factory<Distribution>> distributions() {
    return List.of(
        law("normal", Support.REAL, A, B),
        law("lognormal", Support.POSITIVE, A, B),
        law("poisson", Support.COUNT, B),
        law("censored", Support.REAL, INNER, LOWER),
        law("tabulated", Support.REAL, FILE),
        Factory.of(
            "fussy",
            "Refuses.",
            List.of(),
            given -> {
              throw new IllegalArgumentException("it is never content. Use another.");
            }));
  }

  @Override
  public List<Factory<Real>> functions() {
    return List.of(
        Factory.of("exp", "Exp.", List.of(A), given -> given.get(A).exp()),
        Factory.of("log", "Log.", List.of(A), given -> given.get(A).log()),
        Factory.of("sin", "Sine.", List.of(A), given -> given.get(A).sin()),
        Factory.of(
            "sum",
            "Sum.",
            List.of(RATES),
            given -> given.all(RATES).stream().reduce(Real.ZERO, Real::plus)));
  }

  @Override
  public List<Factory<Bijector>> bijectors() {
    return List.of(
        Factory.of("half", "Half.", List.of(), given -> new Onto(Support.POSITIVE)),
        Factory.of("unit", "Unit.", List.of(), given -> new Onto(Support.UNIT)));
  }

  @Override
  public List<Factory<ForcePrior>> forcePriors() {
    return List.of(
        Factory.of("rough", "Rough.", List.of(B), given -> new Walk(1, given.get(B))),
        Factory.of(
            "matern32",
            "Smooth.",
            List.of(B, A),
            given -> new Walk(2, given.get(B).times(given.get(A)))));
  }

  @Override
  public List<Factory<Dynamics>> dynamics() {
    return List.of(
        Factory.of(
            "decay",
            "Decay.",
            List.of(NAMES, RATES),
            given -> new Decay(given.all(NAMES), given.all(RATES))));
  }

  @Override
  public List<Factory<Transition>> transitions() {
    return List.of(
        inert(Transition.class, "plain_step"), inert(Transition.class, "sigma", ALPHA, FAST));
  }

  @Override
  public List<Factory<ParameterPosterior>> parameterPosteriors() {
    return List.of(inert(ParameterPosterior.class, "full", WIDTH));
  }

  @Override
  public List<Factory<PathFlow>> pathFlows() {
    return List.of(inert(PathFlow.Symbolic.class, "layers", NETWORK));
  }

  @Override
  public List<Factory<Conditioner>> conditioners() {
    return List.of(inert(Conditioner.class, "dense", WIDTH));
  }

  @Override
  public List<Preset> presets() {
    return List.of(
        new Preset(
            Preset.DEFAULT,
            "Usual.",
            Map.of(
                "transition",
                "plain_step",
                "posterior",
                "full",
                "flow",
                "layers",
                "positive_bijector",
                "half",
                "interval_bijector",
                "unit")),
        new Preset(
            "old",
            "Older.",
            Map.of(
                "transition",
                "sigma",
                "transition.fast",
                "true",
                "guide",
                "false",
                "learning_rate",
                "5e-3")));
  }

  private static Factory<Distribution> law(String name, Support support, Argument<?>... arguments) {
    return Factory.of(
        name,
        "A law.",
        List.of(arguments),
        given -> new Law(support, Stream.of(arguments).<Object>map(given::get).toList()));
  }

  /** A component that is chosen but never called. */
  private static <T> Factory<T> inert(
      Class<? extends T> type, String name, Argument<?>... arguments) {
    Object proxy =
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, (self, method, values) -> name);
    return Factory.of(name, "Inert.", List.of(arguments), given -> type.cast(proxy));
  }
}
