package org.latentforce.internal.model.language.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.latentforce.internal.model.language.syntax.Syntax;

/**
 * Gives a saved fit of the first two editions the arithmetic that it had. There a bare index had no
 * brackets of its own, so a sign or a sum in its value mingled with the operators round it.
 */
final class EarlierIndices {
  private final UnaryOperator<String> values;
  private final UnaryOperator<Syntax> others;
  private final Map<String, Syntax> atoms = new HashMap<>();

  private EarlierIndices(UnaryOperator<String> values, UnaryOperator<Syntax> others) {
    this.values = values;
    this.others = others;
  }

  /**
   * Reads one run of arithmetic again.
   *
   * @param values gives a bare index its value
   * @param others writes out whatever is in brackets, or is no arithmetic
   */
  static Syntax apply(
      Syntax formula, Entry user, UnaryOperator<String> values, UnaryOperator<Syntax> others) {
    EarlierIndices run = new EarlierIndices(values, others);
    return run.restored(
        Parser.parse(
            new Entry(user.key(), "", new Node.Text(run.text(formula, 0), user.node().place()))));
  }

  /** Whether a formula is a sum, a product or a power that holds a bare index outside brackets. */
  static boolean concerns(Syntax formula) {
    return binding(formula) > 0
        && formula.parts().stream()
            .anyMatch(part -> isBare(part) || (binding(part) > binding(formula) && concerns(part)));
  }

  /** How tightly its operator binds, or 0 if it has none. */
  private static int binding(Syntax formula) {
    return formula instanceof Syntax.Sum
        ? 1
        : formula instanceof Syntax.Product ? 2 : formula instanceof Syntax.Power ? 3 : 0;
  }

  private static boolean isBare(Syntax formula) {
    return formula instanceof Syntax.Name name && Index.USE.matcher(name.name()).matches();
  }

  private String text(Syntax formula, int outer) {
    if (isBare(formula)) {
      return values.apply(formula.word());
    } else if (formula instanceof Syntax.Sum sum && outer < 1) {
      return text(sum.terms(), "+", "-", 1);
    } else if (formula instanceof Syntax.Product product && outer < 2) {
      return text(product.factors(), "*", "/", 2).substring(1);
    } else if (formula instanceof Syntax.Power power && outer < 3) {
      return text(power.base(), 3) + "^" + text(power.exponent(), 2);
    }
    // No declared name ends so.
    String name = "a" + atoms.size() + "__";
    atoms.put(name, others.apply(formula));
    return name;
  }

  private String text(List<Syntax.Operand> operands, String plain, String inverse, int level) {
    StringBuilder text = new StringBuilder();
    operands.forEach(
        each -> text.append(each.inverted() ? inverse : plain).append(text(each.value(), level)));
    return text.toString();
  }

  private Syntax restored(Syntax formula) {
    if (formula instanceof Syntax.Sum sum) {
      return new Syntax.Sum(restored(sum.terms()));
    } else if (formula instanceof Syntax.Product product) {
      return new Syntax.Product(restored(product.factors()));
    } else if (formula instanceof Syntax.Power power) {
      return new Syntax.Power(restored(power.base()), restored(power.exponent()));
    }
    return formula instanceof Syntax.Name name ? atoms.getOrDefault(name.name(), name) : formula;
  }

  private List<Syntax.Operand> restored(List<Syntax.Operand> operands) {
    return operands.stream()
        .map(each -> new Syntax.Operand(each.inverted(), restored(each.value())))
        .toList();
  }
}
