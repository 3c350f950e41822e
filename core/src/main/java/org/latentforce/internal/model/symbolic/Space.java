package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Real;

/**
 * What a model has in space.
 *
 * @param sensors where an observation reads, by its name, if it reads at one place
 * @param probes each position of an {@code at} that is not constant
 * @param diffusivities those that are not constant, each once
 */
public record Space(
    List<Lattice> lattices,
    List<Field> fields,
    Map<String, List<Coordinate>> sensors,
    List<Probe> probes,
    List<Diffusivity> diffusivities) {
  public static final Space NONE = new Space(List.of(), List.of(), Map.of(), List.of(), List.of());

  /**
   * Paths that lie along a line or over a plane.
   *
   * @param axes the index of each axis
   * @param shape how many positions each axis has
   * @param members their names, with the first axis varying slowest
   * @param positions {@code [member][axis]}
   * @param ofCells whether they are states, and every axis is a grid
   */
  public record Lattice(
      String name,
      List<String> axes,
      List<Integer> shape,
      List<String> members,
      double[][] positions,
      boolean ofCells) {}

  /**
   * A lattice of forces, which a basis stands for.
   *
   * @param functions how many the basis has
   * @param omitted the share of the variance that it leaves out, in the parameters
   * @param tolerance any that is below this gives it more functions
   * @param complete whether it leaves nothing out
   * @param uncertain whether parameters shape its kernel, so that what is left out may be more at
   *     another peak
   * @param named whether the model names its tolerance
   */
  public record Field(
      Lattice lattice,
      int functions,
      Real omitted,
      double tolerance,
      boolean complete,
      boolean uncertain,
      boolean named,
      Widening widening) {}

  /** Chooses a field's basis again. */
  @FunctionalInterface
  public interface Widening {
    /**
     * The file that gives the model its basis for another tolerance, or a step towards that, by its
     * name.
     */
    Map<String, byte[]> at(double tolerance);
  }

  /**
   * The coefficient of a {@code diffusion} in some cell.
   *
   * @param key the first that uses it
   */
  public record Diffusivity(Real value, String key, String place) {}

  /**
   * A position at which a formula reads a grid.
   *
   * @param name the observation, the event or the key that reads it
   */
  public record Probe(Coordinate axis, String name, When when, String place) {
    /** When it is read. */
    public enum When {
      AT_CELLS,
      AT_EVENTS,
      ALWAYS
    }
  }

  /**
   * A sensor's position along one axis, and the limits of that axis.
   *
   * @param value a constant, a covariate's symbol, or any formula
   */
  public record Coordinate(Real value, double lower, double upper) {
    /** A formula's rounding may put a position at an end this share of the axis beyond it. */
    private static final double ROUNDING = 1e-9;

    /** Whether a position is known to be off the axis. */
    public boolean excludes(double position) {
      double slack = ROUNDING * (upper - lower);
      return position < lower - slack || position > upper + slack;
    }
  }

  /** The covariates on which an observation's position depends. */
  public List<Covariate> placing(Observation observation) {
    return placing(observation, sensors.getOrDefault(observation.name(), List.of()));
  }

  /** The same for some of its coordinates. */
  public static List<Covariate> placing(Observation observation, List<Coordinate> coordinates) {
    List<Real> position = coordinates.stream().map(Coordinate::value).toList();
    Tracer tracer = new Tracer();
    return observation.covariates().stream()
        .filter(each -> tracer.uses(position, List.of(each.symbol())))
        .toList();
  }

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
