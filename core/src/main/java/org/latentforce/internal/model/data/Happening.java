package org.latentforce.internal.model.data;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.symbolic.Mesh.Occurrence;

/**
 * One time that an action is set off in a series.
 *
 * @param action as in {@link Occurrence}
 * @param trigger the position of its row, or of the time that the model gives
 * @param position where it acts; null if that is uncertain
 * @param row its row in the latest table, or −1
 * @param inTurn whether it acts in its row's turn. The others act after the rows of their time
 */
record Happening(
    int action,
    BigDecimal trigger,
    @Nullable BigDecimal position,
    int row,
    boolean inTurn,
    double[] covariates) {
  /** The order in which known ones act. */
  static final Comparator<Happening> ORDER =
      Comparator.comparing(Happening::known)
          .thenComparing(each -> !each.inTurn)
          .thenComparingInt(each -> each.inTurn ? each.row : 0)
          .thenComparingInt(Happening::action);

  BigDecimal known() {
    return Objects.requireNonNull(position);
  }

  Happening inRow(int other) {
    return new Happening(action, trigger, position, other, inTurn, covariates);
  }

  /** What two tables' rows share if they say the same thing. */
  List<Object> key() {
    return List.of(action, trigger.stripTrailingZeros(), Doubles.asList(covariates));
  }
}
