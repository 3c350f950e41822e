package org.latentforce.internal.model.language;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The named matrices, and formulas of them. A matrix's shape is known before any name is resolved,
 * since a structure declares a state for each row.
 */
final class Matrices {
  private static final String DIAG = "diag";
  private static final String TRANSPOSE = "transpose";

  private static final List<String> SQUARE_PARTS = List.of("mass", "damping", "stiffness");
  private static final Pattern SUBSCRIPT = Pattern.compile("_\\d+$");

  /** The functions that give a matrix, unless a plugin has one of the same name. */
  static final List<String> FUNCTIONS = List.of(DIAG, TRANSPOSE);

  /** Each power costs a whole product. A series for damping needs only the first few. */
  private static final int HIGHEST_POWER = 16;

  /**
   * A matrix, or a scalar if it has no rows.
   *
   * @param value makes it within a scope. A scalar is then 1 by 1
   */
  record Shaped(int rows, int columns, Function<Scope, Matrix> value) {
    boolean isScalar() {
      return rows == 0;
    }

    String shape() {
      return isScalar() ? "a number" : rows + " by " + columns;
    }
  }

  private final Context context;
  private final Entry section;
  private final Map<String, Shaped> named = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Set<String> idle = new HashSet<>();

  /** The keys of the entries that make up a structure's square matrices. */
  private final Set<String> square = new HashSet<>();

  Matrices(Entry section, Context context) {
    this.section = section;
    this.context = context;
  }

  /**
   * Notes how the rest of a model uses the matrices that come from files. One that it never reaches
   * stays undeclared, so its file is neither read nor kept with the results.
   */
  void survey(Entry root) {
    List<Entry> parts =
        root.section("structures").children().stream()
            .filter(Entry::isBlock)
            .flatMap(
                structure -> SQUARE_PARTS.stream().flatMap(key -> structure.find(key).stream()))
            .toList();
    parts.forEach(part -> square.add(part.key()));
    reached(parts.stream()).forEach(name -> square.add(section.section(name).key()));
    if (section.children().stream().noneMatch(Entry::isBlock)) {
      return;
    }
    Set<String> used =
        reached(root.children().stream().filter(each -> !each.name().equals(section.name())));
    for (Entry entry : section.children()) {
      if (!used.contains(entry.name())
          && (entry.isBlock()
              || reached(Stream.of(entry)).stream()
                  .anyMatch(name -> section.section(name).isBlock()))) {
        idle.add(entry.name());
      }
    }
  }

  /** The matrices that some entries use, whole or by an entry, directly or through others. */
  private Set<String> reached(Stream<Entry> users) {
    Set<String> reached = new HashSet<>();
    Deque<Entry> waiting = new ArrayDeque<>(users.toList());
    while (!waiting.isEmpty()) {
      for (String name : Agenda.uses(waiting.remove())) {
        String column = SUBSCRIPT.matcher(name).replaceFirst("");
        Stream.of(name, column, SUBSCRIPT.matcher(column).replaceFirst(""))
            .flatMap(each -> section.find(each).stream())
            .filter(matrix -> reached.add(matrix.name()) && !matrix.isBlock())
            .forEach(waiting::add);
      }
    }
    return reached;
  }

  /** Makes each entry a name, such as {@code K_1_2}, or {@code L_1} in a column. */
  void declare(Agenda agenda) {
    for (Entry entry : section.children()) {
      if (idle.contains(entry.name())) {
        continue;
      }
      Shaped matrix = named(entry);
      List<String> names =
          IntStream.range(0, matrix.rows * matrix.columns)
              .mapToObj(
                  at ->
                      entry.name()
                          + "_"
                          + (at / matrix.columns + 1)
                          + (matrix.columns > 1 ? "_" + (at % matrix.columns + 1) : ""))
              .toList();
      context.declareMatrix(entry, names.get(0));
      for (String name : names) {
        context.declare(new Entry(entry.key(), name, entry.node()));
        agenda.add(name, entry, List.of(entry.name()), () -> {});
      }
      agenda.add(
          entry.name(),
          entry,
          entry.isBlock() ? Set.of() : Agenda.uses(entry),
          () -> {
            Scope scope = new Scope(context, Level.STATE);
            Matrix value = matrix.value.apply(scope);
            for (int at = 0; at < names.size(); at++) {
              context.define(
                  names.get(at),
                  context.fold(value.get(at / matrix.columns, at % matrix.columns)),
                  scope.reached());
            }
          });
    }
  }

