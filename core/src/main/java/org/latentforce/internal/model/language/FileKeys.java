package org.latentforce.internal.model.language;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.data.DataSettings;

/** The keys that may be given for one further table, apart from any model. */
public final class FileKeys {
  private static final List<String> KEYS =
      Stream.of("sheet", "delimiter", "decimal", "encoding", "date_format", "first_year", "allow")
          .map(key -> "data." + key)
          .toList();

  private FileKeys() {}

  /** Reads them as {@code --set} does. */
  public static DataSettings read(Map<String, String> keys) {
    ModelSource source = ModelSource.empty("the table's keys");
    for (Map.Entry<String, String> key : keys.entrySet()) {
      if (!KEYS.contains(key.getKey())) {
        throw new InputException(
            "--set %s: a fit's model cannot be changed, but only how a further table is read. %s"
                .formatted(key.getKey(), Spelling.choices(key.getKey(), KEYS)));
      }
      source = source.with(key.getKey(), key.getValue());
    }
    return source.data();
  }
}
