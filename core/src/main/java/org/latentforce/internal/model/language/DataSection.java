package org.latentforce.internal.model.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.RowDoubt;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.ModelFiles;
import org.latentforce.internal.model.symbolic.Doubt;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.table.FileDoubt;

/** The keys under {@code data} and {@code mesh}. */
final class DataSection {
  private static final String ALLOW = "allow";
  private static final List<String> DOUBTS =
      Stream.<Doubt[]>of(FileDoubt.values(), RowDoubt.values(), ModelDoubt.values())
          .flatMap(Stream::of)
          .map(Doubt::key)
          .distinct()
          .sorted()
          .toList();

  private DataSection() {}

  /** The settings, with the table's path taken from the model's folder. */
  static DataSettings read(Entry root, @Nullable Path base) {
    DataSettings settings = DataSettings.NONE;
    for (String section : List.of("data", "mesh")) {
      Map<String, DataSettings.Key> keys = new LinkedHashMap<>();
      for (DataSettings.Key key : DataSettings.Key.values()) {
        if (key.path().startsWith(section + ".")) {
          keys.put(key.path().substring(section.length() + 1), key);
        }
      }
      List<String> names = new ArrayList<>(keys.keySet());
      if (section.equals("data")) {
        names.add(ALLOW);
      }
      for (Entry entry : root.section(section).allowing(names).children()) {
        if (entry.name().equals(ALLOW)) {
          settings =
              settings.under(
                  Rules.NEW.allowing(
                      entry.items().stream().map(item -> item.oneOf(DOUBTS)).toList()));
          continue;
        }
        DataSettings.Key key = Objects.requireNonNull(keys.get(entry.name()));
        String text =
            key == DataSettings.Key.FILE
                ? ModelFiles.locate(base, entry.text(), entry.place()).toString()
                : entry.text();
        settings = settings.with(key, text, entry.place());
      }
    }
    return settings;
  }
}
