package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.FileNames;
import org.latentforce.internal.model.language.tree.Limits;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.symbolic.Sharing;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Arguments;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** Makes components: it finds the factory, and gives each argument the type that it declares. */
final class Binder {
  /** What other languages call some components. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "ln",
          "log",
          "heaviside",
          "step",
          "power",
          "pow",
          "gaussian",
          "normal",
          "dnorm",
          "normal");

  private final Context context;
  private final Scope scope;
  private final UnaryOperator<Real> stand;
  private final List<Sharing.Definite> definite = new ArrayList<>();

  /**
   * Binds within a scope.
   *
   * @param stand gives what the factory sees in place of an argument that is not constant
   */
  Binder(Context context, Scope scope, UnaryOperator<Real> stand) {
    this.context = context;
    this.scope = scope;
    this.stand = stand;
  }

  /** An argument that is not constant, so that its domain cannot be checked yet. */
  private record Open(Argument<?> argument, Real value, Entry user) {}

  private record Bound(Map<String, List<Object>> values) implements Arguments {
    @Override
    public <V> V get(Argument<V> argument) {
      if (argument.isRepeated()) {
        throw new IllegalStateException(
            "'" + argument.name() + "' is repeated, so it is read by all()");
      }
      return all(argument).get(0);
    }

    @Override
    public <V> List<V> all(Argument<V> argument) {
      List<Object> found = values.get(argument.name());
      if (found == null) {
        throw new IllegalStateException("the factory does not declare '" + argument.name() + "'");
      }
      return found.stream().map(argument.type()::cast).toList();
    }
  }

  <T> Chosen<T> make(Kind<T> kind, Term term) {
    if (kind.equals(Kind.FORCE_PRIOR) && !term.isBlock()) {
      List<Term> parts = summands(term);
      if (parts.size() > 1) {
        List<Chosen<ForcePrior>> priors =
            parts.stream().map(part -> make(Kind.FORCE_PRIOR, part)).toList();
        ForcePrior sum =
            priors.stream().map(Chosen::component).reduce(ForcePrior::plus).orElseThrow();
        return new Chosen<>(
            kind.type().cast(sum),
            priors.stream().map(Chosen::text).collect(Collectors.joining(" + ")));
      }
      return invoke(kind, Invocation.of(parts.get(0), kind));
    }
    return invoke(kind, Invocation.of(term, kind));
  }

  /** The arguments so far that must be positive definite. */
  List<Sharing.Definite> definite() {
    return List.copyOf(definite);
  }

