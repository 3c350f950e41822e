package org.latentforce.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file and the changes to it, for any command that reads one. */
final class ModelOptions {
  @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
  Path file = Path.of("");

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A CSV or xlsx table, in place of data.file.")
  @Nullable Path data;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a key of the model file. May be repeated.")
  List<String> changes = new ArrayList<>();

  /** Reads the model, and applies each {@code --set} in turn. */
  Model source() {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file
              + ": this is a folder. Name the model file, such as "
              + file.resolve("model.conf")
              + ".");
    }
    if (file.toString().matches("(?i).*\\.(csv|tsv|xlsx?)")) {
      throw new InputException(
          file
              + ": this is a table. Name the model file, and give the table in its data.file or with"
              + " --data. 'lfm new DIR' writes a model to start from.");
    }
    Model source = Model.load(file);
    for (String text : changes) {
      Map.Entry<String, String> change = change(text);
      source = source.with(change.getKey(), change.getValue(), "--set " + change.getKey());
    }
    return source;
  }

  /** The key and the value of a {@code --set}. */
  static Map.Entry<String, String> change(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new InputException("--set " + text + ": write KEY=VALUE, as in --set mesh.step=0.1.");
    }
    return Map.entry(text.substring(0, equals).strip(), text.substring(equals + 1));
  }

  /** Reads the table that {@code --data} or else the model names. */
  Data table(Workbench bench, Model source) {
    return data == null
        ? bench.latentforce().readData(source)
        : bench.latentforce().readData(source, data);
  }
}
