package org.latentforce.internal.model.language;

import com.google.common.math.DoubleMath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.language.tree.Place;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The structures, each of which stands for second-order states with {@code M x″ + C x′ + K x =
 * load}.
 */
final class StructureSection {
  private static final String MASS = "mass";
  private static final String DAMPING = "damping";
  private static final String STIFFNESS = "stiffness";
  private static final String LOAD = "load";
  private static final String INITIAL = "initial";

  /** Of the diagonal, which is more than the rounding of a file gives. */
  private static final double ASYMMETRY = 1e-3;

  private final Context context;
  private final Matrices matrices;

  StructureSection(Context context, Matrices matrices) {
    this.context = context;
    this.matrices = matrices;
  }

  /** The model with each structure's states, under any keys that it gives them itself. */
  Node.Block declare(Node.Block model, Agenda agenda) {
    Node.Block root = model;
    for (Entry entry : Entry.root(model).section("structures").children()) {
      entry.allowing(List.of(MASS, DAMPING, STIFFNESS, LOAD, INITIAL));
      Entry mass = entry.require(MASS, "Give it a matrix, as in mass = \"diag([2, 1])\".");
      int size = matrices.of(Term.of(mass)).rows();
      Matrices.Shaped[] parts = {
        part(entry, MASS, size, size),
        part(entry, DAMPING, size, size),
        part(entry, STIFFNESS, size, size),
        part(entry, LOAD, size, 1)
      };
      Entry initial =
          entry.require(
              INITIAL, "Give each displacement and velocity its start, as in initial = [0, 0].");
      List<String> names =
          IntStream.rangeClosed(1, size).mapToObj(i -> entry.name() + "_" + i).toList();
      Place place = entry.node().place();
      for (String name : names) {
        // No model can declare this name.
        String acceleration = name + "__";
        agenda.add(acceleration, entry, List.of(entry.key()), () -> {});
        Node own =
            new Node.Block(
                Map.of(
                    "order",
                    new Node.Text("2", place),
                    "derivative",
                    new Node.Text(acceleration, place),
                    INITIAL,
                    initial.node()),
                place);
        Node state =
            Entry.root(model)
                .section("states")
                .find(name)
                .map(given -> Trees.merge(own, given.node(), List.of("states", name)))
                .orElse(own);
        root =
            Trees.set(
                Trees.set(root, List.of("states", name), null, place),
                List.of("states", name),
                state,
                place);
      }
      agenda.add(entry.key(), entry, () -> define(entry, parts, names));
    }
    return root;
  }

  private Matrices.Shaped part(Entry structure, String key, int rows, int columns) {
    Optional<Entry> entry = structure.find(key);
    Matrices.Shaped part =
        entry
            .map(Term::of)
            .map(matrices::of)
            .orElse(
                new Matrices.Shaped(
                    rows, columns, scope -> Matrix.of(rows, columns, (i, j) -> Real.ZERO)));
    if (part.isScalar() || part.rows() != rows || part.columns() != columns) {
      throw entry
          .orElseThrow()
          .fault(
              "is " + part.shape(),
              key.equals(MASS)
                  ? "Give it a square matrix."
                  : "Give it %s rows of %s, as the mass has %s rows."
                      .formatted(rows, columns, rows));
    }
    return part;
  }

  private void define(Entry entry, Matrices.Shaped[] parts, List<String> names) {
    List<Matrix> values =
        Stream.of(parts).map(part -> part.value().apply(new Scope(context, Level.STATE))).toList();
    entry.find(DAMPING).ifPresent(key -> doubtTriangle(key, values.get(1)));
    entry.find(STIFFNESS).ifPresent(key -> doubtTriangle(key, values.get(2)));
    List<Real> friction =
        values.get(1).times(names.stream().map(name -> context.value(name + "'").real()).toList());
    List<Real> springs =
        values.get(2).times(names.stream().map(name -> context.value(name).real()).toList());
    Real[] net =
        IntStream.range(0, names.size())
            .mapToObj(i -> values.get(3).get(i, 0).minus(friction.get(i)).minus(springs.get(i)))
            .toArray(Real[]::new);
    solve(entry.section(MASS), values.get(0), net);
    doubtTriangle(entry.section(MASS), values.get(0));
    for (int i = 0; i < net.length; i++) {
      context.define(names.get(i) + "__", net[i], Level.STATE);
    }
  }

