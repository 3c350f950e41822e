package org.latentforce;

import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.registry.Spelling;
import org.latentforce.internal.table.Cells;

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
}
