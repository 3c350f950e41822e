package org.latentforce.internal.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.spi.Real;

/**
 * What a model has in space.
 *
 * @param sensors where an observation reads, by its name, if it reads at one place
 */
public record Space(
    List<Lattice> lattices, List<Field> fields, Map<String, List<Coordinate>> sensors) {
  public static final Space NONE = new Space(List.of(), List.of(), Map.of());

  /**
   * Paths that lie along a line or over a plane.
   *
   * @param shape how many positions each axis has
   * @param members their names, with the first axis varying slowest
   * @param positions {@code [member][axis]}
   */
  public record Lattice(
      String name, List<Integer> shape, List<String> members, double[][] positions) {}

  /**
   * A lattice of forces, which a basis stands for.
   *
   * @param functions how many the basis has
   * @param omitted the share of the variance that it leaves out, in the parameters
   */
  public record Field(Lattice lattice, int functions, Real omitted, double tolerance) {}

  /**
   * A sensor's position along one axis, and the limits of that axis.
   *
   * @param value a constant, a covariate's symbol, or any formula
   */
  public record Coordinate(Real value, double lower, double upper) {}

  /**
   * Whether a path is one of those that a few of its lattice's stand for, where each takes a panel.
   */
  public boolean crowds(String path) {
    String name = path.replace("'", "");
    return lattices.stream()
        .anyMatch(each -> each.members.contains(name) && !samples(each).contains(name));
  }

  /**
   * A quarter, a half and three quarters of the way along the line, or along the plane's diagonal.
   */
  private static List<String> samples(Lattice lattice) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(
            quarter ->
                lattice.members.get(
                    lattice.shape.stream()
                        .reduce(0, (place, size) -> place * size + size * quarter / 4)))
        .toList();
  }
}
