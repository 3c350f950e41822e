package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.ModelSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "stan",
    description = {
      "The default method and NUTS beside Stan's NUTS and its variational method, without Stan's compilation.",
      "It needs Debian's r-cran-rstan, r-cran-bh, r-cran-rcppeigen, r-cran-posterior and g++."
    })
final class StanBenchmark extends SpeedBenchmark {
  @Parameters(
      paramLabel = "CASE",
      description =
          "Any of toy, duffing, p53 and coal. By default all but toy, on which Stan does not mix.")
  List<String> names = List.of("duffing", "p53", "coal");

  @Override
  boolean run(Path scratch) throws IOException {
    Path script = scratch.resolve("stan.R");
    try (InputStream text =
        Objects.requireNonNull(StanBenchmark.class.getResourceAsStream("stan.R"))) {
      Files.copy(text, script);
    }
    heading("Case", "Method", "Seconds", "Least bulk ESS", "Shift; width", "Against Stan's NUTS");
    boolean accurate = true;
    for (String name : atHand(names)) {
      Path folder = caseFolder(name);
      Path out = scratch.resolve(name);
      String step =
          ModelSource.read(folder.resolve("model.conf"))
              .data()
              .get(DataSettings.Key.STEP)
              .orElseThrow()
              .text();
      TimedRun.of(
          Map.of(),
          List.of(
              "Rscript",
              script,
              Cases.home().resolve("peers/stan/" + name + ".stan"),
              folder,
              step,
              out));
      double[] stan = timeAndSize(out.resolve("nuts"));
      row(
          name,
          "Stan, NUTS",
          stan[0],
          stan[1],
          accuracy(Score.of(folder, out.resolve("nuts"), Method.NUTS)),
          "");
      if (Files.exists(out.resolve("vb/time.txt"))) {
        row(
            name,
            "Stan, `vb`",
            timeAndSize(out.resolve("vb"))[0],
            "",
            accuracy(Score.of(folder, out.resolve("vb"), Method.VI)),
            "");
      } else {
        row(name, "Stan, `vb`", "", "", "stopped with an error", "");
      }
      for (Method method : List.of(Method.AUTO, Method.NUTS)) {
        Path own = out.resolve("lfm-" + method.key());
        double seconds =
            TimedRun.medianLfm(
                    repeats,
                    "",
                    "fit",
                    folder.resolve("model.conf"),
                    "--out",
                    own,
                    "--method",
                    method.key())
                .seconds();
        Score score = Score.of(folder, own, method);
        accurate &= score.holds();
        if (method == Method.AUTO) {
          row(
              name,
              "`lfm fit`",
              seconds,
              "",
              accuracy(score),
              figure(stan[0] / seconds) + "× in time");
        } else {
          double size = Double.parseDouble(Score.diagnostic(own, "min_ess_bulk"));
          row(
              name,
              "`--method nuts`",
              seconds,
              size,
              accuracy(score),
              figure(size / seconds / (stan[1] / stan[0])) + "× in ESS a second");
        }
      }
    }
    return accurate;
  }

  private static double[] timeAndSize(Path folder) throws IOException {
    return Arrays.stream(Files.readString(folder.resolve("time.txt")).strip().split(" ", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
