package org.latentforce.tribuo;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tribuo.Example;
import org.tribuo.Feature;

/**
 * Some examples' features as the columns that they came from. Tribuo's readers call a number {@code
 * name@value}, and make an indicator {@code name@A} of each text.
 */
final class Features {
  private static final String NUMBER = "value";

  /** A column of a table. */
  sealed interface Column {
    /** The features that it is made of. */
    Collection<String> features();
  }

  /** NaN where an example lacks the feature. */
  record Numbers(String feature, double[] values) implements Column {
    @Override
    public List<String> features() {
      return List.of(feature);
    }

    /** Whether its name shows that Tribuo read it from a table. */
    boolean isFromTable() {
      return feature.endsWith("@" + NUMBER);
    }
  }

  /** Empty where an example has no indicator. */
  record Texts(Collection<String> features, List<String> values) implements Column {}

  private final int rows;

  /** Where an example lacks a feature, it has no entry. */
  private final SortedMap<String, Map<Integer, Double>> cells = new TreeMap<>();

  private Features(Collection<String> known, List<? extends Example<?>> examples) {
    rows = examples.size();
    known.forEach(name -> cells.put(name, new TreeMap<>()));
    for (int row = 0; row < rows; row++) {
      for (Feature feature : examples.get(row)) {
        cells
            .computeIfAbsent(feature.getName(), name -> new TreeMap<>())
            .put(row, feature.getValue());
      }
    }
  }

  /**
   * The columns, by name.
   *
   * @param known features that have a column even if no example has them
   * @param whole names that are columns as they stand, whatever they hold
   */
  static SortedMap<String, Column> columns(
      Collection<String> known, Collection<String> whole, List<? extends Example<?>> examples) {
    return new Features(known, examples).columns(whole);
  }

  private SortedMap<String, Column> columns(Collection<String> whole) {
    SortedMap<String, Column> columns = new TreeMap<>();
    Map<String, Map<String, Map<Integer, Double>>> fields = new TreeMap<>();
    cells.forEach(
        (feature, values) -> {
          int at = feature.indexOf('@');
          if (at <= 0 || whole.contains(feature) || cells.containsKey(feature.substring(0, at))) {
            columns.put(feature, numbers(feature, values));
          } else {
            fields
                .computeIfAbsent(feature.substring(0, at), name -> new TreeMap<>())
                .put(feature, values);
          }
        });
    fields.forEach(
        (field, parts) -> {
          if (!parts.keySet().equals(Collections.singleton(field + "@" + NUMBER))
              && areIndicators(parts.values())) {
            columns.put(field, texts(field, parts));
          } else {
            parts.forEach(
                (feature, values) ->
                    columns.put(
                        feature.equals(field + "@" + NUMBER) ? field : feature,
                        numbers(feature, values)));
          }
        });
    return columns;
  }

  /** Whether each example has one of them at most, and that is 1. */
  private boolean areIndicators(Collection<Map<Integer, Double>> parts) {
    boolean[] taken = new boolean[rows];
    for (Map<Integer, Double> part : parts) {
      for (Map.Entry<Integer, Double> cell : part.entrySet()) {
        if (cell.getValue() != 0) {
          if (cell.getValue() != 1 || taken[cell.getKey()]) {
            return false;
          }
          taken[cell.getKey()] = true;
        }
      }
    }
    return true;
  }

  private Numbers numbers(String feature, Map<Integer, Double> given) {
    double[] values = new double[rows];
    Arrays.setAll(values, row -> given.getOrDefault(row, Double.NaN));
    return new Numbers(feature, values);
  }

  private Texts texts(String field, Map<String, Map<Integer, Double>> parts) {
    String[] values = new String[rows];
    Arrays.fill(values, "");
    parts.forEach(
        (feature, given) ->
            given.forEach(
                (row, value) -> {
                  if (value != 0) {
                    values[row] = feature.substring(field.length() + 1);
                  }
                }));
    return new Texts(parts.keySet(), List.of(values));
  }
}
