package org.latentforce.internal.model.language;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * Holds the priors to the values that their uses can take. A prior that reaches beyond them leaves
 * the posterior right, but lowers the evidence by the share that is lost. Where one parameter alone
 * decides, its prior is cut, which keeps the posterior. Anything else is doubted.
 */
final class Domains {
  /** Enough to tell a share of the prior to about a hundredth. */
  private static final int DRAWS = 400;

  /** So small a share of the prior moves the evidence by 0.05, which no ranking heeds. */
  private static final double NEGLIGIBLE = 0.05;

  private static final Set<Real.Operator> PRODUCTS =
      Set.of(Real.Operator.MULTIPLY, Real.Operator.DIVIDE);

  private final Context context;
  private final Map<List<Object>, Demand> demands = new LinkedHashMap<>();
  private final Map<Real, Parameter> parameters = new HashMap<>();

  /**
   * A formula that must lie between two limits.
   *
   * @param result of the function that takes it, if one does
   */
  private record Demand(
      Real value,
      double lower,
      double upper,
      @Nullable Real result,
      String what,
      Entry user,
      ModelDoubt doubt) {
    boolean excludes(double number) {
      return number < lower || number > upper;
    }

    /** Whether only its sign matters. */
    boolean isOfSign() {
      return lower == 0 && Double.isInfinite(upper);
    }

    String need() {
      if (Double.isInfinite(upper)) {
        return lower == 0 ? "positive" : "at least " + Binder.show(lower);
      }
      return "between %s and %s".formatted(Binder.show(lower), Binder.show(upper));
    }
  }

  /**
   * The factors of a demand that the parameters decide, and the draws at which they are outside it.
   *
   * @param whole whether it has no other factors
   */
  private record Trial(Demand demand, Real value, boolean whole, BitSet outside) {}

  Domains(Context context) {
    this.context = context;
  }

  /** Notes that the model is defined only where a formula is within some limits. */
  void require(Real value, Support domain, String what, Entry user) {
    add(value, domain, null, what, user, ModelDoubt.IMPOSSIBLE_PRIOR);
  }

  /** The same for a function's argument, which does not matter if its result is only reported. */
  void requireFor(Real result, Real value, Support domain, String what, Entry user) {
    add(value, domain, result, what, user, ModelDoubt.IMPOSSIBLE_PRIOR);
  }

  /** Notes a length of time, which counts as 0 where it is negative. */
  void requireLength(Real value, Entry user) {
    add(value, Support.POSITIVE, null, "the length", user, ModelDoubt.NEGATIVE_LENGTH);
  }

  private void add(
      Real value,
      Support domain,
      @Nullable Real result,
      String what,
      Entry user,
      ModelDoubt doubt) {
    double lower = domain.lower().constant().orElse(Double.NEGATIVE_INFINITY);
    double upper = domain.upper().constant().orElse(Double.POSITIVE_INFINITY);
    if ((Double.isFinite(lower) || Double.isFinite(upper)) && value.constant().isEmpty()) {
      demands.putIfAbsent(
          List.of(
              context.identity(value),
              lower,
              upper,
              result == null ? -1 : context.identity(result),
              doubt),
          new Demand(value, lower, upper, result, what, user, doubt));
    }
  }

  /** Cuts the priors and raises the doubts, and returns a note of each cut. */
  List<String> enforce(ParameterSection section, Unobserved links) {
    List<String> notes = new ArrayList<>();
    if (context.rules().edition().isBefore(Edition.THIRD)) {
      return notes;
    }
    demands.values().removeIf(demand -> demand.result != null && links.misses(demand.result));
    index(section);
    for (Demand demand : demands.values()) {
      Optional<Parameter> lone =
          decider(demand).filter(each -> isFree(each, section) && straddles(each, demand));
      if (lone.isPresent()) {
        Parameter own = lone.get();
        section.cut(own, new Support(Real.of(demand.lower), Real.of(demand.upper), false));
        index(section);
        notes.add(
            "%s: '%s' must be %s in %s, so its prior is cut there. To say so, add lower = %s%s."
                .formatted(
                    own.place(),
                    own.name(),
                    demand.need(),
                    demand.user.key(),
                    Binder.show(demand.lower),
                    Double.isFinite(demand.upper)
                        ? " and upper = " + Binder.show(demand.upper)
                        : ""));
      }
    }
    Stream.of(ModelDoubt.IMPOSSIBLE_PRIOR, ModelDoubt.NEGATIVE_LENGTH)
        .filter(doubt -> !context.rules().allows(doubt))
        .forEach(doubt -> doubt(doubt, section));
    return notes;
  }

  private void index(ParameterSection section) {
    Stream.concat(section.parameters().stream(), section.effects().stream().map(Effect::parameter))
        .forEach(each -> parameters.put(each.symbol(), each));
  }

  /** The factors that may take a formula outside its limits, or else the formula itself. */
  private List<Real> suspects(Demand demand) {
    List<Real> suspects = new ArrayList<>();
    Traverser.<Real>forGraph(part -> splits(part, demand) ? part.operands() : List.of())
        .depthFirstPreOrder(demand.value)
        .forEach(
            part -> {
              if (!splits(part, demand) && !isWithin(part, demand)) {
                suspects.add(part);
              }
            });
    return suspects;
  }

  private static boolean splits(Real part, Demand demand) {
    return demand.isOfSign() && PRODUCTS.contains(part.operator());
  }

  private boolean isWithin(Real part, Demand demand) {
    Parameter own = parameters.get(part);
    if (own != null) {
      return own.support().lower().constant().orElse(Double.NEGATIVE_INFINITY) >= demand.lower
          && own.support().upper().constant().orElse(Double.POSITIVE_INFINITY) <= demand.upper;
    }
    return demand.isOfSign()
        && (part.constant().orElse(-1) >= 0 || part.operator() == Real.Operator.EXP);
  }

