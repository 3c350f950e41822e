package org.latentforce.tribuo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Outline;
import org.latentforce.error.InputException;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/**
 * Matches a model's columns with a dataset's features and outputs, and makes tables of examples.
 */
final class Columns {
  /** Tribuo's columnar readers call a number {@code name@value}, and a category {@code name@A}. */
  private static final String NUMBER = "@value";

  private final Outline outline;
  private final ImmutableFeatureMap domain;
  private final List<String> observed;
  private final List<String> dimensions;
  private final String time;
  private final @Nullable String series;

  /** The feature of each column that is a number. */
  private final Map<String, String> numbers = new LinkedHashMap<>();

  Columns(Outline outline, ImmutableFeatureMap domain, ImmutableOutputInfo<Regressor> outputs) {
    this.outline = outline;
    this.domain = domain;
    observed = outline.observedColumns();
    dimensions = dimensions(observed, outputs);
    time =
        outline
            .timeColumn()
            .orElseGet(() -> find("time").isEmpty() && find("t").isPresent() ? "t" : "time");
    series = outline.seriesColumn().orElse(null);
    numbers.put(time, require(time));
    if (!outline.observations().equals(observed)) {
      throw new InputException(
          "each output needs one observation, which has its name, but the model has %s for the columns %s. Give each observation a column of its own."
              .formatted(outline.observations(), observed));
    }
    for (String column :
        Stream.concat(outline.knownColumns().stream(), outline.textColumns().stream()).toList()) {
      if (observed.contains(column)) {
        throw new InputException(
            "the model both observes '%s' and takes it as known, but an output is not known when predicting. Copy it to a feature with another name."
                .formatted(column));
      }
      numbers.put(column, require(column));
    }
    if (series != null
        && (find(series).isPresent() || domain.keySet().stream().noneMatch(this::isCategory))) {
      numbers.put(series, require(series));
    }
  }

  /** The output dimension of each observed column. */
  List<String> dimensions() {
    return dimensions;
  }

  /** How many of an example's features the model reads. In a sparse one, all may be zero. */
  int featuresUsed(Example<Regressor> example) {
    int used = 0;
    boolean familiar = example.size() == 0;
    for (Feature feature : example) {
      used += numbers.containsValue(feature.getName()) || isCategory(feature.getName()) ? 1 : 0;
      familiar |= domain.get(feature.getName()) != null;
    }
    if (used == 0 && !familiar) {
      throw new IllegalArgumentException(
          "the example has none of the features %s, nor any other of the training data: %s. Give it its time, even if that is zero."
              .formatted(numbers.values(), example));
    }
    return used;
  }

  /** A row for each example, without its output. */
  Data.Builder features(List<Example<Regressor>> examples) {
    Data.Builder table = Data.builder();
    numbers.forEach(
        (column, feature) -> {
          if (!column.equals(series)) {
            table.column(
                column, examples.stream().mapToDouble(each -> value(each, feature)).toArray());
          }
        });
    if (series != null) {
      table.column(series, examples.stream().map(this::series).toList());
    }
    return table;
  }

  /**
   * A row for each time that a dataset holds an example. The others of its record have rows without
   * outputs, unless they are outside the mesh.
   */
  Data training(Source source) {
    double start = limit(outline.meshStart(), Double.NEGATIVE_INFINITY);
    double end = limit(outline.meshEnd(), Double.POSITIVE_INFINITY);
    List<Example<Regressor>> examples = new ArrayList<>();
    List<Regressor> outputs = new ArrayList<>();
    for (int i = 0; i < source.counts().length; i++) {
      Example<Regressor> example = source.examples().get(i);
      int count = source.counts()[i];
      if (count > 1 && !outline.rowEvents().isEmpty()) {
        throw new InputException(
            "the dataset holds example %s more than once, as a bootstrap sample does, and a row that is repeated would repeat its events %s. Train on a view that has each example once at most."
                .formatted(i, outline.rowEvents()));
      }
      examples.addAll(Collections.nCopies(count, example));
      outputs.addAll(Collections.nCopies(count, example.getOutput()));
      double at = value(example, Objects.requireNonNull(numbers.get(time)));
      if (count == 0 && at >= start && at <= end) {
        examples.add(example);
        outputs.add(RegressionFactory.UNKNOWN_REGRESSOR);
      }
    }
    Data.Builder table = features(examples);
    for (int i = 0; i < observed.size(); i++) {
      String dimension = dimensions.get(i);
      table.column(
          observed.get(i),
          outputs.stream()
              .map(output -> output.getDimension(dimension))
              .mapToDouble(
                  found -> found.map(Regressor.DimensionTuple::getValue).orElse(Double.NaN))
              .toArray());
    }
    return table.build();
  }

  /** One that is no number is the engine's to refuse. */
  private static double limit(Optional<String> setting, double none) {
    try {
      return setting.map(Double::parseDouble).orElse(none);
    } catch (NumberFormatException e) {
      return none;
    }
  }

  private String series(Example<Regressor> example) {
    if (series == null) {
      return "";
    }
    String number = numbers.get(series);
    if (number != null) {
      double value = value(example, number);
      return Double.isFinite(value)
          ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
          : "";
    }
    for (Feature feature : example) {
      if (isCategory(feature.getName()) && feature.getValue() != 0) {
        return feature.getName().substring(series.length() + 1);
      }
    }
    return "";
  }

  private boolean isCategory(String feature) {
    return series != null && feature.startsWith(series + "@");
  }

  private Optional<String> find(String column) {
    return Stream.of(column, column + NUMBER).filter(name -> domain.get(name) != null).findFirst();
  }

  private String require(String column) {
    return find(column)
        .orElseThrow(
            () ->
                new InputException(
                    "the model reads '%s', but the dataset has no such feature. Rename it in the model or the dataset, whose features include %s."
                        .formatted(column, domain.keySet().stream().sorted().limit(20).toList())));
  }

  private static List<String> dimensions(
      List<String> observed, ImmutableOutputInfo<Regressor> outputs) {
    List<String> names =
        outputs.getDomain().stream().map(output -> output.getNames()[0]).sorted().toList();
    if (names.size() == 1 && observed.size() == 1) {
      return names;
    }
    if (!names.equals(observed.stream().sorted().toList())) {
      throw new InputException(
          "the model observes %s, but the dataset's outputs are %s. Give both the same names."
              .formatted(observed, names));
    }
    return observed;
  }

  private static double value(Example<Regressor> example, String name) {
    for (Feature feature : example) {
      if (feature.getName().equals(name)) {
        return feature.getValue();
      }
    }
    return 0;
  }
}
