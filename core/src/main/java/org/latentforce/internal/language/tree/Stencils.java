package org.latentforce.internal.language.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  private static final Pattern CALL =
      Pattern.compile("(?<![\\p{L}\\p{N}_`])(diffusion|advection|at)\\s*+\\(");
  private static final Pattern ENDS = Pattern.compile("ends\\s*+=(.*)", Pattern.DOTALL);

  private final Indices indices;
  private final Entry user;
  private final Map<String, Integer> bound;

  Stencils(Indices indices, Entry user, Map<String, Integer> bound) {
    this.indices = indices;
    this.user = user;
    this.bound = bound;
  }

  /** A text with each such call written out, but for those of a plugin's function of that name. */
  String rewrite(String text, Predicate<String> taken) {
    StringBuilder out = new StringBuilder();
    Matcher call = CALL.matcher(text);
    int done = 0;
    while (call.find(done)) {
      int close = closing(text, call.end());
      boolean ours = close < text.length() && !taken.test(call.group(1));
      out.append(text, done, ours ? call.start() : call.end());
      if (ours) {
        out.append('(')
            .append(expand(call.group(1), Commas.split(text.substring(call.end(), close))))
            .append(')');
      }
      done = ours ? close + 1 : call.end();
    }
    return out.append(text, done, text.length()).toString();
  }

  private static int closing(String text, int from) {
    int at = from;
    for (int depth = 1; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    return at;
  }

  private String expand(String name, List<String> given) {
    Matcher ends = ENDS.matcher(given.get(given.size() - 1));
    boolean ended = ends.matches();
    List<String> arguments = given.subList(0, given.size() - (ended ? 1 : 0));
    boolean reads = name.equals("at");
    String formula = arguments.size() < 2 ? "" : arguments.get(reads ? 0 : 1);
    List<Grid> axes =
        indices.gridsIn(formula).stream()
            .map(grid -> ended ? grid.withEnds(Grid.ends(items(ends.group(1)), user)) : grid)
            .toList();
    List<String> others =
        reads || arguments.size() != 2
            ? arguments.stream().skip(1).toList()
            : items(arguments.get(0));
    boolean shared = name.equals("diffusion") && others.size() == 1;
    if (axes.isEmpty()
        || (!reads && arguments.size() != 2)
        || (others.size() != axes.size() && !shared)) {
      throw user.error(
          name + " has the wrong arguments",
          "Write diffusion(coefficient, x_{i}), advection(velocity, x_{i}) or at(x_{i}, position), with the index of a grid. On a plane, give a list of two velocities, or two positions.");
    }
    if (reads) {
      return interpolation(
          formula, ended ? axes : axes.stream().map(Grid::unfixed).toList(), others, 0, bound);
    }
    return IntStream.range(0, axes.size())
        .mapToObj(axis -> balance(name, others.get(shared ? 0 : axis), formula, axes.get(axis)))
        .collect(Collectors.joining(" + "));
  }

  private static List<String> items(String text) {
    String list = text.strip();
    return list.startsWith("[") && list.endsWith("]")
        ? Commas.split(list.substring(1, list.length() - 1))
        : List.of(list);
  }

  /** What enters a cell along one axis, less what leaves it. */
  private String balance(String name, String coefficient, String formula, Grid grid) {
    Integer cell = bound.get(grid.index());
    if (cell == null) {
      throw user.error(
          name + " has no cell",
          "Give it a definition whose key holds {" + grid.index() + "}, and use that here.");
    }
    IntFunction<String> flux =
        face ->
            name.equals("diffusion")
                ? diffusive(coefficient, formula, grid, face)
                : carried(coefficient, formula, grid, face);
    return "((%s) - (%s)) / %s".formatted(flux.apply(cell), flux.apply(cell + 1), grid.width());
  }

  /** Through the face below a cell, upwards. */
  private String diffusive(String coefficient, String formula, Grid grid, int face) {
    return "%s * (%s - %s) / %s"
        .formatted(
            onFace("%s((%s))".formatted(DIFFUSIVITY, coefficient), grid, face),
            value(formula, grid, face - 1),
            value(formula, grid, face),
            grid.width());
  }

  /**
   * Third-order and biased upwind, since plain upwinding would pass for diffusion, and central
   * differences would ring.
   */
  private String carried(String velocity, String formula, Grid grid, int face) {
    IntFunction<String> near = offset -> value(formula, grid, face + offset);
    String below;
    String above;
    if (grid.isPeriodic() || (face > 0 && face < grid.cells())) {
      below = "(5 * %s + 2 * %s - %s) / 6".formatted(near.apply(-1), near.apply(0), near.apply(-2));
      above = "(5 * %s + 2 * %s - %s) / 6".formatted(near.apply(0), near.apply(-1), near.apply(1));
    } else {
      int end = face == 0 ? 0 : 1;
      if (grid.ends().get(end).equals(Grid.CLOSED)) {
        return "0";
      }
      String inside = near.apply(-end);
      String outside = grid.fixed(end).map(value -> written(value, bound)).orElse(inside);
      below = end == 0 ? outside : inside;
      above = end == 0 ? inside : outside;
    }
    String speed = onFace(velocity, grid, face);
    return "max(%s, 0) * %s + min(%s, 0) * %s".formatted(speed, below, speed, above);
  }

  private String onFace(String coefficient, Grid grid, int face) {
    Grid level = grid.isPeriodic() ? grid : grid.withEnds(List.of(Grid.CLOSED, Grid.CLOSED));
    String below = value(coefficient, level, face - 1);
    String above = value(coefficient, level, face);
    return below.equals(above) ? below : "((%s + %s) / 2)".formatted(below, above);
  }

  private String value(String formula, Grid grid, int cell) {
    return value(grid, cell, bound, there -> written(formula, there));
  }

  /** Something in a cell, or in the image of one beyond an end. */
  private String value(
      Grid grid,
      int cell,
      Map<String, Integer> around,
      Function<Map<String, Integer>, String> read) {
    int inside =
        grid.isPeriodic()
            ? Math.floorMod(cell, grid.cells())
            : Math.max(0, Math.min(grid.cells() - 1, cell));
    Map<String, Integer> there = new HashMap<>(around);
    there.put(grid.index(), inside);
    String own = read.apply(there);
    if (cell != inside && grid.ends().get(cell < 0 ? 0 : 1).equals(Grid.STRAIGHT)) {
      return "(2 * %s - %s)".formatted(own, value(grid, 2 * inside - cell, around, read));
    }
    return grid.fixed(cell < 0 ? 0 : 1)
        .filter(any -> cell != inside)
        .map(value -> "(2 * %s - %s)".formatted(written(value, there), own))
        .orElse(own);
  }

  /** Linear between the cells' middles, along this axis and each later one. */
  private String interpolation(
      String formula,
      List<Grid> axes,
      List<String> positions,
      int axis,
      Map<String, Integer> around) {
    if (axis == axes.size()) {
      return written(formula, around);
    }
    Grid grid = axes.get(axis);
    String place =
        "(%s(%s, %s, %s, %s, %s) - (%s)) / %s"
            .formatted(
                WITHIN,
                written(positions.get(axis), bound),
                grid.from(),
                grid.to(),
                axis,
                grid.isPeriodic() ? 1 : 0,
                grid.from(),
                grid.width());
    return IntStream.rangeClosed(-1, grid.cells())
        .mapToObj(
            cell ->
                "max(0, 1 - abs(%s - %s)) * %s"
                    .formatted(
                        place,
                        cell + 0.5,
                        value(
                            grid,
                            cell,
                            around,
                            there -> interpolation(formula, axes, positions, axis + 1, there))))
        .collect(Collectors.joining(" + ", "(", ")"));
  }

  private String written(String formula, Map<String, Integer> there) {
    return "(" + indices.written(formula, there, user) + ")";
  }
}
