package org.latentforce.internal.model.language.tree;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.symbolic.Rules;

/** Writes out each key and list element that holds an index, such as {@code a_{g}}. */
public final class Indices {
  private static final String SECTION = "indices";
  private static final Pattern RANGE = Pattern.compile("(-?\\d++) *\\.\\. *(-?\\d++)");
  private static final int LONGEST_NUMBER = 10;
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,8}");
  private static final Pattern INNER_LIST = Pattern.compile("\\[([^\\[\\]]*+)]");

  private final Map<String, Index> indices = new LinkedHashMap<>();
  private final Map<String, Grid> grids = new HashMap<>();
  private final IdentityHashMap<Node, Syntax> parsed = new IdentityHashMap<>();
  private final Predicate<String> taken;
  private final Rules rules;
  private long values;
  private long characters;

  /**
   * A model without its indices and grids, and what in it lies in space.
   *
   * @param ends the grids' ends that are one word, which the model must declare
   */
  public record Expanded(Node.Block root, List<Family> families, List<Entry> ends) {}

  private Indices(Predicate<String> taken, Rules rules) {
    this.rules = rules;
    this.taken = taken;
  }

  /**
   * Writes a model out. A key that is written out already lies over an indexed one.
   *
   * @param taken whether a plugin has a function of some name
   */
  public static Expanded expand(Node.Block root, Predicate<String> taken, Rules rules) {
    Indices expander = new Indices(taken, rules);
    Entry.root(root).section(SECTION).children().forEach(expander::declare);
    Entry.root(root).section(Grid.SECTION).children().forEach(expander::declareGrid);
    List<Family> families = new Families(expander, Entry.root(root)).all();
    Map<String, Node> sections = new LinkedHashMap<>(root.entries());
    sections.keySet().removeAll(List.of(SECTION, Grid.SECTION));
    sections.computeIfPresent(Families.FIELDS, (key, fields) -> Families.rest(fields));
    sections.replaceAll(
        (key, node) -> key.equals("data") ? node : expander.expand(node, List.of(key), Map.of()));
    Node.Block expanded = new Node.Block(sections, root.place());
    Entry.root(expanded).children().stream()
        .filter(section -> !section.name().equals("data"))
        .forEach(expander::refuseLeftovers);
    families.stream()
        .flatMap(family -> family.members().stream())
        .flatMap(member -> member.position().stream())
        .forEach(expander::refuseLeftovers);
    return new Expanded(
        expanded,
        families,
        Entry.root(root).section(Grid.SECTION).children().stream()
            .flatMap(Grid::namedEnds)
            .toList());
  }

  /** The declared indices that a text holds. */
  List<String> used(String text) {
    return Index.USE
        .matcher(text)
        .results()
        .map(use -> use.group(1))
        .filter(indices::containsKey)
        .distinct()
        .toList();
  }

  /** Their grids, in the order in which it holds them. */
  List<Grid> gridsIn(String text) {
    return used(text).stream().map(grids::get).filter(Objects::nonNull).toList();
  }

  int size(String index) {
    return Objects.requireNonNull(indices.get(index)).values().size();
  }

  void require(String index, Entry user) {
    if (!indices.containsKey(index)) {
      throw user.error(
          "unknown index " + Entry.quote(index),
          Spelling.suggest(
              index, indices.keySet(), "Declare it, as in indices." + index + " = [A, B]."));
    }
  }

  /** A single value, as a label and as a formula, where some indices are bound to positions. */
  Node.Text written(Entry user, Map<String, Integer> bound) {
    String text = user.text();
    Place place = user.node().place();
    if (!Index.USE.matcher(text).find()
        && Stencils.NAMES.stream().noneMatch(name -> isStencil(name) && text.contains(name))) {
      spend(0, text.length(), user.node());
      return new Node.Text(text, place);
    }
    Supplier<Syntax> formula;
    try {
      Syntax made =
          new Substitution(this, user, rules, this::isStencil)
              .apply(parsed.computeIfAbsent(user.node(), any -> Parser.parse(user)), bound);
      formula = () -> made;
    } catch (InputException e) {
      // It may be a label, or be overridden. If not, its reader meets the error.
      formula =
          () -> {
            throw e;
          };
    }
    return new Node.Text(fill(text, bound, user.node()), place, formula);
  }

  private boolean isStencil(String name) {
    return !grids.isEmpty() && Stencils.NAMES.contains(name) && !taken.test(name);
  }

  private void declareGrid(Entry entry) {
    if (indices.containsKey(entry.name())) {
      throw entry.fault(
          "is under indices too", "Remove it there, since a grid declares its own index.");
    }
    Grid grid = Grid.read(entry);
    declare(
        new Entry(
            entry.key(), entry.name(), new Node.Text("1.." + grid.cells(), entry.node().place())));
    grids.put(entry.name(), grid);
  }

  private void declare(Entry entry) {
    Matcher name = Index.USE.matcher("{" + entry.name() + "}");
    if (!name.matches() || name.group(2) != null) {
      throw entry.fault("is not a valid name", "Use letters, digits and underscores.");
    }
    List<String> all = new ArrayList<>();
    for (Entry item : entry.items()) {
      Matcher range = RANGE.matcher(item.text().strip());
      if (range.matches()) {
        if (Math.max(range.group(1).length(), range.group(2).length()) > LONGEST_NUMBER) {
          throw item.fault("has too large a number", "Keep each end of a range within a billion.");
        }
        long first = Long.parseLong(range.group(1));
        long last = Long.parseLong(range.group(2));
        if (last < first) {
          throw item.fault("runs backwards", "Put the lower number first, as in \"1..50\".");
        }
        spend(last - first + 1, 0, item.node());
        LongStream.rangeClosed(first, last).forEach(value -> all.add(Long.toString(value)));
      } else if (entry.node() instanceof Node.Items) {
        all.add(item.text());
      } else {
        throw entry.fault("is neither a list nor a range", "Write [A, B] or \"1..50\".");
      }
    }
    if (all.isEmpty() || new HashSet<>(all).size() < all.size()) {
      throw entry.fault(
          all.isEmpty() ? "is empty" : "repeats a value", "List each of its values once.");
    }
    indices.put(entry.name(), new Index(all, all.stream().allMatch(WHOLE.asMatchPredicate())));
  }

  /** Expands a value, where some indices are bound to positions. */
  private Node expand(Node node, List<String> path, Map<String, Integer> bound) {
    spend(1, 0, node);
    if (node instanceof Node.Text) {
      return written(new Entry(String.join(".", path), "", node), bound);
    }
    if (node instanceof Node.Items list) {
      List<Node> items = new ArrayList<>();
      for (Node item : list.items()) {
        bindings(outsideLists(item), bound, item)
            .forEach(each -> items.add(expand(item, path, each)));
      }
      return new Node.Items(items, node.place());
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    Map<String, Node> explicit = new LinkedHashMap<>();
    Set<String> indexed = new HashSet<>();
    ((Node.Block) node)
        .entries()
        .forEach(
            (pattern, value) -> {
              for (Map<String, Integer> each : bindings(pattern, bound, value)) {
                String key = fill(pattern, each, value);
                Node made = expand(value, Trees.append(path, key), each);
                if (each.size() == bound.size()) {
                  explicit.put(key, made);
                  entries.putIfAbsent(key, made);
                } else if (indexed.add(key)) {
                  entries.remove(key);
                  entries.put(key, made);
                } else {
                  throw new Entry(String.join(".", path), key, value)
                      .error(
                          Entry.quote(pattern) + " declares " + Entry.quote(key) + " a second time",
                          "Make the indexed names distinct.");
                }
              }
            });
    explicit.forEach(
        (key, over) -> {
          if (indexed.contains(key)) {
            entries.merge(
                key, over, (under, same) -> Trees.merge(under, over, Trees.append(path, key)));
          }
        });
    return new Node.Block(entries, node.place());
  }

  /** The text whose indices repeat a list's element. An inner list takes its own indices. */
  private static String outsideLists(Node node) {
    if (node instanceof Node.Block block) {
      return block.entries().entrySet().stream()
          .filter(entry -> !Index.USE.matcher(entry.getKey()).find())
          .map(entry -> outsideLists(entry.getValue()))
          .collect(Collectors.joining(" "));
    }
    return node instanceof Node.Text text ? INNER_LIST.matcher(text.text()).replaceAll("") : "";
  }

  /** Every way to bind the free indices in some text. The first varies slowest. */
  List<Map<String, Integer>> bindings(String text, Map<String, Integer> bound, Node node) {
    List<Map<String, Integer>> all = List.of(bound);
    for (Matcher use = Index.USE.matcher(text); use.find(); ) {
      Index index = indices.get(use.group(1));
      if (index != null && !all.get(0).containsKey(use.group(1))) {
        if ((long) all.size() * index.values().size() > Limits.VALUES) {
          throw Limits.exceeded(node.place().label(), Limits.VALUES, "values");
        }
        List<Map<String, Integer>> longer = new ArrayList<>();
        for (Map<String, Integer> outer : all) {
          for (int position = 0; position < index.values().size(); position++) {
            Map<String, Integer> each = new HashMap<>(outer);
            each.put(use.group(1), position);
            longer.add(each);
          }
        }
        all = longer;
      }
    }
    return all;
  }

  /** Leaves what it cannot fill, which is an error only if nothing overrides it. */
  String fill(String text, Map<String, Integer> bound, Node node) {
    spend(0, text.length(), node);
    return Index.USE
        .matcher(text)
        .replaceAll(
            use -> {
              Index index = indices.get(use.group(1));
              Integer position = bound.get(use.group(1));
              int offset = use.group(2) == null ? 0 : Integer.parseInt(use.group(2) + use.group(3));
              String value =
                  index == null || position == null
                      ? use.group()
                      : index.at(position, offset).orElse(use.group());
              spend(0, Math.max(0, value.length() - use.group().length()), node);
              return Matcher.quoteReplacement(value);
            });
  }

  /** Refuses a text that still holds an index. */
  void requireFilled(String text, Entry user) {
    Matcher use = Index.USE.matcher(text);
    if (use.find()) {
      require(use.group(1), user);
      throw user.error(
          use.group() + " has no value",
          "An index must stand in the key too, or in a list's element. Where an offset runs past the end of its index, write that entry out.");
    }
  }

  private void refuseLeftovers(Entry entry) {
    requireFilled(entry.name(), entry);
    if (!(entry.node() instanceof Node.Text text)) {
      (entry.isBlock() ? entry.children() : entry.items()).forEach(this::refuseLeftovers);
    } else if (Index.USE.matcher(text.text()).find()) {
      // Only a formula's lists and calls can take the indices that its label is left with.
      if (CharMatcher.anyOf("[(").matchesNoneOf(text.text())) {
        requireFilled(text.text(), entry);
      }
      Parser.parse(entry);
    }
  }

  void spend(long moreValues, long moreCharacters, Node node) {
    values += moreValues;
    characters += moreCharacters;
    if (values > Limits.VALUES) {
      throw Limits.exceeded(node.place().label(), Limits.VALUES, "values");
    }
    if (characters > Limits.CHARACTERS) {
      throw Limits.exceeded(node.place().label(), Limits.CHARACTERS, "characters");
    }
  }
}
