package org.latentforce.internal.model.language.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Rules;

/**
 * Gives the indices in one entry's syntax tree their values. An index is a value of its own, or a
 * part of a name or a number. It never changes how the formula around it is read.
 */
final class Substitution {
  private final Indices indices;
  private final Entry user;
  private final Rules rules;
  private final Predicate<String> isStencil;

  Substitution(Indices indices, Entry user, Rules rules, Predicate<String> isStencil) {
    this.indices = indices;
    this.user = user;
    this.rules = rules;
    this.isStencil = isStencil;
  }

  /** A formula with its stencils, its lists and its indices written out. */
  Syntax apply(Syntax formula, Map<String, Integer> bound) {
    indices.spend(0, 1, user.node());
    if (rules.edition().isBefore(Edition.THIRD) && EarlierIndices.concerns(formula)) {
      return EarlierIndices.apply(
          formula, user, use -> fill(use, bound), part -> apply(part, bound));
    } else if (formula instanceof Syntax.Name name) {
      return name.isIndexed() ? word(name.name(), bound) : name;
    } else if (formula instanceof Syntax.Column column) {
      return new Syntax.Column(fill(column.name(), bound));
    } else if (formula instanceof Syntax.Quoted quoted) {
      return new Syntax.Quoted(fill(quoted.text(), bound));
    } else if (formula instanceof Syntax.Sum sum) {
      return new Syntax.Sum(operands(sum.terms(), bound));
    } else if (formula instanceof Syntax.Product product) {
      return new Syntax.Product(operands(product.factors(), bound));
    } else if (formula instanceof Syntax.Power power) {
      return new Syntax.Power(apply(power.base(), bound), apply(power.exponent(), bound));
    } else if (formula instanceof Syntax.Sequence list) {
      return list(list, bound);
    } else if (formula instanceof Syntax.Call call) {
      return isStencil.test(call.name())
          ? new Stencils(this, user, bound).expand(call)
          : call(call, bound);
    }
    return formula;
  }

  Edition edition() {
    return rules.edition();
  }

  /** The grids whose indices a formula holds, in the order in which it holds them. */
  List<Grid> gridsIn(Syntax formula) {
    return indices.gridsIn(words(formula));
  }

  private List<Syntax.Operand> operands(List<Syntax.Operand> all, Map<String, Integer> bound) {
    List<Syntax.Operand> made = new ArrayList<>(all.size());
    for (Syntax.Operand each : all) {
      made.add(new Syntax.Operand(each.inverted(), apply(each.value(), bound)));
    }
    return made;
  }

  private Syntax list(Syntax.Sequence list, Map<String, Integer> bound) {
    List<Syntax> items = new ArrayList<>();
    for (Syntax item : list.items()) {
      for (Map<String, Integer> each : indices.bindings(repeating(item), bound, user.node())) {
        items.add(apply(item, each));
      }
    }
    return new Syntax.Sequence(items);
  }

  private Syntax call(Syntax.Call call, Map<String, Integer> bound) {
    if (call.name().equals("sum")
        && call.parts().size() == 1
        && call.parts().get(0) instanceof Syntax.Sequence list
        && list.items().size() == 1) {
      List<String> held = indices.used(words(list));
      if (!held.isEmpty() && bound.keySet().containsAll(held)) {
        rules.refuse(
            user.complaint(
                "the key fixes every index of the sum over {%s}, so it has one term"
                    .formatted(String.join("} and {", held)),
                "Give the sum a definition of its own, with no index in its key, and use that here."));
      }
    }
    Map<String, Syntax> named = new LinkedHashMap<>();
    call.named().forEach((key, value) -> named.put(fill(key, bound), apply(value, bound)));
    return new Syntax.Call(
        fill(call.name(), bound),
        call.positional().stream().map(argument -> apply(argument, bound)).toList(),
        named);
  }

  /** An index alone is whatever its value is. As a part, it must complete a name or a number. */
  private Syntax word(String pattern, Map<String, Integer> bound) {
    String word = fill(pattern, bound);
    if (Parser.isName(word)) {
      return new Syntax.Name(word);
    }
    if (!Index.USE.matcher(pattern).matches() && !Parser.isWord(word)) {
      rules.refuse(
          user.complaint(
              "%s comes to %s, which is neither a name nor a number,"
                  .formatted(pattern, Entry.quote(word)),
              "An index within a name needs values of letters, digits and underscores. Where an offset runs past the end of its index, write that entry out."));
    }
    return Parser.parse(new Entry(user.key(), "", new Node.Text(word, user.node().place())));
  }

  private String fill(String text, Map<String, Integer> bound) {
    String filled = indices.fill(text, bound, user.node());
    indices.requireFilled(filled, user);
    return filled;
  }

  /**
   * The words whose indices repeat a list's element. An inner list takes its own indices, and
   * {@code at} takes those of its grids.
   */
  private String repeating(Syntax item) {
    if (item instanceof Syntax.Sequence) {
      return "";
    }
    List<String> parts = new ArrayList<>(item.parts().stream().map(this::repeating).toList());
    if (item instanceof Syntax.Call call
        && call.name().equals(Stencils.AT)
        && isStencil.test(call.name())
        && !parts.isEmpty()) {
      parts.set(
          0,
          indices.used(parts.get(0)).stream()
              .map(index -> "{" + index + "}")
              .filter(use -> indices.gridsIn(use).isEmpty())
              .collect(Collectors.joining()));
    }
    return item.word() + String.join("", parts);
  }

  private static String words(Syntax formula) {
    return Stream.concat(
            Stream.of(formula.word()), formula.parts().stream().map(Substitution::words))
        .collect(Collectors.joining());
  }
}
