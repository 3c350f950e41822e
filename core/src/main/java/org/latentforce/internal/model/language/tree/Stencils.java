package org.latentforce.internal.model.language.tree;

import static org.latentforce.internal.model.language.syntax.Syntax.call;
import static org.latentforce.internal.model.language.syntax.Syntax.number;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.symbolic.Edition;

/**
 * Writes out {@code diffusion}, {@code advection} and {@code at} for one place in a model. Each
 * takes a formula that holds a grid's indices, and reads it in the cells around. They are finite
 * volumes: what leaves one cell enters the next.
 */
public final class Stencils {
  /**
   * Stands around the position of an {@code at}, with the axis's limits, its number, and 1 if it is
   * periodic. No model can declare it.
   */
  public static final String WITHIN = "within__";

  /** Stands around the coefficient of a {@code diffusion}. No model can declare it. */
  public static final String DIFFUSIVITY = "diffusivity__";

  /** Stands around the coefficients of two cells, and the index of their axis. */
  public static final String BETWEEN = "between__";

  /** Stands around a cell's coefficient, what diffuses in it, and the value at its fixed end. */
  private static final String AT_END = "at_end__";

  /** The calls that give a coefficient on a face. No model can declare them. */
  public static final Set<String> FACES = Set.of(BETWEEN, AT_END);

  static final String AT = "at";
  private static final String DIFFUSION = "diffusion";
  static final Set<String> NAMES = Set.of(DIFFUSION, "advection", AT);
  private static final String ENDS = "ends";
  private static final Syntax ZERO = number(0);
  private static final Syntax TWO = number(2);

  private final Substitution substitution;
  private final Entry user;
  private final Map<String, Integer> bound;

  Stencils(Substitution substitution, Entry user, Map<String, Integer> bound) {
    this.substitution = substitution;
    this.user = user;
    this.bound = bound;
  }

  /** The formula that a call of one of the {@link #NAMES} stands for. */
  Syntax expand(Syntax.Call call) {
    String name = call.name();
    List<Syntax> arguments = call.positional();
    Syntax ends = call.named().get(ENDS);
    boolean reads = name.equals(AT);
    Syntax formula = arguments.size() < 2 ? ZERO : arguments.get(reads ? 0 : 1);
    List<Grid> axes =
        substitution.gridsIn(formula).stream()
            .map(grid -> ends == null ? grid : grid.withEnds(Grid.ends(items(ends), user)))
            .toList();
    List<Syntax> others =
        reads || arguments.size() != 2
            ? arguments.stream().skip(1).toList()
            : items(arguments.get(0));
    boolean shared = name.equals(DIFFUSION) && others.size() == 1;
    if (axes.isEmpty()
        || !Set.of(ENDS).containsAll(call.named().keySet())
        || (!reads && arguments.size() != 2)
        || (others.size() != axes.size() && !shared)) {
      throw user.error(
          name + " has the wrong arguments",
          "Write diffusion(coefficient, x_{i}), advection(velocity, x_{i}) or at(x_{i}, position), with the index of a grid. On a plane, give a list of two velocities, or two positions.");
    }
    if (reads) {
      return interpolation(
          formula,
          ends == null ? axes.stream().map(Grid::unfixed).toList() : axes,
          others,
          0,
          bound);
    }
    return Syntax.sum(
        IntStream.range(0, axes.size())
            .mapToObj(axis -> balance(name, others.get(shared ? 0 : axis), formula, axes.get(axis)))
            .toList());
  }

  private static List<Syntax> items(Syntax value) {
    return value instanceof Syntax.Sequence list ? list.items() : List.of(value);
  }

  /** What enters a cell along one axis, less what leaves it. */
  private Syntax balance(String name, Syntax coefficient, Syntax formula, Grid grid) {
    Integer cell = bound.get(grid.index());
    if (cell == null) {
      throw user.error(
          name + " has no cell",
          "Give it a definition whose key holds {" + grid.index() + "}, and use that here.");
    }
    IntFunction<Syntax> flux =
        face ->
            name.equals(DIFFUSION)
                ? diffusive(coefficient, formula, grid, face)
                : carried(coefficient, formula, grid, face);
    return flux.apply(cell).minus(flux.apply(cell + 1)).over(here(grid.width()));
  }

  /** Through the face below a cell, upwards. */
  private Syntax diffusive(Syntax coefficient, Syntax formula, Grid grid, int face) {
    return conductance(call(DIFFUSIVITY, coefficient), formula, grid, face)
        .times(value(formula, grid, face - 1).minus(value(formula, grid, face)))
        .over(here(grid.width()));
  }

