package org.latentforce.internal.model.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Kernel;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Program;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Finds the times within a step at which some conditions change. Threads may share it, each with a
 * scanner.
 *
 * <p>A signature holds the side that each condition is on, the sides of the floors and choices
 * within them, and the signs of their slopes. While none of those changes, every condition is
 * smooth and monotone. So two times with one signature have no change between them, however short a
 * pulse is, and otherwise bisection finds the first.
 */
public final class Crossings {
  /** The first and last such share of a step belong to its nodes. */
  private static final double EDGE = 1e-11;

  /** Is told of each change, in order of time within each lane. */
  @FunctionalInterface
  public interface Sink {
    /** Takes the time since the step's start, just before a condition changes. */
    void accept(int lane, double elapsed, int condition);
  }

  /**
   * How closely to look.
   *
   * @param samples the equal stretches of a step that are compared, for a condition that turns more
   *     than once in it
   * @param most the changes of signature in a step after which it gives up
   */
  public record Care(int samples, int bisections, int most) {}

  private final RegisterLayout layout;
  private final Port parameters;
  private final Port effects;
  private final Port time;
  private final Port inputs;
  private final Port slopes;
  private final Port signature;
  private final Program program;
  private final int conditions;

  /** Compiles the signature of a model's known switches, or of its uncertain ones. */
  public Crossings(Switches switches, boolean uncertain) {
    Tracer tracer = switches.tracer();
    SymbolicModel model = switches.model();
    layout = new RegisterLayout(tracer);
    parameters =
        layout.port(
            uncertain
                ? model.parameters().stream().map(SymbolicModel.Parameter::symbol).toList()
                : List.of());
    effects = layout.port(uncertain ? model.effectSymbols() : List.of());
    time = layout.port(List.of(model.time()));
    inputs = layout.port(model.inputs().stream().map(SymbolicModel.Input::symbol).toList());
    slopes = layout.port(inputs.size());
    List<Switches.Condition> all = new ArrayList<>(switches.conditions(uncertain));
    conditions = all.size();
    all.addAll(switches.within(all));
    List<Real> marks = new ArrayList<>(all.stream().map(Switches.Condition::side).toList());
    for (Switches.Condition each : all) {
      Real slope =
          tracer
              .gradient(each.argument(), time.symbols())
              .get(0)
              .plus(
                  Matrix.dot(tracer.gradient(each.argument(), inputs.symbols()), slopes.symbols()));
      marks.add(slope.ifPositive(Real.ONE, Real.ZERO));
    }
    signature = layout.port(marks.size());
    program = layout.assignments().set(signature, marks).compile();
  }

  public boolean isEmpty() {
    return conditions == 0;
  }

  public Scanner scanner(int lanes, Care care) {
    return new Scanner(lanes, care);
  }

  /** One thread's search, for some lanes of parameters. */
  public final class Scanner {
    private final int lanes;
    private final Care care;
    private final Registers registers;
    private final Kernel kernel;
    private final double[] from;
    private final double[] to;
    private final double[] middle;
    private final double[] first;
    private final double[] last;
    private final double[] probed;

    private Scanner(int lanes, Care care) {
      this.lanes = lanes;
      this.care = care;
      registers = layout.newRegisters(lanes, lanes == 1 ? Backend.LOOPS : Backend.fastest(lanes));
      kernel = registers.kernel(program);
      from = new double[lanes];
      to = new double[lanes];
      middle = new double[lanes];
      first = new double[signature.size() * lanes];
      last = new double[first.length];
      probed = new double[first.length];
    }

    public void load(Lanes values, Lanes own) {
      registers.load(parameters, values.values(), 0);
      registers.load(effects, own.values(), 0);
    }

    /** Searches the step that arrives at a node, and returns whether it found all there is. */
    public boolean scan(Mesh mesh, int node, Sink sink) {
      double step = mesh.steps()[node];
      double edge = Math.min(step / 2, Math.max(EDGE * step, 4 * Math.ulp(mesh.times()[node])));
      for (int i = 0; i < slopes.size(); i++) {
        registers.set(
            slopes, i, (mesh.inputsBefore()[i][node] - mesh.inputs()[i][node - 1]) / step);
      }
      Arrays.fill(from, edge);
      evaluate(mesh, node, from, first);
      int changes = 0;
      for (int sample = 1; sample <= care.samples(); sample++) {
        double end = Math.min(step - edge, step * sample / care.samples());
        Arrays.fill(to, end);
        evaluate(mesh, node, to, last);
        while (!Arrays.equals(first, last)) {
          if (++changes > care.most()) {
            return false;
          }
          Arrays.fill(to, end);
          passFirstChange(mesh, node, sink);
        }
        Arrays.fill(from, end);
      }
      return true;
    }

    private void passFirstChange(Mesh mesh, int node, Sink sink) {
      for (int i = 0; i < care.bisections(); i++) {
        Arrays.setAll(middle, lane -> (from[lane] + to[lane]) / 2);
        evaluate(mesh, node, middle, probed);
        for (int lane = 0; lane < lanes; lane++) {
          (firstDifference(lane) == signature.size() ? from : to)[lane] = middle[lane];
        }
      }
      evaluate(mesh, node, to, probed);
      for (int lane = 0; lane < lanes; lane++) {
        if (firstDifference(lane) < conditions) {
          sink.accept(lane, from[lane], firstDifference(lane));
        }
      }
      System.arraycopy(to, 0, from, 0, lanes);
      System.arraycopy(probed, 0, first, 0, first.length);
    }

    private int firstDifference(int lane) {
      int mark = 0;
      while (mark < signature.size()
          && Double.compare(first[mark * lanes + lane], probed[mark * lanes + lane]) == 0) {
        mark++;
      }
      return mark;
    }

    private void evaluate(Mesh mesh, int node, double[] elapsed, double[] into) {
      for (int lane = 0; lane < lanes; lane++) {
        registers.set(time, 0, lane, mesh.times()[node - 1] + elapsed[lane]);
        for (int i = 0; i < inputs.size(); i++) {
          registers.set(
              inputs,
              i,
              lane,
              mesh.inputs()[i][node - 1] + registers.get(slopes, i, lane) * elapsed[lane]);
        }
      }
      kernel.run(registers.memory());
      registers.store(signature, into, 0);
    }
  }
}