  private Shaped named(Entry entry) {
    Shaped known = named.get(entry.name());
    if (known != null) {
      return known;
    }
    if (!open.add(entry.name())) {
      throw entry.fault("depends on itself", "Break the cycle.");
    }
    Shaped made = of(Term.of(entry));
    if (made.isScalar()) {
      throw entry.fault(
          "is not a matrix",
          "Write its rows, as in [[2, -1], [-1, 1]], or name a file, as in { file = k.csv }.");
    }
    named.put(entry.name(), made);
    return made;
  }

  /** A list of rows, a list that is a column, a file, or a formula of matrices and numbers. */
  Shaped of(Term term) {
    if (term.isBlock()) {
      double[][] rows = MatrixFile.read(term.entry(), square.contains(term.entry().key()), context);
      return new Shaped(
          rows.length,
          rows[0].length,
          scope -> Matrix.of(rows.length, rows[0].length, (i, j) -> Real.of(rows[i][j])));
    }
    if ((term.part() == null && term.entry().node() instanceof Node.Items)
        || term.syntax() instanceof Syntax.Sequence) {
      return list(term);
    }
    Syntax syntax = term.syntax();
    if (syntax instanceof Syntax.Name name && section.find(name.name()).isPresent()) {
      return named(section.section(name.name()));
    } else if (syntax instanceof Syntax.Sum sum) {
      return sum.terms().stream()
          .map(each -> signed(of(term.within(each.value())), each.inverted()))
          .reduce((a, b) -> plus(a, b, term))
          .orElseThrow();
    } else if (syntax instanceof Syntax.Product product) {
      return product.factors().stream()
          .map(each -> factor(term.within(each.value()), each.inverted()))
          .reduce((a, b) -> times(a, b, term))
          .orElseThrow();
    } else if (syntax instanceof Syntax.Power power) {
      return power(power, term);
    } else if (syntax instanceof Syntax.Call call) {
      return call(call, term);
    }
    return scalar(scope -> scope.finite(term));
  }

  private Shaped power(Syntax.Power power, Term term) {
    Term exponent = term.within(power.exponent());
    if (!of(exponent).isScalar()) {
      throw term.entry().error("an exponent is a matrix", "Give it a number, as in K^2.");
    }
    Shaped base = of(term.within(power.base()));
    if (base.isScalar()) {
      return scalar(scope -> scope.finite(term));
    }
    if (base.rows != base.columns) {
      throw term.entry()
          .error(
              "a matrix that is " + base.shape() + " is raised to a power",
              "Only a square matrix has powers. For those of its entries, write each entry out.");
    }
    return new Shaped(
        base.rows,
        base.columns,
        scope ->
            Collections.nCopies(whole(exponent), base.value.apply(scope)).stream()
                .reduce(Matrix::times)
                .orElseGet(() -> Matrix.identity(base.rows)));
  }

  private int whole(Term exponent) {
    double value = new Scope(context, Level.CONSTANT).finite(exponent).constant().orElseThrow();
    if (value < 0 || value > HIGHEST_POWER || value != Math.rint(value)) {
      throw exponent
          .entry()
          .error(
              "a matrix is raised to the power " + Binder.show(value),
              "Give it a whole number from 0 to %s. For an inverse or a root, declare that matrix itself."
                  .formatted(HIGHEST_POWER));
    }
    return (int) value;
  }

  private Shaped call(Syntax.Call call, Term term) {
    if (FUNCTIONS.contains(call.name())
        && context.registry().find(Kind.FUNCTION, call.name()).isEmpty()) {
      Shaped inner = argument(call, term);
      return call.name().equals(DIAG)
          ? diagonal(inner, term)
          : new Shaped(
              /* rows= */ inner.columns,
              /* columns= */ inner.rows,
              inner.value.andThen(Matrix::transpose));
    }
    // A function may take a list, as sum does.
    if (Stream.concat(call.positional().stream(), call.named().values().stream())
        .anyMatch(
            each -> !(each instanceof Syntax.Sequence) && !of(term.within(each)).isScalar())) {
      throw term.entry()
          .error(
              Entry.quote(call.name()) + " is given a matrix",
              "Matrices take only +, -, *, whole powers such as K^2, diag and transpose. For anything else, write each entry out, or read the result from a file.");
    }
    return scalar(scope -> scope.finite(term));
  }

