package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "torch",
    description = {
      "One training step of the published method, beside PyTorch and the DL4J conditioner.",
      "It needs Debian's python3-torch. DL4J is timed if mvn package has built its plugin."
    })
final class TorchBenchmark extends SpeedBenchmark {
  private static final Pattern STEP_TIME = Pattern.compile("([0-9.]+) ms a step");
  private static final int TORCH_STEPS = 300;

  @Option(names = "--python", paramLabel = "FILE", description = "A Python that has torch.")
  String python = "/usr/bin/python3";

  @Override
  boolean run(Path scratch) throws IOException {
    heading("Implementation", "Threads", "Milliseconds a step", "PyTorch's best over this");
    double[] torch = {torch(1), torch(2)};
    double best = Math.min(torch[0], torch[1]);
    for (int threads = 1; threads <= 2; threads++) {
      row("PyTorch", threads, torch[threads - 1], best / torch[threads - 1]);
    }
    Path dl4j = Benchmarks.root().resolve("plugins/dl4j/target/plugin");
    List<Path> folders = new ArrayList<>();
    if (Files.isDirectory(dl4j)) {
      Files.createSymbolicLink(scratch.resolve("dl4j"), dl4j.toAbsolutePath());
      folders.add(scratch);
    }
    try (Discovery discovery = Discovery.of(getClass().getClassLoader(), folders)) {
      Engine engine = Engine.of(discovery);
      for (String conditioner :
          folders.isEmpty() ? List.of("convolution") : List.of("convolution", "dl4j")) {
        ModelSource source =
            ModelSource.read(caseFolder("matern").resolve("model.conf"))
                .with("inference.guide", "false")
                .with(
                    "inference.flow",
                    "local_iaf(layers = 4, conditioner = "
                        + conditioner
                        + "(width = 32, field = 5, depth = 2))");
        Table table = engine.readTable(source, null);
        Study study = engine.compile(source, table).bind(table);
        double[] times = StepTimer.milliseconds(new StepTimer(study, 1), new StepTimer(study, 2));
        for (int threads = 1; threads <= 2; threads++) {
          row("`" + conditioner + "`", threads, times[threads - 1], best / times[threads - 1]);
        }
      }
    }
    return true;
  }

  private double torch(int threads) throws IOException {
    String output =
        TimedRun.of(
                Map.of(),
                List.of(python, Cases.home().resolve("peers/torch_iaf.py"), TORCH_STEPS, threads))
            .output();
    Matcher time = STEP_TIME.matcher(output);
    if (!time.find()) {
      throw new InferenceException("PyTorch printed no time:\n" + output);
    }
    return Double.parseDouble(time.group(1));
  }
}