  /** A number in its shortest form, as a model file writes it. */
  static String show(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Runs a plugin's code, and adds the place to its refusal or its failure. */
  static <R> R run(Component<?> component, Entry site, Supplier<R> code) {
    try {
      return component.run(code);
    } catch (InputException e) {
      throw new InputException(site.place() + ": in " + site.key() + ", " + e.getMessage(), e);
    }
  }

  /** The factory that an invocation names. */
  static <T> Component<T> find(Registry registry, Kind<T> kind, Invocation invocation) {
    String name = invocation.call().name();
    return registry
        .find(kind, name)
        .orElseThrow(
            () -> {
              String other =
                  Kind.ALL.stream()
                      .filter(each -> registry.find(each, name).isPresent())
                      .map(each -> "It is a " + each + ", which cannot stand here. ")
                      .findFirst()
                      .orElse("");
              return invocation
                  .site()
                  .entry()
                  .error(
                      "unknown " + kind + " " + Entry.quote(name),
                      other
                          + Optional.ofNullable(SYNONYMS.get(name))
                              .filter(registry.names(kind)::contains)
                              .map(own -> "Write " + own + ".")
                              .orElseGet(() -> Spelling.choices(name, registry.names(kind))));
            });
  }

  private static List<Term> summands(Term term) {
    List<Term> parts = term.items();
    if (parts.size() == 1
        && !parts.get(0).isBlock()
        && parts.get(0).syntax() instanceof Syntax.Sum sum
        && sum.terms().stream().noneMatch(Syntax.Operand::inverted)) {
      parts = sum.terms().stream().map(operand -> term.within(operand.value())).toList();
    }
    if (parts.isEmpty() || parts.size() > Limits.EXPRESSION_NESTING) {
      throw term.entry()
          .fault(
              "adds " + parts.size() + " priors",
              "Give it from 1 to the limit of " + Limits.EXPRESSION_NESTING + ".");
    }
    return parts;
  }

  /** Calls within calls recur through this, so all that does not recur is kept out of its frame. */
  private <T> Chosen<T> invoke(Kind<T> kind, Invocation invocation) {
    Component<T> component = named(kind, invocation);
    Factory<T> factory = component.factory();
    Map<String, Term> given = invocation.match(factory);
    List<Open> open = new ArrayList<>();
    List<List<Chosen<?>>> converted = new ArrayList<>();
    for (Argument<?> argument : factory.arguments()) {
      Term term = Objects.requireNonNull(given.get(argument.name()));
      List<Chosen<?>> own = new ArrayList<>();
      for (Term item : argument.isRepeated() ? term.items() : List.of(term)) {
        own.add(
            convert(
                factory, argument, item, real -> open.add(new Open(argument, real, item.entry()))));
      }
      converted.add(own);
    }
    return create(component, invocation, converted, open);
  }

  private <T> Component<T> named(Kind<T> kind, Invocation invocation) {
    String name = invocation.call().name();
    if (kind.equals(Kind.DISTRIBUTION)
        && context.declaration(name).isPresent()
        && context.registry().find(kind, name).isEmpty()) {
      throw invocation
          .site()
          .entry()
          .error(
              Entry.quote(name) + " is a name of the model, and not a distribution,",
              "Say how the values scatter around it, as in normal(" + name + ", 0.1).");
    }
    Component<T> component = find(context.registry(), kind, invocation);
    context.made(component, invocation.site().entry());
    return component;
  }

  /** Takes the values of each of the factory's arguments in turn. */
  private <T> Chosen<T> create(
      Component<T> component,
      Invocation invocation,
      List<List<Chosen<?>>> converted,
      List<Open> open) {
    Factory<T> factory = component.factory();
    Map<String, List<Object>> values = new HashMap<>();
    List<String> texts = new ArrayList<>();
    List<Function<Object, OpenSetting>> settings = new ArrayList<>();
    for (int i = 0; i < converted.size(); i++) {
      Argument<?> argument = factory.arguments().get(i);
      List<Object> own = new ArrayList<>();
      List<String> shown = new ArrayList<>();
      for (Chosen<?> written : converted.get(i)) {
        Chosen<?> value = opened(invocation, factory, argument, written, settings::add);
        own.add(value.component());
        shown.add(value.text());
      }
      values.put(argument.name(), own);
      texts.add(
          argument.name() + " = " + (argument.isRepeated() ? shown.toString() : shown.get(0)));
    }
    T made =
        run(
            component,
            invocation.site().entry(),
            () -> exercised(factory.create(new Bound(values))));
    settings.forEach(setting -> context.opened(setting.apply(made)));
    for (Open each : open) {
      String what = "'" + each.argument.name() + "' of " + factory.name();
      if (made instanceof Real result) {
        context.domains().requireFor(result, each.value, each.argument.domain(), what, each.user);
      } else {
        context.domains().require(each.value, each.argument.domain(), what, each.user);
      }
    }
    return new Chosen<>(
        made, factory.name() + (texts.isEmpty() ? "" : "(" + String.join(", ", texts) + ")"));
  }

  /**
   * An argument's value, or what the engine has put in its place.
   *
   * @param noted takes what describes it, given its component, if the engine may change it
   */
  private Chosen<?> opened(
      Invocation invocation,
      Factory<?> factory,
      Argument<?> argument,
      Chosen<?> written,
      Consumer<Function<Object, OpenSetting>> noted) {
    boolean named =
        (argument.isRefined() || argument.isWidened())
            && invocation.names(factory, argument.name());
    if (!argument.isRefined() && (named || !argument.isWidened())) {
      return written;
    }
    String key = invocation.site().entry().key();
    String file =
        context.settingFile(
            String.join(" ", key, factory.name(), argument.name() + (named ? "=" : "")));
    Optional<Double> kept = OpenSetting.read(context, file);
    double value =
        kept.orElseGet(
            () ->
                written.component() instanceof Real real
                    ? real.constant().orElse(Double.NaN)
                    : ((Number) written.component()).doubleValue());
    noted.accept(
        owner ->
            new OpenSetting(
                key, factory.name(), owner, argument, value, named, kept.isPresent(), file));
    if (kept.isEmpty()) {
      return written;
    }
    return argument.type() == Integer.class
        ? new Chosen<>((int) value, show(value))
        : new Chosen<>(argument.type() == Real.class ? Real.of(value) : value, show(value));
  }

  /** Calls a component's cheap methods, so that a missing class shows while its jar is known. */
  private static <T> T exercised(T made) {
    if (made instanceof Distribution distribution) {
      Objects.requireNonNull(distribution.support(), "its support is null");
      Objects.requireNonNull(distribution.logDensity(Real.variable()), "its density is null");
    } else if (made instanceof Bijector bijector) {
      Objects.requireNonNull(bijector.range(), "its range is null");
      Objects.requireNonNull(bijector.forward(Real.variable()), "its value is null");
    } else if (made instanceof ForcePrior prior) {
      Objects.requireNonNull(prior.feedback(), "its feedback is null");
    }
    return made;
  }

  /**
   * Gives an argument its type, and passes it to a consumer if it is a formula that is not
   * constant.
   */
  private Chosen<?> convert(
      Factory<?> factory, Argument<?> argument, Term term, Consumer<Real> uncertain) {
    Class<?> type = argument.type();
    if (type == Real.class) {
      Real real = scope.formula(term);
      if (real.constant().isEmpty()) {
        uncertain.accept(real);
        return new Chosen<>(stand.apply(real), "...");
      }
      return new Chosen<>(real, show(checked(factory, argument, term, real)));
    } else if (type == Matrix.class) {
      return matrix("'%s' of %s".formatted(argument.name(), factory.name()), argument, term);
    } else if (type == Double.class || type == Integer.class) {
      double value =
          checked(factory, argument, term, new Scope(context, Level.CONSTANT).formula(term));
      return type == Double.class
          ? new Chosen<>(value, show(value))
          : new Chosen<>((int) value, show(value));
    } else if (type == Boolean.class) {
      Entry entry = term.entry();
      boolean flag =
          new Entry(
                  entry.key() + (term.part() == null ? "" : "'s " + argument.name()),
                  argument.name(),
                  new Node.Text(term.text(), entry.node().place()))
              .flag();
      return new Chosen<>(flag, Boolean.toString(flag));
    } else if (type == String.class || type == byte[].class) {
      String text = term.text();
      return type == String.class
          ? new Chosen<>(text, "'" + text + "'")
          : new Chosen<>(context.file(text, term.entry()), "'" + FileNames.bare(text) + "'");
    }
    Kind<?> kind =
        Kind.of(type)
            .orElseThrow(
                () ->
                    term.entry()
                        .error(
                            factory.name()
                                + " declares '"
                                + argument.name()
                                + "' as a "
                                + type.getName()
                                + ", which no model can give",
                            "Tell the plugin's author."));
    if (term.part() instanceof Syntax.Name name
        && context.declaration(name.name()).isPresent()
        && context.registry().find(kind, name.name()).isEmpty()) {
      throw term.entry()
          .error(
              "'%s' of %s is %s, which is not a %s"
                  .formatted(argument.name(), factory.name(), Entry.quote(name.name()), kind),
              Invocation.usage(factory));
    }
    return make(kind, term);
  }

  private Chosen<Matrix> matrix(String what, Argument<?> argument, Term term) {
    Matrices.Shaped shaped = context.matrices().of(term);
    if (shaped.isScalar()) {
      throw term.entry()
          .error(
              what + " is a single number",
              "Give it a list, as in [x, y], a list of rows, or the name of a matrix.");
    }
    Matrix given = shaped.value().apply(scope);
    if (argument.domain().equals(Support.POSITIVE)) {
      definite.add(DefiniteMatrices.require(given, what, term.entry(), context));
    }
    return new Chosen<>(
        Matrix.of(
            given.rows(),
            given.columns(),
            (i, j) -> {
              Real entry = context.fold(given.get(i, j));
              return entry.constant().isPresent() ? entry : stand.apply(entry);
            }),
        "...");
  }

  /** A constant's value, if it is in the argument's domain. */
  private double checked(Factory<?> factory, Argument<?> argument, Term term, Real constant) {
    double value = constant.constant().orElse(Double.NaN);
    Support domain = context.fold(argument.domain());
    double lower = domain.lower().constant().orElse(Double.NEGATIVE_INFINITY);
    double upper = domain.upper().constant().orElse(Double.POSITIVE_INFINITY);
    if (argument.type() == Integer.class) {
      lower = Math.max(lower, Integer.MIN_VALUE);
      upper = Math.min(upper, Integer.MAX_VALUE);
    }
    String need = "";
    if (argument.domain().equals(Support.POSITIVE) && value <= 0) {
      need = "above 0";
    } else if (value < lower) {
      need = "at least " + show(lower);
    } else if (value > upper) {
      need = "at most " + show(upper);
    } else if ((domain.integer() || argument.type() == Integer.class)
        && value != Math.rint(value)) {
      need = "a whole number";
    }
    if (!need.isEmpty()) {
      throw term.entry()
          .error(
              "'" + argument.name() + "' of " + factory.name() + " is " + show(value),
              "It must be " + need + ".");
    }
    return value;
  }
}