  /** The one parameter that is outside a demand's limits exactly where its formula is. */
  private Optional<Parameter> decider(Demand demand) {
    List<Real> suspects = suspects(demand);
    if (demand.doubt != ModelDoubt.IMPOSSIBLE_PRIOR || suspects.size() != 1) {
      return Optional.empty();
    }
    // A square has one factor twice, and is never negative.
    return Optional.ofNullable(parameters.get(suspects.get(0)))
        .filter(own -> !demand.isOfSign() || isOdd(demand.value, own));
  }

  /** Whether a product, whose other factors are positive, has the sign of a parameter. */
  private static boolean isOdd(Real product, Parameter own) {
    Evaluator evaluator = new Evaluator(new Tracer());
    variables(product).forEach(each -> evaluator.set(each, each.equals(own.symbol()) ? -1 : 1));
    return evaluator.of(product) < 0;
  }

  /** To cut a prior that uses other parameters would change their posterior. */
  private boolean isFree(Parameter own, ParameterSection section) {
    return section.effects().stream().noneMatch(effect -> effect.name().equals(own.name()))
        && Stream.of(
                own.prior().logDensity(own.symbol()), own.support().lower(), own.support().upper())
            .allMatch(formula -> context.usesOnly(formula, List.of(own.symbol())));
  }

  private static boolean straddles(Parameter own, Demand demand) {
    Evaluator evaluator = new Evaluator(new Tracer());
    RandomGenerator random = new SplittableRandom(0);
    long outside =
        DoubleStream.generate(() -> ParameterSection.draw(own, evaluator, random))
            .limit(DRAWS)
            .filter(demand::excludes)
            .count();
    return outside > 0 && outside < DRAWS;
  }

  /**
   * Leaves out the factors that vary with the rows. Their sign is not known, so the others may have
   * either, as long as they keep to one.
   */
  private Optional<Trial> trial(Demand demand) {
    List<Real> suspects = suspects(demand);
    List<Real> fixed = suspects.stream().filter(this::isOfParameters).toList();
    if (fixed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Trial(
            demand, signed(demand.value, demand), fixed.size() == suspects.size(), new BitSet()));
  }

  /** A formula with 1 for each of its factors that varies with the rows. */
  private Real signed(Real formula, Demand demand) {
    Map<Real, Real> kept = new HashMap<>();
    for (Real part :
        Traverser.<Real>forGraph(each -> splits(each, demand) ? each.operands() : List.of())
            .depthFirstPostOrder(formula)) {
      kept.put(
          part,
          splits(part, demand)
              ? part.withOperands(
                  part.operands().stream().map(each -> kept.getOrDefault(each, each)).toList())
              : isOfParameters(part) ? part : Real.ONE);
    }
    return kept.getOrDefault(formula, formula);
  }

  private boolean isOfParameters(Real formula) {
    return variables(formula).allMatch(parameters::containsKey);
  }

  private static Stream<Real> variables(Real formula) {
    return Streams.stream(Traverser.forGraph(Real::operands).depthFirstPreOrder(formula))
        .filter(part -> part.operator() == Real.Operator.VARIABLE);
  }

  private void doubt(ModelDoubt doubt, ParameterSection section) {
    List<Trial> trials =
        demands.values().stream()
            .filter(demand -> demand.doubt == doubt)
            .flatMap(demand -> trial(demand).stream())
            .toList();
    Evaluator evaluator = new Evaluator(new Tracer());
    RandomGenerator random = new SplittableRandom(0);
    for (int draw = 0; draw < DRAWS && !trials.isEmpty(); draw++) {
      section.draw(evaluator, random);
      for (Effect effect : section.effects()) {
        // One whose prior uses an input has no value yet, and is never outside.
        Parameter own = effect.parameter();
        boolean known = !Double.isNaN(own.prior().sample(random, evaluator));
        evaluator.set(
            own.symbol(), known ? ParameterSection.draw(own, evaluator, random) : Double.NaN);
      }
      for (Trial trial : trials) {
        trial.outside.set(draw, trial.demand.excludes(evaluator.of(trial.value)));
      }
    }
    BitSet lost = new BitSet();
    for (Trial trial : trials) {
      if (!trial.whole && trial.outside.cardinality() > DRAWS / 2) {
        trial.outside.flip(0, DRAWS);
      }
      lost.or(trial.outside);
    }
    if (lost.cardinality() > NEGLIGIBLE * DRAWS) {
      context
          .rules()
          .doubt(
              doubt,
              complaint(
                  trials.stream()
                      .max(Comparator.comparingInt(trial -> trial.outside.cardinality()))
                      .orElseThrow()));
    }
  }

  private String complaint(Trial trial) {
    Demand demand = trial.demand;
    return "%s: %s must be %s in %s, but it is not about %s%% of the time under the prior of %s. %s"
        .formatted(
            demand.user.place(),
            demand.what,
            demand.need(),
            demand.user.key(),
            Math.max(1, 100 * trial.outside.cardinality() / DRAWS),
            String.join(
                " and ",
                variables(trial.value)
                    .map(parameters::get)
                    .filter(Objects::nonNull)
                    .map(own -> Entry.quote(own.name()))
                    .toList()),
            demand.doubt == ModelDoubt.NEGATIVE_LENGTH
                ? "Bound the prior, as with lower = 0, or write max(..., 0) if a negative length stands for none."
                : "That would lower the evidence. Check its sign, or bound or narrow the prior, as with lower = 0.");
  }
}
