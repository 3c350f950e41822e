package org.latentforce.tribuo;

import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.latentforce.Data;
import org.latentforce.Outline;
import org.latentforce.error.InputException;
import org.latentforce.tribuo.Features.Column;
import org.latentforce.tribuo.Features.Numbers;
import org.latentforce.tribuo.Features.Texts;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.provenance.DatasetProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/**
 * Matches a model's columns with a dataset's features and outputs, and makes tables of examples. A
 * table has every feature, since the engine also checks columns that the model does not name.
 */
final class Columns {
  /** Each of Tribuo's readers of tables has one in its provenance. */
  private static final String ROW_PROCESSOR = "org.tribuo.data.columnar.RowProcessor";

  private final Outline outline;
  private final ImmutableFeatureMap domain;
  private final AbsentFeature absent;
  private final List<String> observed;
  private final List<String> dimensions;

  /** What the model reads of the features, as it spells them, and as the dataset does. */
  private final List<String> wanted;

  private final Set<String> read = new HashSet<>();
  private final Set<String> readFeatures = new HashSet<>();
  private final String time;

  Columns(
      Outline outline,
      ImmutableFeatureMap domain,
      ImmutableOutputInfo<Regressor> outputs,
      DatasetProvenance source,
      AbsentFeature absent) {
    this.outline = outline;
    this.domain = domain;
    this.absent =
        absent == AbsentFeature.BY_SOURCE && isFromTable(source) ? AbsentFeature.MISSING : absent;
    observed = outline.observedColumns();
    dimensions = dimensions(observed, outputs);
    if (outline.observations().size() != observed.size()) {
      throw new InputException(
          "each output needs one observation, but the model has %s for the columns %s. Give each observation a column of its own."
              .formatted(outline.observations(), observed));
    }
    wanted =
        Stream.of(
                outline.timeColumn().stream(),
                outline.seriesColumn().stream(),
                outline.knownColumns().stream(),
                outline.textColumns().stream())
            .flatMap(each -> each)
            .toList();
    Map<String, Column> columns = Features.columns(domain.keySet(), wanted, List.of());
    List<String> names = List.copyOf(columns.keySet());
    time =
        require(
            outline
                .timeColumn()
                .orElse(
                    find("time", names).isEmpty() && find("t", names).isPresent() ? "t" : "time"),
            names);
    read.add(time);
    for (String column : wanted) {
      if (observed.contains(column)) {
        throw new InputException(
            "the model both observes '%s' and takes it as known, but an output is not known when predicting. Copy it to a feature with another name."
                .formatted(column));
      }
      read.add(require(column, names));
    }
    read.forEach(name -> readFeatures.addAll(Objects.requireNonNull(columns.get(name)).features()));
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
      used += readFeatures.contains(feature.getName()) ? 1 : 0;
      familiar |= domain.get(feature.getName()) != null;
    }
    if (!familiar) {
      throw new IllegalArgumentException(
          "the example has no feature of the training data: %s. Give it its time, '%s', even if that is zero."
              .formatted(example, time));
    }
    return used;
  }

  /** A row for each example, without its output. */
  Data.Builder features(List<Example<Regressor>> examples) {
    Map<String, Column> found = Features.columns(domain.keySet(), wanted, examples);
    Map<String, Column> ordered = new LinkedHashMap<>();
    // The engine looks for words such as Total in the first column, where files have their times.
    Optional.ofNullable(found.get(time)).ifPresent(first -> ordered.put(time, first));
    ordered.putAll(found);
    Data.Builder table = Data.builder();
    ordered.forEach(
        (name, column) -> {
          if (column instanceof Texts texts) {
            table.column(name, texts.values());
          } else if (column instanceof Numbers numbers) {
            table.column(name, filled(name, numbers, examples));
          }
        });
    return table;
  }

  /**
   * A row for each time that a dataset holds an example. The others of its record have rows without
   * outputs, unless they are outside the mesh.
   */
  Data training(Source source) {
    double start = limit(outline.meshStart(), Double.NEGATIVE_INFINITY);
    double end = limit(outline.meshEnd(), Double.POSITIVE_INFINITY);
    double[] times = times(source.examples());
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
      if (count > 0 && example.getWeight() != Example.DEFAULT_WEIGHT) {
        throw new InputException(
            "example %s has the weight %s, and a fit gives every row the same. Set the weights to 1, and give each row's precision in a feature that the likelihood reads, as in normal(x, se)."
                .formatted(i, example.getWeight()));
      }
      examples.addAll(Collections.nCopies(count, example));
      outputs.addAll(Collections.nCopies(count, example.getOutput()));
      if (count == 0 && !(times[i] < start || times[i] > end)) {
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

  /** NaN if they are dates. */
  private double[] times(List<Example<Regressor>> examples) {
    return Features.columns(domain.keySet(), wanted, examples).get(time) instanceof Numbers numbers
        ? filled(time, numbers, examples)
        : examples.stream().mapToDouble(any -> Double.NaN).toArray();
  }

  /** A column in which each example that lacks the feature has what that means. */
  private double[] filled(String name, Numbers column, List<Example<Regressor>> examples) {
    double[] values = column.values();
    boolean unsettled = absent == AbsentFeature.BY_SOURCE && !column.isFromTable();
    if (absent == AbsentFeature.ZERO || (unsettled && name.equals(time))) {
      return Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    }
    for (int row = 0; unsettled && read.contains(name) && row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw new InputException(
            "an example lacks the feature '%s', which may be zero or missing there: %s. Give it the feature, or train withAbsentFeature(AbsentFeature.ZERO) or withAbsentFeature(AbsentFeature.MISSING)."
                .formatted(name, examples.get(row)));
      }
    }
    return values;
  }

  /** One that is no number is the engine's to refuse. */
  private static double limit(Optional<String> setting, double none) {
    try {
      return setting.map(Double::parseDouble).orElse(none);
    } catch (NumberFormatException e) {
      return none;
    }
  }

  private static boolean isFromTable(DatasetProvenance source) {
    return ProvenanceUtil.extractConfiguration(source).stream()
        .anyMatch(part -> part.getClassName().equals(ROW_PROCESSOR));
  }

  /** The name that a table would match with a column's. */
  private static Optional<String> find(String column, List<String> names) {
    Data.Builder header = Data.builder();
    names.forEach(name -> header.column(name, names.indexOf(name)));
    try {
      return Optional.of(names.get((int) header.build().numbers(column)[0]));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static String require(String column, List<String> names) {
    return find(column, names)
        .orElseThrow(
            () ->
                new InputException(
                    "the model reads '%s', but the dataset has no one feature of that name. Rename it in the model or the dataset, whose features include %s."
                        .formatted(column, names.stream().limit(20).toList())));
  }

  private static List<String> dimensions(
      List<String> observed, ImmutableOutputInfo<Regressor> outputs) {
    List<String> names =
        outputs.getDomain().stream().map(output -> output.getNames()[0]).sorted().toList();
    if (names.size() == 1 && observed.size() == 1) {
      return names;
    }
    List<String> matched = observed.stream().flatMap(each -> find(each, names).stream()).toList();
    if (matched.size() != observed.size() || !matched.containsAll(names)) {
      throw new InputException(
          "the model observes %s, but the dataset's outputs are %s. Give both the same names."
              .formatted(observed, names));
    }
    return matched;
  }
}
