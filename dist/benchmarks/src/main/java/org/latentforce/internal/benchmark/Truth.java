package org.latentforce.internal.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Holds a fit's tables against the truth that {@code lfm simulate} wrote. */
final class Truth {
  private Truth() {}

  /**
   * The share of a table's 90% intervals that cover it.
   *
   * @param key the column that, with the name, tells one row from another
   * @param prefix of the names that count
   */
  static double coverage(Path truth, Path fitted, String key, String prefix) throws IOException {
    Map<List<String>, String> values = new HashMap<>();
    try (CsvReader<NamedCsvRecord> known = CsvReader.builder().ofNamedCsvRecord(truth);
        CsvReader<NamedCsvRecord> found = CsvReader.builder().ofNamedCsvRecord(fitted)) {
      known.forEach(
          row ->
              values.put(List.of(row.getField("name"), row.getField(key)), row.getField("value")));
      return found.stream()
          .filter(row -> row.getField("name").startsWith(prefix))
          .mapToDouble(
              row -> {
                double value =
                    Double.parseDouble(
                        Objects.requireNonNull(
                            values.get(List.of(row.getField("name"), row.getField(key)))));
                return Double.parseDouble(row.getField("q5")) <= value
                        && value <= Double.parseDouble(row.getField("q95"))
                    ? 1
                    : 0;
              })
          .average()
          .orElseThrow();
    }
  }
}
