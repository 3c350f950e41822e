package org.latentforce.tribuo;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Arrays;
import java.util.List;
import org.latentforce.error.InputException;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.dataset.DatasetView;
import org.tribuo.regression.Regressor;

/**
 * The whole record behind a dataset. A view hides outputs from a fit, but the times, inputs and
 * events of its other examples still happened.
 *
 * @param examples in the record's own order, which is also that of events at one time
 * @param counts how many times the dataset holds each
 */
record Source(List<Example<Regressor>> examples, int[] counts) {
  static Source of(Dataset<Regressor> dataset) {
    if (dataset instanceof DatasetView<Regressor> view) {
      return behind(view, view.getExampleIndices());
    }
    int[] once = new int[dataset.size()];
    Arrays.fill(once, 1);
    return new Source(dataset.getData(), once);
  }

  /** Some examples of the dataset that a view looks on, which may be a view itself. */
  private static Source behind(DatasetView<Regressor> view, int[] chosen) {
    Dataset<Regressor> inner = inner(view);
    if (inner instanceof DatasetView<Regressor> next) {
      int[] indices = next.getExampleIndices();
      return behind(next, Arrays.stream(chosen).map(i -> indices[i]).toArray());
    }
    int[] counts = new int[inner.size()];
    for (int index : chosen) {
      counts[index]++;
    }
    return new Source(inner.getData(), counts);
  }

  /**
   * A view has no accessor for what it looks on, and Tribuo cannot read a dataset of regressors
   * back from its protobuf. The field is part of the view's serial form, so its name is stable.
   */
  private static Dataset<Regressor> inner(DatasetView<Regressor> view) {
    try {
      Field field = DatasetView.class.getDeclaredField("innerDataset");
      field.setAccessible(true);
      return Dataset.castDataset((Dataset<?>) field.get(view), Regressor.class);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new InputException(
          "a fit needs the times and inputs of the whole dataset behind a view, and this release of Tribuo does not show them. Train on a MutableDataset of all the examples, with the unknown output for those to hold out.",
          e);
    }
  }
}
