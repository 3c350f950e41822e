package org.latentforce.internal.compiler.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Primitive;
import org.latentforce.spi.Real;

/** Holds constant folding, the interpreter and every back end against each other. */
class BackendsTest {
  private static final int INPUTS = 5;

  private record Hypotenuse() implements Primitive {
    @Override
    public double value(double[] operands) {
      return Math.hypot(operands[0], operands[1]);
    }

    @Override
    public Real partial(int index, List<Real> operands, Real value) {
      return operands.get(index).dividedBy(value);
    }
  }

  @ParameterizedTest
  @CsvSource({"LOOPS,1", "LOOPS,16", "BYTECODE,1", "BYTECODE,16", "VECTOR,16"})
  void randomProgramsAndTheirGradientsAgree(Backend backend, int lanes) {
    Assumptions.assumeTrue(
        backend != Backend.VECTOR || Backend.fastest(lanes) == backend, "no vectors");
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Tracer tracer = new Tracer();
      RegisterLayout layout = new RegisterLayout(tracer);
      Port inputs = layout.port(INPUTS);
      Port gradient = layout.port(INPUTS);
      List<Real> outputs = formulas(inputs.symbols(), random, 3 + 8 * seed);
      List<Real> slopes = tracer.gradient(outputs.get(0), inputs.symbols());
      // The outputs overwrite the inputs, which the gradient must still see unchanged.
      Program program = layout.assignments().set(inputs, outputs).set(gradient, slopes).compile();
      Registers registers = layout.newRegisters(lanes, backend);
      double[][] points = new double[lanes][];
      for (int lane = 0; lane < lanes; lane++) {
        points[lane] = random.doubles(INPUTS, -1.5, 1.5).toArray();
        for (int i = 0; i < INPUTS; i++) {
          registers.set(inputs, i, lane, points[lane][i]);
        }
      }
      registers.run(program);
      Evaluator evaluator = new Evaluator(tracer);
      for (int lane = 0; lane < lanes; lane++) {
        double[] point = points[lane];
        List<Real> folded =
            tracer.substitute(
                outputs, inputs.symbols(), Arrays.stream(point).mapToObj(Real::of).toList());
        for (int i = 0; i < INPUTS; i++) {
          double expected = evaluator.set(inputs.symbols(), point).of(outputs.get(i));
          assertClose(registers.get(inputs, i, lane), expected, 1e-10);
          assertClose(folded.get(i).constant().orElseThrow(), expected, 1e-10);
          assertClose(registers.get(gradient, i, lane), evaluator.of(slopes.get(i)), 1e-9);
          double above = evaluator.set(inputs.get(i), point[i] + 1e-7).of(outputs.get(0));
          double below = evaluator.set(inputs.get(i), point[i] - 1e-7).of(outputs.get(0));
          assertClose(registers.get(gradient, i, lane), (above - below) / 2e-7, 1e-5);
        }
      }
    }
  }

  /** A fit changes from one to the other whenever the JIT compiler is ready. */
  @Test
  void generatedVectorCodeGivesTheBitsOfTheLoops() {
    Assumptions.assumeTrue(Backend.fastest(Backend.BLOCK) == Backend.VECTOR, "no vectors");
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Tracer tracer = new Tracer();
      RegisterLayout layout = new RegisterLayout(tracer);
      Port inputs = layout.port(INPUTS);
      Port gradient = layout.port(INPUTS);
      List<Real> outputs = formulas(inputs.symbols(), random, 3 + 8 * seed);
      Real sum =
          outputs.get(0).plus(tracer.apply(Op.INVERSE_SQRT, outputs.get(1).square().plus(1)));
      Program program =
          layout
              .assignments()
              .set(inputs, outputs)
              .set(gradient, tracer.gradient(sum, inputs.symbols()))
              .compile();
      double[] values = random.doubles(INPUTS * Backend.BLOCK, -1.5, 1.5).toArray();
      List<double[]> results = new ArrayList<>();
      for (Kernel kernel :
          List.of(program.kernel(Backend.VECTOR, Backend.BLOCK), Fusion.whole(program))) {
        Registers registers = layout.newRegisters(Backend.BLOCK, Backend.VECTOR);
        registers.load(inputs, values, 0);
        kernel.run(registers.memory());
        results.add(Arrays.copyOf(registers.memory(), 2 * values.length));
      }
      assertThat(Arrays.mismatch(results.get(0), results.get(1))).as("seed %s", seed).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"EXP", "LOG", "SIN", "COS", "SQRT", "RECIPROCAL", "SIGMOID", "TANH", "SOFTPLUS"})
  void blockFunctionsMatchTheLibraryOverTheirRange(Op op) {
    Tracer tracer = new Tracer();
    RegisterLayout layout = new RegisterLayout(tracer);
    Port port = layout.port(1);
    Program program =
        layout.assignments().set(port, List.of(tracer.apply(op, port.get(0)))).compile();
    Registers registers = layout.newRegisters(Backend.BLOCK, Backend.fastest(Backend.BLOCK));
    Random random = new Random(1);
    double[] edges = {
      0,
      1,
      -1,
      1e-300,
      700,
      -700,
      800,
      -800,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    for (int k = 0; k < 3000; k++) {
      double x =
          k < edges.length ? edges[k] : random.nextGaussian() * Math.pow(10, random.nextInt(-9, 3));
      registers.set(port, 0, x);
      registers.run(program);
      double expected = op.apply(x);
      double actual = registers.get(port, 0, k % Backend.BLOCK);
      if (Double.isFinite(expected)) {
        assertThat(actual)
            .as("%s(%s)", op, x)
            .isCloseTo(expected, within(2e-15 * Math.abs(expected)));
      } else {
        assertThat(Double.valueOf(actual)).as("%s(%s)", op, x).isEqualTo(Double.valueOf(expected));
      }
    }
  }

  @Test
  void blockAlgebraMatchesPlainLoops() {
    int lanes = Backend.BLOCK;
    double[][][] results = new double[2][][];
    for (int k = 0; k < 2; k++) {
      LaneAlgebra algebra = (k == 0 ? Backend.LOOPS : Backend.fastest(lanes)).algebra(lanes);
      Random random = new Random(2);
      double[] matrix = random.doubles(20).toArray();
      double[] inputs = random.doubles(5 * lanes).toArray();
      double[] outputs = random.doubles(4 * lanes).toArray();
      algebra.multiply(matrix, 2, 3, inputs, outputs, lanes);
      algebra.addTransposed(matrix, 2, 3, inputs, outputs, lanes);
      algebra.outer(matrix, 2, 3, inputs, outputs, lanes);
      results[k] = new double[][] {matrix, inputs, outputs};
    }
    for (int i = 0; i < 3; i++) {
      assertThat(results[1][i]).containsExactly(results[0][i], within(1e-11));
    }
  }

  private static List<Real> formulas(List<Real> inputs, Random random, int count) {
    List<Real> pool = new ArrayList<>(inputs);
    pool.add(Real.of(-0.7));
    for (int k = 0; k < count; k++) {
      Real a = pool.get(pool.size() - 1 - random.nextInt(3));
      Real b = pool.get(random.nextInt(pool.size()));
      Real c = pool.get(random.nextInt(pool.size()));
      pool.add(
          switch (random.nextInt(13)) {
            case 0 -> a.plus(b).times(0.5);
            case 1 -> a.negate().minus(b).tanh();
            case 2 -> a.times(b).minus(c).sin();
            case 3 -> a.times(b).minus(b.times(c)).plus(c.times(a)).minus(a).atan();
            case 4 -> c.minus(a.times(b)).cos();
            case 5 -> a.dividedBy(b.square().plus(1));
            case 6 -> a.sigmoid().log();
            case 7 -> a.square().plus(0.3).sqrt();
            case 8 -> inputs.get(0).ifPositive(a, b.negate());
            case 9 -> a.sigmoid().pow(b.cos().plus(1));
            case 10 -> Real.apply(new Hypotenuse(), a, b.sin().exp());
            case 11 -> a.softplus().plus(1).logGamma();
            default -> a.negate();
          });
    }
    List<Real> outputs = new ArrayList<>(List.of(pool.get(pool.size() - 1)));
    while (outputs.size() < INPUTS) {
      outputs.add(pool.get(random.nextInt(pool.size())));
    }
    return outputs;
  }

  private static void assertClose(double actual, double expected, double tolerance) {
    assertThat(actual).isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
  }
}
