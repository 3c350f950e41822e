package org.latentforce.internal.model.language;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Family;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.Space.Lattice;
import org.latentforce.spi.Real;

/** Where a model's names lie in space, and where its observations read them. */
final class Lattices {
  private final List<Family> families;
  private final Context context;
  private final IdentityHashMap<Family, Lattice> located = new IdentityHashMap<>();

  Lattices(List<Family> families, Context context) {
    this.families = families;
    this.context = context;
  }

  /** Those that a section declares. */
  List<Family> families(Entry section) {
    return families.stream().filter(each -> each.section().equals(section.name())).toList();
  }

  /** Refuses an end that is neither a known kind nor a value. */
  void requireEnd(Entry end) {
    if (context.declaration(end.text()).isEmpty() && !context.names().contains(end.text())) {
      throw end.error(
          "unknown end " + Entry.quote(end.text()),
          "Write closed, open, periodic, or the value that is fixed there. An end that absorbs is 0.");
    }
  }

  /** A family's lattice, once the names in its positions are resolved. */
  Lattice of(Family family) {
    return located.computeIfAbsent(family, this::locate);
  }

  /**
   * All that lies in space, once every name is resolved.
   *
   * @param observing the scope of each observation, by its name
   */
  Space space(List<Space.Field> fields, Map<String, Scope> observing) {
    List<Lattice> lattices = families.stream().filter(this::variesInTime).map(this::of).toList();
    Map<String, List<Space.Coordinate>> sensors = new HashMap<>();
    observing.forEach(
        (name, scope) -> sensor(scope, lattices).ifPresent(place -> sensors.put(name, place)));
    return new Space(
        lattices, fields, Map.copyOf(sensors), context.probes(), context.diffusivities());
  }

  private boolean variesInTime(Family family) {
    return family.members().stream()
        .allMatch(member -> context.value(member.name()).level().above(Level.SERIES));
  }

  /** The position of an {@code at}, or else the one position whose names are used. */
  private static Optional<List<Space.Coordinate>> sensor(Scope scope, List<Lattice> lattices) {
    if (!scope.coordinates().isEmpty()) {
      return Optional.of(scope.coordinates()).filter(any -> scope.hasOnePosition());
    }
    List<List<Double>> used =
        lattices.stream()
            .flatMap(
                each ->
                    IntStream.range(0, each.members().size())
                        .filter(i -> scope.uses(each.members().get(i)))
                        .mapToObj(i -> Doubles.asList(each.positions()[i])))
            .distinct()
            .toList();
    return used.stream()
        .filter(any -> used.size() == 1)
        .findAny()
        .map(
            place ->
                place.stream()
                    .map(value -> new Space.Coordinate(Real.of(value), value, value))
                    .toList());
  }

  private Lattice locate(Family family) {
    return new Lattice(
        family.name(),
        family.axes(),
        family.shape(),
        family.members().stream().map(Family.Member::name).toList(),
        family.members().stream()
            .map(
                member ->
                    member.position().stream()
                        .mapToDouble(
                            each ->
                                new Scope(context, Level.CONSTANT)
                                    .finite(Term.of(each))
                                    .constant()
                                    .orElseThrow())
                        .toArray())
            .toArray(double[][]::new),
        family.ofCells());
  }
}
