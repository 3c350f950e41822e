package org.latentforce.internal.model.language;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.language.tree.Parser;

/**
 * A value for a formula, a component or an argument: either a whole entry, or a part of its text.
 *
 * @param part null for the whole entry, which is parsed only if it must be an expression
 * @param under what an object without a type adds its settings to
 */
record Term(Entry entry, @Nullable Syntax part, @Nullable Term under) {
  static Term of(Entry entry) {
    return new Term(entry, null, null);
  }

  Term within(Syntax inner) {
    return new Term(entry, inner, null);
  }

  boolean isBlock() {
    return part == null && entry.isBlock();
  }

  Syntax syntax() {
    return part == null ? Parser.parse(entry) : part;
  }

  /** A list's elements. Any other value is a list of one. */
  List<Term> items() {
    if (part instanceof Syntax.Sequence sequence) {
      return sequence.items().stream().map(this::within).toList();
    }
    if (part == null && entry.node() instanceof Node.Text text && text.text().startsWith("[")) {
      return syntax() instanceof Syntax.Sequence list ? within(list).items() : List.of(this);
    }
    return part == null && entry.node() instanceof Node.Items
        ? entry.items().stream().map(Term::of).toList()
        : List.of(this);
  }

  /** The value as plain text. */
  String text() {
    if (part == null) {
      return entry.text();
    } else if (part instanceof Syntax.Name name) {
      return name.name();
    } else if (part instanceof Syntax.Quoted quoted) {
      return quoted.text();
    } else if (part instanceof Syntax.Column column) {
      return column.name();
    } else if (part instanceof Syntax.Literal literal) {
      return Binder.show(literal.value());
    }
    throw entry.error("a formula stands where text is needed", "Put the text in single quotes.");
  }
}
