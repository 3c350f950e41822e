package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.latentforce.internal.engine.guide.Pieces;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import picocli.CommandLine.Command;

@Command(
    name = "pieces",
    description =
        "For how many of 16 cores each phase of a fit of 100,000 counts is cut. It needs python3.")
final class PiecesBenchmark extends SpeedBenchmark {
  private static final int ROWS = 100_000;

  /** Thousands of looks, which slow the fit by under a hundredth. */
  private static final int MILLISECONDS = 20;

  private volatile Monitor.Phase phase = Monitor.Phase.STARTING;

  @Override
  boolean run(Path scratch) throws IOException {
    Engine engine = Engine.of(Discovery.of(getClass().getClassLoader(), List.of()));
    ModelSource source = ModelSource.read(caseFolder("coal").resolve("model.conf"));
    Table table = engine.readTable(source, TmbBenchmark.counts(ROWS, scratch));
    Study study = engine.compile(source, table).bind(table);
    Widths widths = new Widths();
    Map<Monitor.Phase, List<Integer>> seen = new ConcurrentSkipListMap<>();
    Timer timer = new Timer(true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            seen.computeIfAbsent(phase, key -> new CopyOnWriteArrayList<>()).add(widths.now());
          }
        },
        0,
        MILLISECONDS);
    Result result =
        engine
            .fitter()
            .fit(
                study,
                widths.workers(),
                new Monitor() {
                  @Override
                  public void progress(Phase now, int done, int total, double elbo) {
                    phase = now;
                  }
                });
    timer.cancel();
    List<Integer> all = seen.values().stream().flatMap(List::stream).toList();
    heading(
        "Phase",
        "Share of the work",
        "Serial share",
        "Cut for 2 to 15",
        "Cut for 16",
        "Most gain on 16 cores");
    seen.forEach(
        (name, own) -> describe(name.toString().toLowerCase(Locale.ROOT), own, all.size()));
    describe("all", all, all.size());
    int margin = result.trained().approximation().margin();
    IntSummaryStatistics sizes =
        Arrays.stream(Pieces.sizes(study.family().problem(), margin)).summaryStatistics();
    heading("Margin, nodes", "Pieces of a sweep", "Fewest nodes", "Most nodes");
    row(margin, sizes.getCount(), sizes.getMin(), sizes.getMax());
    return result.verdict().reliable();
  }

  private void describe(String name, List<Integer> widths, int total) {
    double count = widths.size();
    row(
        name,
        count / total,
        widths.stream().filter(width -> width == 1).count() / count,
        widths.stream().filter(width -> width > 1 && width < Widths.THREADS).count() / count,
        widths.stream().filter(width -> width == Widths.THREADS).count() / count,
        count / widths.stream().mapToDouble(width -> 1.0 / width).sum());
  }
}