  private Shaped argument(Syntax.Call call, Term term) {
    return Optional.of(call)
        .filter(any -> call.positional().size() == 1 && call.named().isEmpty())
        .map(any -> of(term.within(call.positional().get(0))))
        .filter(inner -> !inner.isScalar())
        .orElseThrow(
            () ->
                term.entry()
                    .error(
                        call.name() + " has the wrong arguments",
                        call.name().equals(DIAG)
                            ? "Give it one list, as in diag([1, 2])."
                            : "Give it one matrix, as in transpose(K)."));
  }

  private static Shaped scalar(Function<Scope, Real> value) {
    return new Shaped(0, 0, scope -> Matrix.identity(1).times(value.apply(scope)));
  }

  private static Shaped list(Term term) {
    List<List<Term>> rows = term.items().stream().map(Term::items).toList();
    if (rows.isEmpty()
        || rows.stream().anyMatch(row -> row.isEmpty() || row.size() != rows.get(0).size())) {
      throw term.entry()
          .error(
              "a matrix has rows of different lengths, or none",
              "Give every row the same number of entries.");
    }
    return new Shaped(
        rows.size(),
        rows.get(0).size(),
        scope ->
            Matrix.of(rows.size(), rows.get(0).size(), (i, j) -> scope.finite(rows.get(i).get(j))));
  }

  private static Shaped diagonal(Shaped column, Term term) {
    if (column.columns > 1) {
      throw term.entry()
          .error(
              "diag is given a matrix that is " + column.shape(),
              "Give it a list, as in diag([1, 2]).");
    }
    return new Shaped(
        column.rows,
        column.rows,
        column.value.andThen(
            own ->
                Matrix.of(own.rows(), own.rows(), (i, j) -> i == j ? own.get(i, 0) : Real.ZERO)));
  }

  private static Shaped signed(Shaped term, boolean negated) {
    return negated
        ? new Shaped(term.rows, term.columns, term.value.andThen(own -> own.times(Real.of(-1))))
        : term;
  }

  private Shaped factor(Term term, boolean divides) {
    Shaped own = of(term);
    if (divides && !own.isScalar()) {
      throw term.entry().error("a division by a matrix", "Divide only by numbers.");
    }
    return divides ? scalar(scope -> reciprocal(own.value.apply(scope).get(0, 0), term)) : own;
  }

  private Real reciprocal(Real divisor, Term term) {
    if (context.fold(divisor).isZero()) {
      throw term.entry()
          .error("a division by zero", "Change the divisor, which is the constant 0.");
    }
    return Real.ONE.dividedBy(divisor);
  }

  private static Shaped plus(Shaped a, Shaped b, Term term) {
    if (a.rows != b.rows || a.columns != b.columns) {
      throw term.entry()
          .error(
              "a sum has one term that is %s and another that is %s"
                  .formatted(a.shape(), b.shape()),
              "Give them one shape.");
    }
    return new Shaped(a.rows, a.columns, scope -> a.value.apply(scope).plus(b.value.apply(scope)));
  }

  private static Shaped times(Shaped a, Shaped b, Term term) {
    if (a.isScalar() || b.isScalar()) {
      Shaped matrix = a.isScalar() ? b : a;
      Shaped scalar = a.isScalar() ? a : b;
      return new Shaped(
          matrix.rows,
          matrix.columns,
          scope -> matrix.value.apply(scope).times(scalar.value.apply(scope).get(0, 0)));
    }
    if (a.columns != b.rows) {
      throw term.entry()
          .error(
              "a matrix that is %s multiplies one that is %s".formatted(a.shape(), b.shape()),
              "The first needs as many columns as the second has rows.");
    }
    return new Shaped(a.rows, b.columns, scope -> a.value.apply(scope).times(b.value.apply(scope)));
  }
}