  /**
   * Many programs write half of a symmetric matrix, but a coupling may truly go one way. A sum can
   * hide such a half, so the named matrices in it are looked at too.
   */
  private void doubtTriangle(Entry entry, Matrix matrix) {
    if (isSymmetric(matrix)) {
      return;
    }
    Map<String, Matrix> suspects = new LinkedHashMap<>(Map.of("the matrix", matrix));
    for (String name : entry.isBlock() ? Set.<String>of() : Agenda.uses(entry)) {
      if (context.firstEntry(name).isPresent()) {
        Term named = Term.of(entry).within(new Syntax.Name(name));
        suspects.put(
            Entry.quote(name), matrices.of(named).value().apply(new Scope(context, Level.STATE)));
      }
    }
    suspects.forEach(
        (name, each) -> {
          if (each.rows() == each.columns() && isLower(each) != isLower(each.transpose())) {
            context
                .rules()
                .doubt(
                    ModelDoubt.ONE_TRIANGLE,
                    entry.complaint(
                        name + " has only zeros on one side of its diagonal",
                        "If it is symmetric, give both of its triangles."));
          }
        });
  }

  /**
   * Whether each entry is the same formula as its mirror image, or the same number but for
   * rounding.
   */
  private boolean isSymmetric(Matrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < i; j++) {
        double below = context.fold(matrix.get(i, j)).constant().orElse(Double.NaN);
        double above = context.fold(matrix.get(j, i)).constant().orElse(Double.NaN);
        if (context.identity(matrix.get(i, j)) != context.identity(matrix.get(j, i))
            && !DoubleMath.fuzzyEquals(below / above, 1, ASYMMETRY)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isLower(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .allMatch(
            i ->
                matrix.row(i).stream()
                    .skip(i + 1L)
                    .allMatch(value -> context.fold(value).isZero()));
  }

  /**
   * Turns forces into accelerations by elimination, which a mass matrix needs no pivoting for, and
   * which keeps a band's zeros.
   */
  private void solve(Entry entry, Matrix mass, Real[] net) {
    Real[][] rows =
        IntStream.range(0, net.length)
            .mapToObj(i -> mass.row(i).stream().map(context::fold).toArray(Real[]::new))
            .toArray(Real[][]::new);
    for (int k = 0; k < net.length; k++) {
      for (int j = 0; j < k; j++) {
        double difference = context.fold(rows[k][j].minus(rows[j][k])).constant().orElse(0);
        if (Math.abs(difference) > ASYMMETRY * Math.abs(rows[k][k].constant().orElse(0))) {
          throw entry.fault(
              "is not symmetric, in its row " + (k + 1), "Give both of its triangles.");
        }
      }
    }
    for (int k = 0; k < net.length; k++) {
      if (rows[k][k].constant().orElse(1)
          <= 1e-12 * Math.abs(context.fold(mass.get(k, k)).constant().orElse(0))) {
        throw entry.fault(
            "is not positive definite, from its row " + (k + 1),
            "Give every degree of freedom a mass, or condense out those that have none.");
      }
      for (int i = k + 1; i < net.length; i++) {
        if (!rows[i][k].isZero()) {
          Real factor = rows[i][k].dividedBy(rows[k][k]);
          for (int j = k + 1; j < net.length; j++) {
            rows[i][j] = context.fold(rows[i][j].minus(factor.times(rows[k][j])));
          }
          net[i] = net[i].minus(factor.times(net[k]));
        }
      }
    }
    for (int i = net.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < net.length; j++) {
        net[i] = net[i].minus(rows[i][j].times(net[j]));
      }
      net[i] = net[i].dividedBy(rows[i][i]);
    }
  }
}
