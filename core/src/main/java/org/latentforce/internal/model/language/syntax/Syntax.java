package org.latentforce.internal.model.language.syntax;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A parsed expression. Sums and products are flat, so that its depth is only its nesting. */
public sealed interface Syntax {
  /** A number. */
  record Literal(double value) implements Syntax {}

  /** The first number of what looks like a date, such as {@code 2024-03-15}. */
  record DateStart(double value, String date) implements Syntax {}

  /** A name, with any primes, such as {@code x'}, or any word that still holds an index. */
  record Name(String name) implements Syntax {
    public boolean isIndexed() {
      return name.indexOf('{') >= 0;
    }
  }

  /** A column's name, in backticks. */
  record Column(String name) implements Syntax {}

  /** Text in quotes. */
  record Quoted(String text) implements Syntax {}

  /** Terms, of which the inverted ones are subtracted. A negation is a sum of one such term. */
  record Sum(List<Operand> terms) implements Syntax {}

  /** Factors, of which the inverted ones divide. */
  record Product(List<Operand> factors) implements Syntax {}

  /** A base to a power. */
  record Power(Syntax base, Syntax exponent) implements Syntax {}

  /** A function or a component, with its arguments. */
  record Call(String name, List<Syntax> positional, Map<String, Syntax> named) implements Syntax {}

  /** A list in square brackets. */
  record Sequence(List<Syntax> items) implements Syntax {}

  /** One term of a sum, or one factor of a product. */
  record Operand(boolean inverted, Syntax value) {}

  static Syntax number(double value) {
    return new Literal(value);
  }

  static Syntax call(String name, Syntax... arguments) {
    return new Call(name, List.of(arguments), Map.of());
  }

  static Syntax sum(List<Syntax> terms) {
    return new Sum(terms.stream().map(term -> new Operand(false, term)).toList());
  }

  default Syntax plus(Syntax other) {
    return new Sum(List.of(new Operand(false, this), new Operand(false, other)));
  }

  default Syntax minus(Syntax other) {
    return new Sum(List.of(new Operand(false, this), new Operand(true, other)));
  }

  default Syntax times(Syntax other) {
    return new Product(List.of(new Operand(false, this), new Operand(false, other)));
  }

  default Syntax over(Syntax other) {
    return new Product(List.of(new Operand(false, this), new Operand(true, other)));
  }

  /** The name or the text that it has itself, apart from its {@link #parts}; empty if none. */
  default String word() {
    if (this instanceof Name name) {
      return name.name();
    } else if (this instanceof Column column) {
      return column.name();
    } else if (this instanceof Quoted quoted) {
      return quoted.text();
    }
    return this instanceof Call call ? call.name() : "";
  }

  /** The expressions that it is made of, as they are written. */
  default List<Syntax> parts() {
    if (this instanceof Sum sum) {
      return Lists.transform(sum.terms(), Operand::value);
    } else if (this instanceof Product product) {
      return Lists.transform(product.factors(), Operand::value);
    } else if (this instanceof Power power) {
      return List.of(power.base(), power.exponent());
    } else if (this instanceof Call call) {
      return Stream.concat(call.positional().stream(), call.named().values().stream()).toList();
    }
    return this instanceof Sequence sequence ? sequence.items() : List.of();
  }

  /** Gives each name that this expression uses as a value. */
  default void forEachName(Consumer<String> action) {
    if (this instanceof Name name) {
      action.accept(name.name());
    }
    for (Syntax part : parts()) {
      part.forEachName(action);
    }
  }
}
