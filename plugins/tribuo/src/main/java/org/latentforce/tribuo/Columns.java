package org.latentforce.tribuo;

import java.math.BigDecimal;
import java.util.ArrayList;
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
import org.tribuo.CategoricalInfo;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.RealInfo;
import org.tribuo.VariableInfo;
import org.tribuo.dataset.DatasetView;
import org.tribuo.regression.Regressor;

/**
 * Matches a model's columns with a dataset's features and outputs, and makes tables of examples.
 */
final class Columns {
  /** Tribuo's columnar readers call a number {@code name@value}, and a category {@code name@A}. */
  private static final String NUMBER = "@value";

  private final ImmutableFeatureMap domain;
  private final List<String> observed;
  private final List<String> dimensions;
  private final String time;
  private final @Nullable String series;

  /** The feature of each column that is a number. */
  private final Map<String, String> numbers = new LinkedHashMap<>();

  Columns(Outline outline, ImmutableFeatureMap domain, ImmutableOutputInfo<Regressor> outputs) {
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

  /** How many of an example's features the model reads, which Tribuo requires to be some. */
  int featuresUsed(Example<Regressor> example) {
    int used = 0;
    for (Feature feature : example) {
      used += numbers.containsValue(feature.getName()) || isCategory(feature.getName()) ? 1 : 0;
    }
    if (used == 0) {
      throw new IllegalArgumentException(
          "the example has none of the features " + numbers.values() + ": " + example);
    }
    return used;
  }

  /** A row for each example, without its output. */
  Data.Builder features(List<Example<Regressor>> examples) {
    return features(examples, List.of(), Double.NaN);
  }

  /** A row for each example. A view also has an empty row at the start of each series. */
  Data training(Dataset<Regressor> dataset) {
    List<Example<Regressor>> examples = new ArrayList<>();
    dataset.forEach(examples::add);
    double start = dataset instanceof DatasetView ? earliest(dataset) : Double.NaN;
    List<String> started =
        Double.isNaN(start) ? List.of() : examples.stream().map(this::series).distinct().toList();
    Data.Builder table = features(examples, started, start);
    for (int i = 0; i < observed.size(); i++) {
      String dimension = dimensions.get(i);
      Stream<Double> values =
          examples.stream()
              .map(example -> example.getOutput().getDimension(dimension))
              .map(found -> found.map(Regressor.DimensionTuple::getValue).orElse(Double.NaN));
      table.column(observed.get(i), followed(values, started.size(), Double.NaN));
    }
    return table.build();
  }

  private Data.Builder features(
      List<Example<Regressor>> examples, List<String> started, double start) {
    Data.Builder table = Data.builder();
    numbers.forEach(
        (column, feature) -> {
          if (!column.equals(series)) {
            Stream<Double> values = examples.stream().map(example -> value(example, feature));
            table.column(
                column, followed(values, started.size(), column.equals(time) ? start : Double.NaN));
          }
        });
    if (series != null) {
      table.column(
          series, Stream.concat(examples.stream().map(this::series), started.stream()).toList());
    }
    return table;
  }

  /** The earliest time behind a view, whose domains are those of the whole dataset. */
  private double earliest(Dataset<Regressor> view) {
    VariableInfo info = domain.get(Objects.requireNonNull(numbers.get(time)));
    if (info.getCount() == 0) {
      return 0;
    }
    RealInfo range = info instanceof CategoricalInfo few ? few.generateRealInfo() : (RealInfo) info;
    // A domain does not record zeros, so they show only as examples that it has not counted.
    ImmutableOutputInfo<Regressor> outputs = view.getOutputIDInfo();
    boolean zero = info.getCount() < outputs.getTotalObservations() + outputs.getUnknownCount();
    return zero ? Math.min(0, range.getMin()) : range.getMin();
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

  private static double[] followed(Stream<Double> values, int count, double filler) {
    return Stream.concat(values, Stream.generate(() -> filler).limit(count))
        .mapToDouble(Double::doubleValue)
        .toArray();
  }
}
