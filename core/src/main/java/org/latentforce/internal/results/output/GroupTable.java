package org.latentforce.internal.results.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.latentforce.internal.analysis.comparison.Outcome;
import org.latentforce.internal.model.table.CsvOutput;

/** Writes groups.csv: a row for each group, with its evidence, its verdict and its parameters. */
public final class GroupTable {
  /** Its name in an output folder. */
  public static final String FILE = "groups.csv";

  private static final int EVIDENCE_DIGITS = 10;
  private static final int ERROR_DIGITS = 3;

  private GroupTable() {}

  /**
   * Writes the table, and closes the stream.
   *
   * @param ranked the outcomes, best first
   * @param folders the folder of each group
   */
  public static void write(List<Outcome> ranked, Map<String, String> folders, OutputStream out)
      throws IOException {
    Set<String> scalars = ranked.get(0).scalars().keySet();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.texts(List.of("group", "rows", "status", "message"));
      List<String> measured =
          new ArrayList<>(List.of("rank", "folder", "log_evidence", "log_evidence_se", "reliable"));
      for (String scalar : scalars) {
        SummaryTables.STATISTICS.forEach(statistic -> measured.add(scalar + "." + statistic));
      }
      csv.texts(measured).endRow();
      for (Outcome outcome : ranked) {
        csv.text(outcome.group()).number(outcome.rows()).text(outcome.status().key());
        if (outcome.status() == Outcome.Status.FITTED) {
          csv.text(String.join(" ", outcome.verdict().warnings()));
          outcome.rank().ifPresentOrElse(csv::number, () -> csv.text(""));
          csv.text(Objects.requireNonNull(folders.get(outcome.group())));
          csv.number(outcome.logEvidence(), EVIDENCE_DIGITS);
          csv.number(outcome.logEvidenceError(), ERROR_DIGITS);
          csv.text(String.valueOf(outcome.verdict().reliable()));
          outcome.scalars().values().forEach(summary -> SummaryTables.add(csv, summary));
        } else {
          csv.text(outcome.error()).texts(Collections.nCopies(measured.size(), ""));
        }
        csv.endRow();
      }
    }
  }
}
