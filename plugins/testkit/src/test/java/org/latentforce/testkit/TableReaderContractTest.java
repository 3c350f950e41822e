package org.latentforce.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.latentforce.testkit.FormulaContractsTest.assertFails;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.spi.TableReader;

class TableReaderContractTest {
  enum Flaw {
    NONE,
    GREEDY,
    CLOSES_GAPS,
    DROPS_REPEATS,
    COUNTS_FROM_ZERO,
    NEVER_STOPS,
    SWALLOWS,
    CRASHES
  }

  /** Cells between bars, after a first line that marks the format and before a last. */
  private record Bars(Flaw flaw) implements TableReader {
    @Override
    public Claim claim(Source source) {
      return flaw == Flaw.GREEDY || source.text().startsWith("BARS\n") ? Claim.CERTAIN : Claim.NONE;
    }

    @Override
    public List<Grid> grids(Source source) {
      if (flaw != Flaw.CRASHES && !source.text().endsWith("\nEND")) {
        throw new Unreadable(0, "the file is cut short. Copy it again.");
      }
      Stream<String> lines = source.text().substring(5, source.text().indexOf("\nEND")).lines();
      List<String> kept = (flaw == Flaw.DROPS_REPEATS ? lines.distinct() : lines).toList();
      return List.of(rows -> read(kept, rows));
    }

    private void read(List<String> lines, Predicate<Row> rows) {
      for (int i = 0; i < lines.size(); i++) {
        String[] cells = lines.get(i).split(flaw == Flaw.CLOSES_GAPS ? "\\|+" : "\\|");
        int number = flaw == Flaw.COUNTS_FROM_ZERO ? i : i + 2;
        try {
          if (!rows.test(new Row(number, Stream.of(cells).map(Cell::of).toList(), false))
              && flaw != Flaw.NEVER_STOPS) {
            return;
          }
        } catch (IllegalStateException e) {
          if (flaw != Flaw.SWALLOWS) {
            throw e;
          }
        }
      }
    }
  }

  private static void runAll(Flaw flaw) {
    TableReaderContract contract =
        new TableReaderContract() {
          @Override
          protected TableReader reader() {
            return new Bars(flaw);
          }

          @Override
          protected byte[] write(List<List<String>> rows) {
            return rows.stream()
                .map(row -> String.join("|", row))
                .collect(Collectors.joining("\n", "BARS\n", "\nEND"))
                .getBytes(UTF_8);
          }
        };
    contract.claimsItsOwnFilesAndNoOthers();
    contract.givesEveryCellInItsPlace();
    contract.stopsWhenToldAndStartsAgain();
    contract.letsTheEnginesRefusalsPass();
    contract.aFileThatIsCutShortIsReadOrRefused();
  }

  @Test
  void passesARightReader() {
    runAll(Flaw.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "GREEDY, claim to a CSV file",
    "CLOSES_GAPS, the cells of its first grid",
    "DROPS_REPEATS, the cells of its first grid",
    "COUNTS_FROM_ZERO, counted from one",
    "NEVER_STOPS, told to stop",
    "SWALLOWS, the taker of the rows throws",
    "CRASHES, what it throws"
  })
  void failsAWrongReader(Flaw flaw, String complaint) {
    assertFails(() -> runAll(flaw), complaint);
  }
}
