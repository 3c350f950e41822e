package org.latentforce.internal.model.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.model.data.RowDoubt;
import org.latentforce.internal.model.symbolic.Doubt;
import org.latentforce.internal.model.table.FileDoubt;

/** A user who is told to allow a doubt can look it up. */
class DoubtKeysTest {
  @Test
  void theManualExplainsEveryDoubt() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of(System.getProperty("latentforce.root"), "docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        lines.addAll(Files.readAllLines(page));
      }
    }
    Stream<String> keys =
        Stream.<Doubt[]>of(FileDoubt.values(), RowDoubt.values(), ModelDoubt.values())
            .flatMap(Stream::of)
            .map(Doubt::key);

    assertThat(keys.filter(key -> lines.stream().noneMatch(line -> explains(line, key))))
        .as("doubts that no table of the manual explains")
        .isEmpty();
  }

  private static boolean explains(String line, String key) {
    return line.startsWith("|") && line.contains("`" + key + "`");
  }
}
