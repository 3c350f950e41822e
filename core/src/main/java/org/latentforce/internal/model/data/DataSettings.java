package org.latentforce.internal.model.data;

import com.google.common.collect.Maps;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.table.Cells;

/**
 * The {@code data.*} and {@code mesh.*} keys of a model. Each is optional and is kept as text,
 * which is checked when it is used.
 *
 * @param values the keys that were given
 */
public record DataSettings(Map<Key, Setting> values, Rules rules) {
  /** No key is given. */
  public static final DataSettings NONE = new DataSettings(Map.of(), Rules.NEW);

  /** The step that lays no nodes between the rows. */
  public static final String ROWS = "rows";

  /** A key of the model file. */
  public enum Key {
    /** The table: delimited text or an xlsx workbook. */
    FILE("data.file"),
    /** The time column; by default the one called {@code time} or {@code t}. */
    TIME("data.time"),
    /** A column that splits the rows into series. */
    SERIES("data.series"),
    /** A workbook's sheet, by name; by default the one that has the model's columns. */
    SHEET("data.sheet"),
    /** The character between cells, or {@code tab} or {@code space}; detected by default. */
    DELIMITER("data.delimiter"),
    /** The decimal mark, {@code "."} or {@code ","}; detected by default. */
    DECIMAL("data.decimal"),
    /** The character set, such as {@code windows-1250}; detected by default. */
    ENCODING("data.encoding"),
    /** A {@link java.time.format.DateTimeFormatter} pattern, such as {@code dd/MM/yyyy}. */
    DATE_FORMAT("data.date_format"),
    /** The first of the hundred years in which years of two digits lie. */
    FIRST_YEAR("data.first_year"),
    /** What t counts when times are dates, such as {@code hours}; days by default. */
    TIME_UNIT("data.time_unit"),
    /** The date at which t is zero; by default the first node. */
    TIME_ORIGIN("data.time_origin"),
    /** The largest step, in the units of t; for dates also with a unit, as in {@code 6 hours}. */
    STEP("mesh.step"),
    /** The first node of every series, in the data's own form; by default its first row. */
    START("mesh.start"),
    /** The last node of every series, in the data's own form; by default its last row. */
    END("mesh.end");

    private final String path;

    Key(String path) {
      this.path = path;
    }

    /** Returns the key as a model file spells it, such as {@code data.file}. */
    public String path() {
      return path;
    }
  }

  /**
   * A key's value.
   *
   * @param text the value as it was written, numbers included
   * @param place such as {@code model.conf:2}
   */
  public record Setting(String text, String place) {
    InputException error(Key key, String cure) {
      return new InputException(complaint(key, cure));
    }

    String complaint(Key key, String cure) {
      return "%s: %s cannot be %s. %s".formatted(place, key.path(), Cells.quote(text), cure);
    }
  }

  public DataSettings {
    values = Map.copyOf(values);
  }

  public Optional<Setting> get(Key key) {
    return Optional.ofNullable(values.get(key));
  }

  /** Whether {@code mesh.step} is {@link #ROWS}. */
  public boolean hasNodesAtRowsAlone() {
    return get(Key.STEP).filter(step -> step.text().strip().equalsIgnoreCase(ROWS)).isPresent();
  }

  /** Returns these settings with one key set. */
  public DataSettings with(Key key, String text, String place) {
    Map<Key, Setting> changed = new EnumMap<>(Key.class);
    changed.putAll(values);
    changed.put(key, new Setting(text, place));
    return new DataSettings(changed, rules);
  }

  public DataSettings under(Rules other) {
    return new DataSettings(values, other);
  }

  public DataSettings without(Key key) {
    return new DataSettings(Maps.filterKeys(values, other -> other != key), rules);
  }
}
