package org.latentforce.internal.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.data.DataSettings.Setting;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.ReadOptions;
import org.latentforce.internal.table.Table;
import org.latentforce.internal.table.TableFiles;

/** Reads a model's table, as its settings describe it. */
public final class DataFiles {
  private DataFiles() {}

  /** Reads {@code file}, which the caller has resolved from {@code data.file} or elsewhere. */
  public static Table read(SymbolicModel model, DataSettings settings, Path file) {
    return TableFiles.read(file, options(model, settings));
  }

  public static ReadOptions options(SymbolicModel model, DataSettings settings) {
    List<String> wanted =
        new ArrayList<>(
            settings
                .get(DataSettings.Key.TIME)
                .map(time -> List.of(time.text()))
                .orElse(Columns.TIME_NAMES));
    settings.get(DataSettings.Key.SERIES).ifPresent(series -> wanted.add(series.text()));
    model.observations().forEach(observation -> wanted.add(observation.column()));
    wanted.addAll(model.knownColumns());
    wanted.addAll(model.textColumns());
    return new ReadOptions(
        wanted,
        settings.get(DataSettings.Key.SHEET).map(Setting::text).orElse(null),
        settings.get(DataSettings.Key.DELIMITER).map(DataFiles::delimiter).orElse(null),
        settings.get(DataSettings.Key.DECIMAL).map(DataFiles::decimal).orElse(null),
        settings.get(DataSettings.Key.ENCODING).map(DataFiles::encoding).orElse(null));
  }

  /** A table that was made without these settings, as they would have had it read. */
  static Table asStated(Table table, DataSettings settings) {
    return settings
        .get(DataSettings.Key.DECIMAL)
        .map(DataFiles::decimal)
        .map(table::withDecimal)
        .orElse(table);
  }

  private static char delimiter(Setting setting) {
    String text = setting.text();
    if (text.equals("tab") || text.equals("space")) {
      return text.equals("tab") ? '\t' : ' ';
    }
    if (text.length() != 1 || "\"\r\n\0".contains(text)) {
      throw setting.error(
          DataSettings.Key.DELIMITER, "Give one character in quotes, or tab, or space.");
    }
    return text.charAt(0);
  }

  private static char decimal(Setting setting) {
    if (!setting.text().equals(".") && !setting.text().equals(",")) {
      throw setting.error(DataSettings.Key.DECIMAL, "Give \".\" or \",\".");
    }
    return setting.text().charAt(0);
  }

  private static Charset encoding(Setting setting) {
    try {
      return Charset.forName(setting.text());
    } catch (IllegalArgumentException e) {
      String cure = "Give a character set, such as UTF-8, windows-1250 or Shift_JIS.";
      throw new InputException(setting.complaint(DataSettings.Key.ENCODING, cure), e);
    }
  }
}
