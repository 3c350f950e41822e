package org.latentforce;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Cells;

/** Finds what a caller names. */
final class Names {
  private Names() {}

  static List<String> of(List<SymbolicModel.Quantity> quantities) {
    return quantities.stream().map(SymbolicModel.Quantity::name).toList();
  }

  static List<String> observed(SymbolicModel model) {
    return model.observations().stream().map(SymbolicModel.Observation::name).toList();
  }

  static int index(List<String> names, String name, String kind) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "there is no %s %s. %s"
              .formatted(
                  kind,
                  Cells.quote(name),
                  names.isEmpty() ? "The model has none." : Spelling.choices(name, names)));
    }
    return index;
  }

  /** The place among a model's paths of a quantity that each series has one value of. */
  static int perSeries(SymbolicModel model, String name) {
    return model.curves().size() + index(of(model.perSeries()), name, "series parameter");
  }

  /** A value for each of a dataset's series, by its name. */
  static <T> Map<String, T> bySeries(Dataset dataset, IntFunction<T> value) {
    Map<String, T> values = new LinkedHashMap<>();
    dataset.seriesNames().forEach(name -> values.put(name, value.apply(values.size())));
    return Collections.unmodifiableMap(values);
  }
}
