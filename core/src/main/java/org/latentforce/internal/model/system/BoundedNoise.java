package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Noise.Bounding;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.symbolic.Wiener;
import org.latentforce.internal.model.system.BoundedDraw.Approach;
import org.latentforce.internal.model.system.Zeros.Zero;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * The Wiener processes that must not carry the states through a wall. No transition sees them. They
 * act for half a step before it and half a step after, in reverse order, which is Strang's
 * splitting. With the drift on the outside instead, no state could end a step near its wall.
 *
 * <p>A wall holds if all the noise across it vanishes there, or if some has no value beyond it. The
 * limits of a bijector hold too, for these processes and for any that is shared. Each process moves
 * the states along its coefficients, so whatever total those conserve is kept.
 */
final class BoundedNoise {
  /** Noise leaves this share of the terms in a gap, so that rounding cannot close it. */
  private static final double MARGIN = 1e-13;

  /** Nearer to a wall than this the noise is off, as its derivatives would overflow. */
  private static final double LEAST_GAP = 1e-30;

  /** One end of a step, where the forces and the signals are known. */
  interface End {
    /** Some formulas at some states. */
    List<Real> values(List<Real> formulas, List<Real> states);

    /** The same for the coefficients of one process, which may switch within the step. */
    List<Real> coefficients(List<Real> formulas, List<Real> states);
  }

  /** What a process does to some states. */
  private interface Push {
    /** Changes them, given the root of the time that passes. */
    void move(List<Real> states, End end, Real root, Real normal);
  }

  private final Tracer tracer;
  private final List<State> declared;
  private final List<Real> symbols;
  private final List<Wiener> others = new ArrayList<>();
  private final List<List<Push>> processes = new ArrayList<>();
  private final Set<Wall> walls = new LinkedHashSet<>();

  BoundedNoise(Tracer tracer, List<State> states, List<Wiener> all) {
    this.tracer = tracer;
    declared = states;
    symbols = states.stream().map(State::symbol).toList();
    List<Real> coefficients = all.stream().flatMap(each -> each.coefficients().stream()).toList();
    boolean additive =
        all.stream().noneMatch(Wiener::isShared) && !tracer.uses(coefficients, symbols);
    if (additive || bounding() == Bounding.NONE) {
      others.addAll(all);
      return;
    }
    Zeros zeros = new Zeros(tracer, symbols, coefficients);
    Set<Wall> limits = limits(zeros);
    coefficients.forEach(each -> walls.addAll(zeros.of(each).keySet()));
    walls.removeIf(wall -> !holds(wall, all, zeros));
    Set<Wall> both = new LinkedHashSet<>(walls);
    both.addAll(limits);
    for (Wiener process : all) {
      if ((process.isShared() ? both : walls).stream().anyMatch(wall -> crosses(process, wall))) {
        processes.add(parts(process, zeros).stream().map(part -> push(part, both, zeros)).toList());
      } else {
        others.add(continued(process, zeros));
      }
    }
  }

  /** The processes that are left to the transition. */
  List<Wiener> others() {
    return List.copyOf(others);
  }

  /** For each wall on which noise vanishes, a formula whose sign tells the side. */
  List<Real> gaps() {
    return walls.stream().map(Wall::gap).toList();
  }

  /** The states after one half of a step's noise. */
  List<Real> half(List<Real> from, End end, Real size, Supplier<Real> innovation, boolean second) {
    List<Real> states = new ArrayList<>(from);
    Real root = size.times(0.5).sqrt();
    for (int k = 0; k < processes.size(); k++) {
      Real normal = innovation.get();
      processes
          .get(second ? processes.size() - 1 - k : k)
          .forEach(push -> push.move(states, end, root, normal));
    }
    return states;
  }

  /** That of every state with noise. */
  private Bounding bounding() {
    return declared.stream()
        .map(state -> state.noise().bounding())
        .reduce(Bounding.NONE, (a, b) -> a == Bounding.NONE ? b : a);
  }

  private static Wiener continued(Wiener process, Zeros zeros) {
    return process.with(process.coefficients().stream().map(zeros::continued).toList());
  }

  private Set<Wall> limits(Zeros zeros) {
    Set<Wall> limits = new LinkedHashSet<>();
    for (State state : declared) {
      Bijector bijector = state.bijector();
      Support range = bijector == null ? Support.REAL : bijector.range();
      if (range.boundedBelow()) {
        limits.add(zeros.wall(state.symbol().minus(range.lower())));
      }
      if (range.boundedAbove()) {
        limits.add(zeros.wall(range.upper().minus(state.symbol())));
      }
    }
    return limits;
  }

  private static boolean crosses(Wiener process, Wall wall) {
    return process.states().stream().anyMatch(wall.slopes()::containsKey);
  }

  /** How a process vanishes on a wall that it crosses; nothing if it does not. */
  private static List<Zero> vanishing(Wiener process, Wall wall, Zeros zeros) {
    List<Zero> found = new ArrayList<>();
    for (int k = 0; k < process.states().size(); k++) {
      if (wall.slopes().containsKey(process.states().get(k))) {
        Zero zero = zeros.of(process.coefficients().get(k)).get(wall);
        if (zero == null) {
          return List.of();
        }
        found.add(zero);
      }
    }
    return found;
  }

