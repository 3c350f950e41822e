package org.latentforce.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.error.InputException;
import picocli.CommandLine.Option;

/** How to read a table that comes after a fit. */
final class TableOptions {
  @Option(
      names = "--set",
      paramLabel = "data.KEY=VALUE",
      description =
          "Say how to read this table, as in data.date_format=dd/MM/yyyy, or what to allow of it. May be repeated.")
  List<String> changes = new ArrayList<>();

  Map<String, String> keys() {
    return changes.stream()
        .map(ModelOptions::change)
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, last) -> last));
  }

  /** The table in a file, if one is named. */
  Optional<Data> read(Fit fit, @Nullable Path file) {
    if (file == null && !changes.isEmpty()) {
      throw new InputException(
          "--set says how to read a table, and none is given. Name one, or remove --set.");
    }
    return Optional.ofNullable(file).map(named -> fit.readData(named, keys()));
  }
}
