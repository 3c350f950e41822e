package org.latentforce.internal.model.symbolic;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * A model with every name resolved. Its formulas are plain {@link Real}s in the symbols that it
 * declares; constants and definitions are already substituted. It is immutable.
 *
 * @param parameters the uncertain parameters, in declared order; priors may use other parameters,
 *     without cycles
 * @param effects the parameters of each series, each after those that it uses
 * @param forces those that the model declares, and then the weights of its fields' bases
 * @param states the states in first-order form, so a second-order state gives x and x'. After those
 *     that the model declares come the hidden ones, of delays, totals and events that last
 * @param time the symbol for t
 * @param scalars what summary.csv reports, in order: the uncertain parameters, then the definitions
 *     that do not vary in time
 * @param paths what is summarised at each node: the {@link #curves}, and then the quantities {@link
 *     #perSeries}, which are level, so that every check of a path covers them too
 */
public record SymbolicModel(
    List<Parameter> parameters,
    List<Effect> effects,
    List<Force> forces,
    List<State> states,
    List<Input> inputs,
    Real time,
    List<Action> actions,
    List<Observation> observations,
    List<Quantity> scalars,
    List<Quantity> paths,
    Space space) {
  /**
   * From this size of joint state, unrolled algebra takes too long to compile, and is at best twice
   * as fast as loops. {@code benchmark guides} measures both.
   */
  private static final int LARGE = 72;

  /** A field ties every cell to every other force, so the loops are the faster from this size. */
  private static final int LARGE_WITH_A_FIELD = 48;

  /** The size of the joint state. */
  public int dimension() {
    return states.size()
        + forces.stream().mapToInt(force -> force.prior().output().size()).sum()
        + effects.size();
  }

  /** Whether the guide's algebra outweighs all else at a node, and is too much to unroll. */
  public boolean isLarge() {
    return dimension() >= (space.fields().isEmpty() ? LARGE : LARGE_WITH_A_FIELD);
  }

  /** The states that the model declares, which come first. */
  public List<State> declaredStates() {
    return states.subList(
        0, (int) paths.stream().filter(path -> path.kind() == Quantity.Kind.STATE).count());
  }

  /** What paths.csv reports, in order: forces, states and the definitions that vary in time. */
  public List<Quantity> curves() {
    return paths.subList(0, paths.size() - perSeries().size());
  }

  /**
   * What series.csv reports, in order: the effects, then the definitions that vary only with them.
   */
  public List<Quantity> perSeries() {
    return paths.stream().filter(path -> path.kind().isPerSeries()).toList();
  }

  /** The effect that a component of a joint state of some size is, if it is one. */
  public Optional<Effect> effectAt(int component, int dimension) {
    int index = component - dimension + effects.size();
    return index < 0 ? Optional.empty() : Optional.of(effects.get(index));
  }

  /** The shared parameters, and then those of each series. */
  public List<Parameter> allParameters() {
    return Stream.concat(parameters.stream(), effects.stream().map(Effect::parameter)).toList();
  }

  /**
   * What a mesh gives at each node: the inputs, and then the middles of the {@link #turned}
   * effects.
   */
  public List<Real> inputSymbols() {
    return Stream.concat(
            inputs.stream().map(Input::symbol), turned().values().stream().map(Angle::middle))
        .toList();
  }

  /** The effects that have a turn of the circle for each series, by name and in order. */
  public Map<String, Angle> turned() {
    Map<String, Angle> turned = new LinkedHashMap<>();
    for (Effect effect : effects) {
      effect
          .parameter()
          .angle()
          .filter(angle -> angle.turns().has(effect.name()))
          .ifPresent(angle -> turned.put(effect.name(), angle));
    }
    return turned;
  }

  public List<Real> effectSymbols() {
    return effects.stream().map(Effect::symbol).toList();
  }

  /** The place of a state in the joint state, by its symbol. */
  public int indexOf(Real state) {
    return states.stream().map(State::symbol).toList().indexOf(state);
  }

  /** Whether an observation is one of several columns that have a joint distribution. */
  public boolean sharesErrors(int observation) {
    return followsOthers(observation)
        || (observation + 1 < observations.size() && followsOthers(observation + 1));
  }

  private boolean followsOthers(int observation) {
    return !observations.get(observation).sharing().earlier().isEmpty();
  }

  /** Those of each observation in turn. */
  public List<Total> totals() {
    return observations.stream().flatMap(each -> each.totals().stream()).toList();
  }

  /** The columns that it reads as known numbers, each once. */
  public List<String> knownColumns() {
    return Stream.concat(
            inputs.stream().filter(input -> input.levels().isEmpty()).map(Input::column),
            Stream.concat(
                    observations.stream().map(Observation::covariates),
                    actions.stream().map(Action::covariates))
                .flatMap(List::stream)
                .filter(each -> !isInput(each))
                .map(Covariate::column))
        .distinct()
        .toList();
  }

  /** Every selection of rows that it makes. */
  public List<Selection> selections() {
    return Stream.of(
            inputs.stream().map(Input::where),
            actions.stream().flatMap(action -> action.where().stream()),
            observations.stream().map(Observation::where))
        .flatMap(each -> each)
        .filter(where -> !where.isAll())
        .distinct()
        .toList();
  }

  /** Whether an event's covariate stands for an input, which has rows of its own. */
  public boolean isInput(Covariate covariate) {
    return inputs.stream().map(Input::symbol).anyMatch(covariate.symbol()::equals);
  }

  /**
   * The columns that events read, or by which they select their rows, and that nothing else needs.
   */
  public List<String> eventColumns() {
    Set<String> needed = new HashSet<>();
    for (Observation each : observations) {
      needed.add(each.column());
      needed.addAll(each.where().columns());
      each.covariates().forEach(covariate -> needed.add(covariate.column()));
    }
    for (Input each : inputs) {
      needed.add(each.column());
      needed.addAll(each.where().columns());
    }
    return actionColumns().stream().filter(name -> !needed.contains(name)).toList();
  }

  /** The columns that its events read or select by, each once. */
  public List<String> actionColumns() {
    return actions.stream()
        .flatMap(
            action ->
                Stream.concat(
                    action.covariates().stream().map(Covariate::column),
                    action.where().stream().flatMap(where -> where.columns().stream())))
        .distinct()
        .toList();
  }

  /** The columns by which it selects rows, each once. */
  public List<String> selectingColumns() {
    return selections().stream().flatMap(where -> where.columns().stream()).distinct().toList();
  }

  /** The columns that it reads and that may hold text, each once. */
  public List<String> textColumns() {
    return Stream.concat(
            selectingColumns().stream(),
            inputs.stream().filter(input -> !input.levels().isEmpty()).map(Input::column))
        .distinct()
        .toList();
  }

  /** The texts that it looks for in those columns. */
  public Set<String> labels() {
    Set<String> labels = new HashSet<>();
    selections().forEach(where -> where.terms().forEach(term -> labels.addAll(term.values())));
    inputs.forEach(input -> labels.addAll(input.levels().keySet()));
    return labels;
  }

  /** The same model with a change to each parameter, and to each quantity that it reports. */
  public SymbolicModel changed(
      UnaryOperator<Parameter> parameter, UnaryOperator<Quantity> reported) {
    return new SymbolicModel(
        parameters.stream().map(parameter).toList(),
        effects.stream()
            .map(each -> new Effect(parameter.apply(each.parameter()), each.correlations()))
            .toList(),
        forces,
        states,
        inputs,
        time,
        actions,
        observations,
        scalars.stream().map(reported).toList(),
        paths.stream().map(reported).toList(),
        space);
  }

  /** The same model with as many stages for each total as some room says. */
  public SymbolicModel widened(Room room) {
    List<State> all = new ArrayList<>(states);
    List<Observation> wider = new ArrayList<>();
    Iterator<Integer> counts = room.stages().iterator();
    for (Observation each : observations) {
      List<Total> totals = new ArrayList<>();
      for (Total total : each.totals()) {
        List<Real> stages = new ArrayList<>(total.stages());
        State first = states.get(indexOf(stages.get(0)));
        for (int count = counts.next(); stages.size() < count; ) {
          all.add(State.hidden(first.name(), Real.variable(), Real.ZERO, Real.ZERO, first.place()));
          stages.add(all.get(all.size() - 1).symbol());
        }
        totals.add(new Total(total.symbol(), total.depth(), List.copyOf(stages), total.width()));
      }
      wider.add(
          new Observation(
              each.name(),
              each.column(),
              each.where(),
              each.distribution(),
              each.slots(),
              each.arguments(),
              each.covariates(),
              List.copyOf(totals),
              each.sharing(),
              each.text(),
              each.place()));
    }
    return new SymbolicModel(
        parameters,
        effects,
        forces,
        List.copyOf(all),
        inputs,
        time,
        actions,
        List.copyOf(wider),
        scalars,
        paths,
        space);
  }

  /**
   * An uncertain parameter.
   *
   * @param support the prior's support, narrowed by the model's bounds
   * @param truncated whether the bounds cut anything off the prior
   * @param bijector frees it; null if there are no limits. Its range is a half-line above a limit
   *     if the support has one limit, and an interval if it has two
   * @param start a value from which one of the searches begins
   * @param scored whether it is fitted as its normal score, whatever its prior uses
   * @param place such as {@code model.conf:7}
   */
  public record Parameter(
      String name,
      Real symbol,
      Distribution prior,
      Support support,
      boolean truncated,
      @Nullable Bijector bijector,
      OptionalDouble start,
      boolean scored,
      String place) {
    /** Its prior, if it lies on a circle. */
    public Optional<Angle> angle() {
      return prior instanceof Angle angle ? Optional.of(angle) : Optional.empty();
    }
  }

  /**
   * A force, whose prior depends on parameters alone.
   *
   * @param slope the symbol for its derivative, which is used only if the prior has a slope
   * @param rough whether a step may draw it between its ends
   */
  public record Force(
      String name, Real symbol, Real slope, ForcePrior prior, boolean rough, String place) {}

  /**
   * One first-order state.
   *
   * @param bijector holds it in that bijector's own range; null for none
   */
  public record State(
      String name,
      Real symbol,
      Real derivative,
      Noise noise,
      Initial initial,
      @Nullable Bijector bijector,
      String place) {
    /** One that the engine adds. Its initial value may use the states before it. */
    public static State hidden(
        String name, Real symbol, Real derivative, Real initial, String place) {
      return new State(
          name, symbol, derivative, Noise.NONE, new Initial.Fixed(initial), null, place);
    }

    /** The size of all its noise together; the constant zero if it has none. */
    public Real diffusion() {
      return Noise.size(List.copyOf(noise.terms().values()));
    }
  }

  /**
   * A state at a series' first node. It may use parameters, inputs, forces and time, but no state.
   */
  public sealed interface Initial {
    /** A formula. */
    record Fixed(Real value) implements Initial {}

    /**
     * A draw from a continuous distribution.
     *
     * @param bijector frees the distribution's support, as for a parameter
     */
    record Drawn(Distribution distribution, @Nullable Bijector bijector) implements Initial {}
  }

  /**
   * A known signal, which is read from a column and is either held or interpolated linearly.
   *
   * @param levels the number that each text stands for; none if the column holds numbers
   */
  public record Input(
      String name,
      Real symbol,
      String column,
      Selection where,
      Interpolation interpolation,
      Map<String, Double> levels,
      String place) {
    /** What it is between its rows. Where the model does not say, it is linear if that is plain. */
    public enum Interpolation {
      HOLD,
      LINEAR,
      UNSTATED
    }

    /** Whether it keeps each value until its next row. */
    public boolean held() {
      return interpolation == Interpolation.HOLD;
    }
  }

  /**
   * One observed column, or some of its rows.
   *
   * @param distribution written on {@code slots} and constants alone
   * @param slots a symbol for each argument that is not constant, at any depth of nesting
   * @param arguments what the slots stand for
   * @param covariates the other columns that the arguments use
   * @param text the distribution with its arguments, in which {@code ...} stands for each slot
   */
  public record Observation(
      String name,
      String column,
      Selection where,
      Distribution distribution,
      List<Real> slots,
      List<Real> arguments,
      List<Covariate> covariates,
      List<Total> totals,
      Sharing sharing,
      String text,
      String place) {
    /**
     * The symbols for what each reading gives: its covariates, its totals' depths, and then the
     * cells that it shares errors with.
     */
    public List<Real> knowns() {
      return Streams.concat(
              covariates.stream().map(Covariate::symbol),
              totals.stream().map(Total::depth),
              sharing.knowns().stream())
          .toList();
    }

    /** The place in the {@link #knowns} of the first that tells of an earlier column. */
    public int firstShared() {
      return covariates.size() + totals.size();
    }

    /** One of its cells as if its row had no other, so that its distribution is the marginal. */
    public Mesh.Reading alone(Mesh.Reading cell) {
      double[] knowns = cell.covariates().clone();
      Arrays.fill(knowns, firstShared(), knowns.length, 0);
      return new Mesh.Reading(
          cell.node(), cell.observation(), cell.row(), cell.value(), knowns, cell.windows());
    }
  }

  /** The symbol for another column's value in the same row. */
  public record Covariate(String column, Real symbol) {}

  /** Something that is reported. */
  public record Quantity(String name, Kind kind, Real value) {
    /** The part of the model that declares a quantity. */
    public enum Kind {
      PARAMETER,
      FORCE,
      STATE,
      DEFINITION,
      EFFECT,
      SERIES_DEFINITION;

      public boolean isPerSeries() {
        return this == EFFECT || this == SERIES_DEFINITION;
      }

      public boolean isDefinition() {
        return this == DEFINITION || this == SERIES_DEFINITION;
      }
    }
  }
}