  private boolean holds(Wall wall, List<Wiener> all, Zeros zeros) {
    List<List<Zero>> across =
        all.stream()
            .filter(process -> crosses(process, wall))
            .map(process -> vanishing(process, wall, zeros))
            .toList();
    if (across.isEmpty()) {
      return false;
    }
    return across.stream().flatMap(List::stream).anyMatch(Zeros::isEdge)
        || (bounding() == Bounding.ALL && across.stream().noneMatch(List::isEmpty));
  }

  /**
   * Where each coefficient vanishes with its own state and uses none of the others, no total can be
   * conserved. Each state then takes the move that suits it, on the same innovation.
   */
  private List<Wiener> parts(Wiener process, Zeros zeros) {
    List<Wiener> parts = new ArrayList<>();
    for (int k = 0; k < process.states().size(); k++) {
      int state = process.states().get(k);
      List<Real> own = List.of(process.coefficients().get(k));
      List<Real> rest =
          process.states().stream().filter(i -> i != state).map(symbols::get).toList();
      if (tracer.uses(own, rest)
          || zeros.of(own.get(0)).keySet().stream()
              .noneMatch(wall -> wall.slopes().containsKey(state))) {
        return List.of(process);
      }
      parts.add(new Wiener(process.name(), List.of(state), own));
    }
    return parts;
  }

  private Push push(Wiener process, Set<Wall> around, Zeros zeros) {
    Map<Wall, Real> powers = new LinkedHashMap<>();
    for (Wall wall : around) {
      if (crosses(process, wall)) {
        powers.put(
            wall,
            vanishing(process, wall, zeros).stream()
                .map(Zero::power)
                .reduce(Real::min)
                .orElse(Real.ZERO));
      }
    }
    Wiener continued = continued(process, zeros);
    if (!process.isShared() && powers.size() == 1) {
      int state = process.states().get(0);
      Wall wall = powers.keySet().iterator().next();
      Real slope = wall.slopes().getOrDefault(state, Real.ZERO);
      Real rate = slope(continued.coefficients().get(0), state);
      if (powers.getOrDefault(wall, Real.ZERO).constant().orElse(0) == 1
          && slope.constant().isPresent()
          && slope(rate, state).isZero()) {
        return new Proportional(state, wall.gap().dividedBy(slope), rate);
      }
    }
    return new AlongLine(continued, powers);
  }

  private Real slope(Real formula, int state) {
    return tracer.gradient(formula, List.of(symbols.get(state))).get(0);
  }

  /** Noise of {@code rate · distance}, under which the distance is exactly lognormal. */
  private record Proportional(int state, Real distance, Real rate) implements Push {
    @Override
    public void move(List<Real> states, End end, Real root, Real normal) {
      Real spread = end.coefficients(List.of(rate), states).get(0).times(root);
      Real gap = end.values(List.of(distance), states).get(0);
      Real growth = spread.times(normal.minus(spread.times(0.5))).exp();
      states.set(state, states.get(state).minus(gap).plus(gap.times(growth)));
    }
  }

  /** Any other noise, with the power in which it vanishes on each wall that it crosses. */
  private record AlongLine(Wiener process, Map<Wall, Real> powers) implements Push {
    @Override
    public void move(List<Real> states, End end, Real root, Real normal) {
      List<Real> spreads =
          end.coefficients(process.coefficients(), states).stream().map(root::times).toList();
      List<Approach> approaches = new ArrayList<>();
      Real open = Real.ONE;
      for (Map.Entry<Wall, Real> each : powers.entrySet()) {
        Map<Integer, Real> slopes = new LinkedHashMap<>(each.getKey().slopes());
        slopes.replaceAll((i, slope) -> end.values(List.of(slope), states).get(0));
        Real speed =
            IntStream.range(0, spreads.size())
                .mapToObj(
                    k ->
                        spreads
                            .get(k)
                            .times(slopes.getOrDefault(process.states().get(k), Real.ZERO)))
                .reduce(Real.ZERO, Real::plus);
        Real margin =
            slopes.entrySet().stream()
                .map(
                    slope -> slope.getValue().times(states.get(slope.getKey())).abs().times(MARGIN))
                .reduce(Real.of(LEAST_GAP), Real::plus);
        List<Real> there = end.values(List.of(each.getKey().gap(), each.getValue()), states);
        Real gap = there.get(0);
        Real clear = gap.abs().minus(margin.times(2));
        Real room = clear.ifPositive(gap.minus(gap.ifPositive(margin, margin.negate())), Real.ONE);
        approaches.add(new Approach(speed.dividedBy(room), there.get(1)));
        open = clear.ifPositive(open, speed.abs().ifPositive(Real.ZERO, open));
      }
      Real draw = new BoundedDraw(approaches).at(normal).times(open);
      for (int k = 0; k < spreads.size(); k++) {
        int state = process.states().get(k);
        states.set(state, states.get(state).plus(spreads.get(k).times(draw)));
      }
    }
  }
}
