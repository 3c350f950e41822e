package org.latentforce.internal.model.language.tree;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.language.syntax.Syntax;

/**
 * One axis of equal cells, whose number is an index. Its lengths stay formulas.
 *
 * @param ends the lower and the upper
 */
record Grid(String index, int cells, Syntax from, Syntax to, List<Syntax> ends) {
  static final String SECTION = "grid";

  /** Nothing passes. */
  static final Syntax CLOSED = new Syntax.Name("closed");

  /** Nothing diffuses through, but a flow carries the last cell's value. */
  static final Syntax OPEN = new Syntax.Name("open");

  static final Syntax PERIODIC = new Syntax.Name("periodic");

  /** Goes on along the line through the last two cells. No model can write it. */
  static final Syntax STRAIGHT = new Syntax.Name("");

  /** A flow's stencil reaches two cells to each side. */
  private static final int FEWEST_CELLS = 3;

  static Grid read(Entry entry) {
    entry.allowing(List.of("cells", "from", "to", "ends"));
    return new Grid(
        entry.name(),
        (int)
            entry
                .require("cells", "Give their number, as in cells = 40.")
                .whole(FEWEST_CELLS, Limits.VALUES),
        entry.find("from").map(Parser::parse).orElse(Syntax.number(0)),
        entry.find("to").map(Parser::parse).orElse(Syntax.number(1)),
        entry
            .find("ends")
            .map(ends -> ends(ends.items().stream().map(Parser::parse).toList(), ends))
            .orElse(List.of(CLOSED, CLOSED)));
  }

  /** Both ends, from one or two. Any that is not a known word is a fixed value. */
  static List<Syntax> ends(List<Syntax> given, Entry user) {
    if (given.isEmpty() || given.size() > 2) {
      throw user.error(
          "an axis is given " + given.size() + " ends",
          "Give one for both, or a list of the lower and the upper.");
    }
    List<Syntax> both =
        Stream.of(given.get(0), given.get(given.size() - 1))
            .map(
                end ->
                    Stream.of(CLOSED, OPEN, PERIODIC)
                        .filter(
                            kind ->
                                end instanceof Syntax.Name
                                    && kind.word().equalsIgnoreCase(end.word()))
                        .findAny()
                        .orElse(end))
            .toList();
    if (both.get(0).equals(PERIODIC) != both.get(1).equals(PERIODIC)) {
      throw user.error("only one end is periodic", "Write ends = periodic, which joins the two.");
    }
    if (both.contains(new Syntax.Name("fixed"))) {
      throw user.error(
          "a fixed end has no value", "Write the value itself, as in ends = [0, closed].");
    }
    return both;
  }

  /** Those of a grid's ends that are some other word than the known ones. */
  static Stream<Entry> namedEnds(Entry entry) {
    return entry.find("ends").stream()
        .flatMap(ends -> ends.items().stream())
        .filter(
            end ->
                end.text()
                    .matches(
                        "(?i)(?!(%s|%s|%s)$)\\p{L}[\\p{L}_]*"
                            .formatted(CLOSED.word(), OPEN.word(), PERIODIC.word())));
  }

  Grid withEnds(List<Syntax> others) {
    return new Grid(index, cells, from, to, others);
  }

  /** The same for a formula of which the fixed values may not hold, such as a force. */
  Grid unfixed() {
    return withEnds(
        IntStream.range(0, 2)
            .mapToObj(end -> fixed(end).isPresent() ? STRAIGHT : ends.get(end))
            .toList());
  }

  boolean isPeriodic() {
    return ends.get(0).equals(PERIODIC);
  }

  /** The value at the lower end, which is 0, or at the upper, if that is fixed. */
  Optional<Syntax> fixed(int end) {
    return Optional.of(ends.get(end))
        .filter(kind -> !List.of(CLOSED, OPEN, PERIODIC, STRAIGHT).contains(kind));
  }

  Syntax width() {
    return to.minus(from).over(Syntax.number(cells));
  }

  /** The middle of the cell that the index stands for. */
  Node.Text centre(Place place) {
    String cell = "{" + index + "}";
    Syntax middle = from.plus(new Syntax.Name(cell).minus(Syntax.number(0.5)).times(width()));
    return new Node.Text(cell, place, () -> middle);
  }
}
