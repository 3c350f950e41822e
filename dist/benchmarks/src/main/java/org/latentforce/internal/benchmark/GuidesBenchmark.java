package org.latentforce.internal.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.BlockRealMatrix;
import org.latentforce.internal.compiler.algebra.Dense;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.guide.CompiledModel;
import org.latentforce.internal.engine.guide.Drive;
import org.latentforce.internal.engine.guide.GuideForm;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import picocli.CommandLine.Command;

@Command(
    name = "guides",
    description =
        "The symbolic guide beside the numeric one, and the numeric one's product beside a library's.")
final class GuidesBenchmark extends SpeedBenchmark {
  /** A kind of model, whose text takes the size of its joint state less some fixed part. */
  private record Kind(String name, int fixed, int each, String text) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "Diffusion under a field",
              12,
              1,
              """
              grid.i.cells = %d
              inference.transition = implicit
              fields.u { index = i, time = "matern32(1, 3)", space = "squared_exponential(1, 0.3)" }
              states."c_{i}" { derivative = "diffusion(k / 100, c_{i}) - c_{i} + u_{i}", initial = 0 }
              observations.y = "normal(at(c_{i}, s), 0.05)"
              """),
          new Kind(
              "A chain of masses",
              2,
              2,
              """
              grid.i { cells = %d, ends = 0 }
              forces.u = "matern32(1, 1)"
              states."c_{i}" { order = 2, derivative = "diffusion(k / 1000, c_{i}) - c_{i}' / 10 + {i} * u", initial = [0, 0] }
              observations.y = "normal(at(c_{i}, s), 0.05)"
              """),
          new Kind(
              "A periodic force",
              3,
              2,
              """
              forces.u = "matern32(k, 3) + periodic(k, 0.3, 7, harmonics = %d)"
              observations.y = "normal(u, 0.05)"
              """));

  private static final int TIMES = 50;
  private static final int SENSORS = 4;

  /** The product of the guide's root with a square matrix, on a plane of 15 by 15. */
  private static final int ROWS = 300;

  private static final int RANK = 100;

  @Override
  boolean run(Path scratch) {
    Engine engine = Engine.of(Discovery.of(getClass().getClassLoader(), List.of()));
    heading("Model", "Joint state", "Symbolic over numeric: compiling", "A draw", "A gradient");
    Table table = table();
    for (Kind kind : KINDS) {
      for (int size : new int[] {24, 48, 72}) {
        String text =
            "mesh.step = 0.25\nparameters.k = \"lognormal(0, 0.3)\"\n"
                + kind.text.formatted((size - kind.fixed) / kind.each);
        compare(kind, engine.compile(ModelSource.parse(text, kind.name, null), table).bind(table));
      }
    }
    besideALibrary();
    return true;
  }

  private void compare(Kind kind, Study study) {
    List<Runnable> steps = new ArrayList<>();
    double[] compiling = new double[GuideForm.values().length];
    for (GuideForm form : GuideForm.values()) {
      long start = System.nanoTime();
      CompiledModel model = new CompiledModel(study.plan().stepper(), Drive.GUIDED, null, form);
      compiling[form.ordinal()] = System.nanoTime() - start;
      PathPass pass =
          new PathPass(
              new Problem(model, study.dataset().mesh()),
              Backend.BLOCK,
              Backend.fastest(Backend.BLOCK));
      steps.add(pass::forward);
      steps.add(
          () -> {
            Arrays.fill(pass.noise(), 0);
            pass.forward();
            pass.reverse();
          });
    }
    double[] times = StepTimer.milliseconds(steps);
    row(
        kind.name,
        study.model().dimension(),
        compiling[0] / compiling[1],
        times[0] / times[2],
        times[1] / times[3]);
  }

  private void besideALibrary() {
    SplittableRandom random = new SplittableRandom(1);
    Dense ours = new Dense.Room().zeros(ROWS, RANK);
    BlockRealMatrix theirs = new BlockRealMatrix(ROWS, RANK);
    for (int j = 0; j < RANK; j++) {
      theirs.setColumn(j, random.doubles(ROWS).toArray());
      ours.setColumn(j, theirs.getColumn(j));
    }
    BlockRealMatrix square = theirs.getSubMatrix(0, RANK - 1, 0, RANK - 1);
    Dense.Room room = new Dense.Room();
    double[] times =
        StepTimer.milliseconds(
            List.of(() -> room.product(ours, ours.rows(0, RANK)), () -> theirs.multiply(square)));
    heading("Product", "Milliseconds", "Hipparchus's over that");
    row("%s by %s, times a square".formatted(ROWS, RANK), times[0], times[1] / times[0]);
  }

  /** The time does not depend on the values. */
  private static Table table() {
    int rows = TIMES * SENSORS;
    return Table.builder("sensors")
        .add(
            "t", IntStream.range(0, rows).map(i -> i / SENSORS).mapToDouble(k -> k / 2.0).toArray())
        .add(
            "s", IntStream.range(0, rows).mapToDouble(i -> (i % SENSORS + 0.5) / SENSORS).toArray())
        .add("y", IntStream.range(0, rows).mapToDouble(Math::sin).toArray())
        .build();
  }
}
