package org.latentforce.models;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.latentforce.Model;
import org.latentforce.internal.model.table.ReadOptions;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TestTables;

/** The shipped examples, and the real tables that they stand for. */
final class Examples {
  private Examples() {}

  static Path file(String example, String name) {
    return Path.of(System.getProperty("latentforce.root"), "examples", example, name);
  }

  static Model model(String example) {
    return Model.load(file(example, "model.conf"));
  }

  static Table read(Path file) {
    return TestTables.read(file, ReadOptions.wanting());
  }

  /** Skips the test where the table is absent. */
  static Table real(String name) {
    Path file = Path.of(System.getProperty("latentforce.shared", ""), "data", name);
    assumeTrue(Files.exists(file), "Skipped, because the real data is not at " + file);
    return read(file);
  }

  static double[] numbers(Table table, String column) {
    return table.numbers(table.find(column).orElseThrow());
  }
}
