package org.latentforce.plugin.transition;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Transition;

/**
 * Offers the standard transitions, and makes Runge-Kutta the default unless a system is stiff or
 * linear.
 */
public final class TransitionPlugin implements Plugin {
  private static final Argument<Integer> SUBSTEPS =
      Argument.of(Integer.class, "substeps", "how many steps the states take in each mesh step")
          .in(new Support(Real.ONE, Real.of(100), true))
          .orElse("1");

  /** Called by the service loader. */
  public TransitionPlugin() {}

  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<Transition>> transitions() {
    return List.of(rungeKutta(), implicit(), unscented(), exact());
  }

  @Override
  public List<Preset> presets() {
    return List.of(
        new Preset(
            Preset.DEFAULT,
            "The settings that apply unless others are chosen.",
            Map.of(
                "transition",
                "runge_kutta",
                "stiff_transition",
                "implicit",
                "linear_transition",
                "exact")));
  }

  private static Factory<Transition> rungeKutta() {
    return Factory.of(
        "runge_kutta",
        "Advances forces exactly, and states by the Runge-Kutta method of order 4.",
        List.of(SUBSTEPS),
        given -> new Pathwise(new RungeKutta(), given.get(SUBSTEPS)));
  }

  private static Factory<Transition> implicit() {
    Argument<Integer> iterations =
        Argument.of(
                Integer.class,
                "iterations",
                "Newton iterations in each stage; linear equations take one")
            .in(new Support(Real.ONE, Real.of(30), true))
            .orElse("3");
    return Factory.of(
        "implicit",
        "For stiff systems: advances forces exactly, and states by an L-stable method of order 3.",
        List.of(SUBSTEPS, iterations),
        given -> new Pathwise(new Implicit(given.get(iterations)), given.get(SUBSTEPS)));
  }

  private static Factory<Transition> exact() {
    return Factory.<Transition>of(
            "exact",
            "For linear equations: advances the states and the forces together, with no error.",
            List.of(),
            given -> new Exact())
        .yielding();
  }

  private static Factory<Transition> unscented() {
    Argument<Double> alpha =
        Argument.of(Double.class, "alpha", "scales the sigma points' distance from the mean")
            .in(Support.POSITIVE)
            .orElse("1");
    Argument<Double> beta =
        Argument.of(Double.class, "beta", "adds to the centre's weight in the covariance")
            .orElse("0");
    Argument<String> kappa =
        Argument.of(
                String.class,
                "kappa",
                "widens the sigma points: a number, or n for the joint state's dimension")
            .orElse("n");
    Argument<Double> nugget =
        Argument.of(
                Double.class,
                "nugget",
                "noise added to each state, as a share of its variance over a step with the forces unknown")
            .in(Support.POSITIVE)
            .orElse("1e-6");
    Argument<Integer> substeps = SUBSTEPS.orElse("2");
    return Factory.of(
        "unscented",
        "A Gaussian transition whose moments are carried across the step by sigma points.",
        List.of(alpha, beta, kappa, nugget, substeps),
        given ->
            new Unscented(
                given.get(alpha),
                given.get(beta),
                kappa(given.get(kappa)),
                given.get(nugget),
                given.get(substeps)));
  }

  private static Optional<Double> kappa(String text) {
    if (text.equals("n")) {
      return Optional.empty();
    }
    if (!text.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)([eE]-?\\d)?")) {
      throw new IllegalArgumentException(
          "kappa is '" + text + "'. Give a number, or n for the joint state's dimension");
    }
    return Optional.of(Double.valueOf(text));
  }
}
