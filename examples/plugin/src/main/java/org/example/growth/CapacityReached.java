package org.example.growth;

import java.util.Arrays;
import java.util.List;
import org.latentforce.spi.Check;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;

/** Whether the population n grew large enough to show its capacity. */
final class CapacityReached implements Check {
  /** Logistic growth is nearly exponential until it turns, at half of the capacity. */
  private static final double TURN = 0.5;

  static final Factory<Check> FACTORY =
      Factory.of(
          "capacity_reached",
          "Whether a population grew large enough to show its capacity.",
          List.of(),
          args -> new CapacityReached());

  @Override
  public List<Finding> inspect(Inspection fit) {
    if (!fit.scalars().contains("capacity") || !fit.paths().contains("n")) {
      return List.of();
    }
    double largest = fit.path("n").stream().mapToDouble(Inspection.Marginal::q50).max().orElse(0);
    double share = largest / Arrays.stream(fit.scalar("capacity")).average().orElseThrow();
    Finding figure = new Finding.Figure("share_of_capacity", share);
    String warning = "Growth had not begun to slow, so the capacity rests on its prior.";
    return share < TURN ? List.of(figure, new Finding.Note(warning)) : List.of(figure);
  }
}
