package org.latentforce.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.latentforce.Data;
import org.latentforce.FitOptions;
import org.latentforce.GroupResult;
import org.latentforce.Model;
import org.latentforce.Progress;
import org.latentforce.internal.model.table.TextTable;

/** {@code lfm fit --by}, and what the terminal shows of it. */
final class GroupedFit {
  private static final String TABLE = "groups.csv";

  /** The terminal shows this many rows, and this many groups' troubles of each kind. */
  private static final int MOST_SHOWN = 20;

  private final Workbench bench;
  private final Console console;
  private final Path out;

  GroupedFit(Workbench bench, Console console, Path out) {
    this.bench = bench;
    this.console = console;
    this.out = out;
  }

  /** Fits every group, and returns the exit status. */
  int run(Model model, Data table, String column, FitOptions options) {
    AtomicBoolean begun = new AtomicBoolean();
    Consumer<Progress> groupsAlone =
        progress -> {
          if (progress.phase() == Progress.Phase.GROUPS) {
            bench.display().show(progress);
          } else if (!begun.getAndSet(true)) {
            bench.display().show(ProgressDisplay.GROUPS, 0, 1, Double.NaN);
          }
        };
    List<GroupResult> ranked =
        bench
            .latentforce()
            .fitGroups(
                model, table, column, options.withListener(groupsAlone), (result, fit) -> {});
    List<GroupResult> fitted = ranked.stream().filter(GroupedFit::isFitted).toList();
    List<GroupResult> failed = ranked.subList(fitted.size(), ranked.size());
    if (fitted.isEmpty()) {
      warnOf(failed, outcome -> "was not fitted: " + outcome.error().orElseThrow());
      console.note("error: no group could be fitted, so nothing was written.");
      return failed.stream().allMatch(outcome -> outcome.status() == GroupResult.Status.INVALID)
          ? Complaints.WRONG_INPUT
          : Complaints.FAILED;
    }

    print(fitted, ranked.size());
    warnOf(
        fitted.stream().filter(outcome -> !outcome.warnings().isEmpty()).toList(),
        outcome -> "has doubts: " + String.join(" ", outcome.warnings()));
    warnOf(failed, outcome -> "was not fitted: " + outcome.error().orElseThrow());
    bench.inform("The results are in " + out + "; " + TABLE + " has every group.");
    return 0;
  }

  private void print(List<GroupResult> fitted, int total) {
    TextTable table = new TextTable(List.of("group", "log evidence", "rows", "reliable"));
    for (GroupResult outcome : fitted.subList(0, Math.min(MOST_SHOWN, fitted.size()))) {
      table.add(
          List.of(
              outcome.group(),
              TextTable.fixed(outcome.logEvidence(), 2),
              String.valueOf(outcome.rows()),
              outcome.reliable() ? "yes" : "no"));
    }
    console.print(table.toString());
    if (fitted.size() > MOST_SHOWN) {
      console.print("... and " + (fitted.size() - MOST_SHOWN) + " more in " + TABLE);
    }
    long doubtful = fitted.stream().filter(outcome -> !outcome.reliable()).count();
    console.print(
        "\nFitted "
            + fitted.size()
            + " of "
            + TextTable.count(total, "group")
            + "."
            + (doubtful == 0
                ? ""
                : " Do not trust " + doubtful + " of the fits; the warnings say why."));
  }

  private void warnOf(List<GroupResult> outcomes, Function<GroupResult, String> trouble) {
    outcomes.stream()
        .limit(MOST_SHOWN)
        .forEach(
            outcome -> console.warn("group '" + outcome.group() + "' " + trouble.apply(outcome)));
    if (outcomes.size() > MOST_SHOWN) {
      console.warn(
          "and likewise " + TextTable.count(outcomes.size() - MOST_SHOWN, "more group") + ".");
    }
  }

  private static boolean isFitted(GroupResult outcome) {
    return outcome.status() == GroupResult.Status.FITTED;
  }
}
