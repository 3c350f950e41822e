package org.latentforce.internal.model.language.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds what lies in space: the forces of each field, and the states and definitions that have a
 * field's or a grid's indices.
 */
final class Families {
  static final String FIELDS = "fields";
  private static final String INDEX = "index";
  private static final String AT = "at";

  /** Some indices, the formula of each one's coordinate, and those whose ends are joined. */
  private record Domain(List<String> axes, List<Entry> at, List<String> rings) {}

  private final Indices indices;
  private final List<Domain> domains = new ArrayList<>();
  private final List<Family> all = new ArrayList<>();

  /** Reads a model whose indices are not yet written out. */
  Families(Indices indices, Entry root) {
    this.indices = indices;
    for (Entry field : root.section(FIELDS).children()) {
      Domain domain = domain(field);
      domains.add(domain);
      add(
          FIELDS,
          field,
          field.name()
              + domain.axes.stream().map(axis -> "_{" + axis + "}").collect(Collectors.joining()),
          domain);
    }
    for (String section : List.of("states", "definitions")) {
      for (Entry entry : root.section(section).children()) {
        domainOf(entry).ifPresent(domain -> add(section, entry, entry.name(), domain));
      }
    }
  }

  List<Family> all() {
    return List.copyOf(all);
  }

  /** The fields' section without the keys that have been read here. */
  static Node rest(Node fields) {
    Node.Block rest = (Node.Block) fields;
    for (String field : ((Node.Block) fields).entries().keySet()) {
      for (String key : List.of(INDEX, AT)) {
        rest = Trees.set(rest, List.of(field, key), null, fields.place());
      }
    }
    return rest;
  }

  private Domain domain(Entry field) {
    Entry index =
        field
            .allowing(List.of(INDEX, AT, "time", "space", "tolerance"))
            .require(INDEX, "Name the index of its positions, as in index = i.");
    List<String> axes = index.items().stream().map(Entry::text).toList();
    if (axes.isEmpty() || axes.size() > 2 || Set.copyOf(axes).size() < axes.size()) {
      throw index.fault(
          "names " + axes.size() + " indices",
          "Give one for a line, or two different ones for a plane.");
    }
    axes.forEach(axis -> indices.require(axis, index));
    List<Grid> grids =
        axes.stream().flatMap(axis -> indices.gridsIn("{" + axis + "}").stream()).toList();
    if (field.find(AT).isEmpty() && grids.size() == axes.size()) {
      return centres(grids, field);
    }
    List<Entry> at =
        field
            .require(
                AT,
                "Give each position, as in at = \"({i} - 0.5) / 40\", or declare its index under grid.")
            .items();
    if (at.size() != axes.size()) {
      throw field
          .section(AT)
          .fault("has " + at.size() + " coordinates", "Give one for each index.");
    }
    return new Domain(axes, at, List.of());
  }

  private Optional<Domain> domainOf(Entry entry) {
    List<Grid> grids = indices.gridsIn(entry.name());
    return domains.stream()
        .filter(
            domain ->
                indices.used(entry.name()).containsAll(domain.axes)
                    && domain.axes.size() >= grids.size())
        .max(Comparator.comparingInt(domain -> domain.axes.size()))
        .or(
            () ->
                Optional.of(centres(grids, entry))
                    .filter(any -> !grids.isEmpty() && grids.size() <= 2));
  }

  private static Domain centres(List<Grid> grids, Entry user) {
    return new Domain(
        grids.stream().map(Grid::index).toList(),
        grids.stream()
            .map(
                grid ->
                    new Entry(
                        Grid.SECTION + "." + grid.index(),
                        grid.index(),
                        grid.centre(user.node().place())))
            .toList(),
        grids.stream().filter(Grid::isPeriodic).map(Grid::index).toList());
  }

  /** One family for each value of the key's other indices. */
  private void add(String section, Entry entry, String pattern, Domain domain) {
    String bare =
        domain.axes.stream()
            .reduce(
                pattern,
                (text, axis) -> text.replace("_{" + axis + "}", "").replace("{" + axis + "}", ""));
    String spatial =
        domain.axes.stream().map(axis -> "{" + axis + "}").collect(Collectors.joining());
    for (Map<String, Integer> outer : indices.bindings(bare, Map.of(), entry.node())) {
      all.add(
          new Family(
              section,
              indices.fill(bare, outer, entry.node()),
              domain.axes,
              domain.rings,
              domain.axes.stream().map(indices::size).toList(),
              indices.bindings(spatial, outer, entry.node()).stream()
                  .map(
                      each ->
                          new Family.Member(
                              indices.fill(pattern, each, entry.node()),
                              domain.at.stream()
                                  .map(
                                      at ->
                                          new Entry(at.key(), at.name(), indices.written(at, each)))
                                  .toList()))
                  .toList(),
              section.equals("states") && indices.gridsIn(spatial).size() == domain.axes.size()));
    }
  }
}
