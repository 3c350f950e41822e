package org.latentforce.internal.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import picocli.CommandLine.Command;

@Command(
    name = "scaling",
    description =
        "How a training step's time follows the threads, the nodes, the back end and the states.")
final class ScalingBenchmark extends SpeedBenchmark {
  /** A chain of tanks, of which the force fills the first. */
  private static final String CHAIN =
      """
      mesh.step = 0.1
      inference.flow = none
      indices.i = "2..%d"
      parameters { k = "lognormal(0, 0.3)", variance = "lognormal(0, 0.5)" }
      forces.u = "matern32(variance, 2)"
      states.x1 { derivative = "u - k * tanh(x1)", initial = 0 }
      states."x{i}" { derivative = "k * (tanh(x{i-1}) - tanh(x{i}))", initial = 0 }
      observations.y = "normal(x2, 0.1)"
      """;

  @Override
  boolean run(Path scratch) {
    Engine engine = Engine.of(Discovery.of(getClass().getClassLoader(), List.of()));
    ModelSource toy = ModelSource.read(caseFolder("toy").resolve("model.conf"));
    heading("Flow", "Nodes", "Milliseconds a step", "Over a tenth of the nodes");
    for (String flow : List.of("none", "local_iaf")) {
      int[] nodes = {1000, 10_000, 100_000};
      double[] times =
          StepTimer.milliseconds(
              Arrays.stream(nodes)
                  .mapToObj(
                      count ->
                          new StepTimer(study(engine, toy.with("inference.flow", flow), count), 2))
                  .toArray(StepTimer[]::new));
      for (int i = 0; i < nodes.length; i++) {
        row(flow, nodes[i], times[i], i == 0 ? "" : figure(times[i] / times[i - 1]) + "×");
      }
    }

    heading("Back end, on 1,000 nodes and one thread", "Milliseconds a step");
    Study thousand = study(engine, toy.with("inference.flow", "none"), 1000);
    Backend[] backends = {Backend.fastest(Backend.BLOCK), Backend.BYTECODE, Backend.LOOPS};
    double[] times =
        StepTimer.milliseconds(
            Arrays.stream(backends)
                .map(backend -> new StepTimer(thousand, 1, backend))
                .toArray(StepTimer[]::new));
    for (int i = 0; i < backends.length; i++) {
      row(backends[i].name().toLowerCase(Locale.ROOT), times[i]);
    }

    heading("Joint state, on 100 nodes", "Seconds to compile", "Milliseconds a step");
    for (int dimension : new int[] {5, 10, 20, 50}) {
      long start = System.nanoTime();
      Study chain =
          study(engine, ModelSource.parse(CHAIN.formatted(dimension - 2), "chain", null), 100);
      double seconds = (System.nanoTime() - start) / 1e9;
      row(dimension, seconds, StepTimer.milliseconds(new StepTimer(chain, 2))[0]);
    }
    return true;
  }

  /** A step's time does not depend on the values, so these are just a sine at every fifth node. */
  private static Study study(Engine engine, ModelSource source, int nodes) {
    double[] times = IntStream.rangeClosed(0, nodes / 5).mapToDouble(i -> i / 2.0).toArray();
    Table table =
        Table.builder("sine")
            .add("t", times)
            .add("y", Arrays.stream(times).map(t -> Math.sin(t) / 2).toArray())
            .build();
    return engine.compile(source, table).bind(table);
  }
}
