package org.latentforce.internal.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.model.symbolic.Positions;

/**
 * Looks for a pattern that the residuals keep in space. Detail that a basis lacks can pass for
 * noise, and the length scale then grows until the basis seems ample.
 */
final class Imprint {
  /** In standard errors, which chance all but never reaches. */
  private static final double CLEAR = 4;

  /** A smoother leaves neighbours with a small mean product, which many cells would make clear. */
  private static final double LEAST_PRODUCT = 0.1;

  private record Spot(int node, int observation, double[] position, double residual) {}

  private Imprint() {}

  /** Whether residuals are like their nearest neighbours', at one time or from one to the next. */
  static boolean shows(Fitted fit) {
    Positions positions = fit.positions();
    Map<Integer, List<Spot>> byNode =
        PredictiveCheck.of(fit.posterior().draws(), fit.workers()).cells().stream()
            .map(
                cell ->
                    new Spot(
                        cell.reading().node(),
                        cell.reading().observation(),
                        positions.of(cell.reading()),
                        cell.residual()))
            .filter(spot -> spot.position.length > 0)
            .filter(spot -> Double.isFinite(Arrays.stream(spot.position).sum() + spot.residual))
            .collect(Collectors.groupingBy(Spot::node, TreeMap::new, Collectors.toList()));
    Set<Set<Spot>> beside = new LinkedHashSet<>();
    Set<Set<Spot>> after = new LinkedHashSet<>();
    Map<List<Integer>, List<Spot>> latest = new HashMap<>();
    for (List<Spot> now : byNode.values()) {
      Map<List<Integer>, List<Spot>> columns = new HashMap<>();
      for (Spot spot : now) {
        List<Integer> column = List.of(fit.dataset().series(spot.node), spot.observation);
        pair(spot, now, beside);
        pair(spot, latest.getOrDefault(column, List.of()), after);
        columns.computeIfAbsent(column, key -> new ArrayList<>()).add(spot);
      }
      latest.putAll(columns);
    }
    return alike(beside) || alike(after);
  }

  private static void pair(Spot spot, List<Spot> others, Set<Set<Spot>> pairs) {
    others.stream()
        .filter(other -> !other.equals(spot) && other.position.length == spot.position.length)
        .min(
            Comparator.comparingDouble(other -> MathArrays.distance(other.position, spot.position)))
        .ifPresent(nearest -> pairs.add(Set.of(spot, nearest)));
  }

  private static boolean alike(Collection<Set<Spot>> pairs) {
    double[] products =
        pairs.stream()
            .mapToDouble(
                pair -> pair.stream().mapToDouble(Spot::residual).reduce(1, (a, b) -> a * b))
            .toArray();
    double sum = Arrays.stream(products).sum();
    return sum > CLEAR * MathArrays.safeNorm(products) && sum > LEAST_PRODUCT * products.length;
  }
}