  /**
   * Third-order and biased upwind, since plain upwinding would pass for diffusion, and central
   * differences would ring.
   */
  private Syntax carried(Syntax velocity, Syntax formula, Grid grid, int face) {
    IntFunction<Syntax> near = offset -> value(formula, grid, face + offset);
    Syntax rising = call("max", onFace(velocity, grid, face), ZERO);
    Syntax falling = call("min", onFace(velocity, grid, face), ZERO);
    if (grid.isPeriodic() || (face > 0 && face < grid.cells())) {
      return upwind(rising, near.apply(-2), near.apply(-1), near.apply(0))
          .plus(upwind(falling, near.apply(1), near.apply(0), near.apply(-1)));
    }
    int end = face == 0 ? 0 : 1;
    if (grid.ends().get(end).equals(Grid.CLOSED)) {
      return ZERO;
    }
    Syntax inside = near.apply(-end);
    Syntax outside = grid.fixed(end).map(this::here).orElse(inside);
    return rising
        .times(end == 0 ? outside : inside)
        .plus(falling.times(end == 0 ? inside : outside));
  }

  /** The flux through a face, from the two cells before it and the one after. */
  private static Syntax upwind(Syntax speed, Syntax far, Syntax before, Syntax after) {
    return speed.times(number(5).times(before).plus(TWO.times(after)).minus(far)).over(number(6));
  }

  private Syntax conductance(Syntax coefficient, Syntax formula, Grid grid, int face) {
    if (substitution.edition().isBefore(Edition.THIRD)) {
      return onFace(coefficient, grid, face);
    }
    if (grid.isPeriodic() || (face > 0 && face < grid.cells())) {
      return onFace(
          coefficient,
          grid,
          face,
          (below, above) -> call(BETWEEN, below, above, new Syntax.Quoted(grid.index())));
    }
    int end = face == 0 ? 0 : 1;
    Syntax own = onFace(coefficient, grid, face);
    return grid.fixed(end)
        .map(fixed -> call(AT_END, own, value(formula, grid, face - end), here(fixed)))
        .orElse(own);
  }

  private Syntax onFace(Syntax coefficient, Grid grid, int face) {
    return onFace(coefficient, grid, face, (below, above) -> below.plus(above).over(TWO));
  }

  private Syntax onFace(Syntax coefficient, Grid grid, int face, BinaryOperator<Syntax> mean) {
    Grid level = grid.isPeriodic() ? grid : grid.withEnds(List.of(Grid.CLOSED, Grid.CLOSED));
    Syntax below = value(coefficient, level, face - 1);
    Syntax above = value(coefficient, level, face);
    return below.equals(above) ? below : mean.apply(below, above);
  }

  private Syntax value(Syntax formula, Grid grid, int cell) {
    return value(grid, cell, bound, there -> substitution.apply(formula, there));
  }

  /** Something in a cell, or in the image of one beyond an end. */
  private Syntax value(
      Grid grid,
      int cell,
      Map<String, Integer> around,
      Function<Map<String, Integer>, Syntax> read) {
    int inside =
        grid.isPeriodic()
            ? Math.floorMod(cell, grid.cells())
            : Math.max(0, Math.min(grid.cells() - 1, cell));
    Map<String, Integer> there = new HashMap<>(around);
    there.put(grid.index(), inside);
    Syntax own = read.apply(there);
    if (cell != inside && grid.ends().get(cell < 0 ? 0 : 1).equals(Grid.STRAIGHT)) {
      return TWO.times(own).minus(value(grid, 2 * inside - cell, around, read));
    }
    return grid.fixed(cell < 0 ? 0 : 1)
        .filter(any -> cell != inside)
        .map(value -> TWO.times(substitution.apply(value, there)).minus(own))
        .orElse(own);
  }

  /** Linear between the cells' middles, along this axis and each later one. */
  private Syntax interpolation(
      Syntax formula,
      List<Grid> axes,
      List<Syntax> positions,
      int axis,
      Map<String, Integer> around) {
    if (axis == axes.size()) {
      return substitution.apply(formula, around);
    }
    Grid grid = axes.get(axis);
    Syntax place =
        call(
                WITHIN,
                positions.get(axis),
                grid.from(),
                grid.to(),
                number(axis),
                number(grid.isPeriodic() ? 1 : 0))
            .minus(grid.from())
            .over(grid.width());
    return Syntax.sum(
        IntStream.rangeClosed(-1, grid.cells())
            .mapToObj(
                cell ->
                    call(
                            "max",
                            ZERO,
                            number(1).minus(call("abs", here(place).minus(number(cell + 0.5)))))
                        .times(
                            value(
                                grid,
                                cell,
                                around,
                                there -> interpolation(formula, axes, positions, axis + 1, there))))
            .toList());
  }

  private Syntax here(Syntax formula) {
    return substitution.apply(formula, bound);
  }
}
