package org.latentforce.plugin.force;

import java.util.List;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Arguments;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;
import org.latentforce.spi.SpatialKernel;
import org.latentforce.spi.Support;

/** Offers the standard priors of forces in time, and of fields in space. */
public final class ForcePlugin implements Plugin {
  /** Harmonics fall off as a Gaussian does, so half as many again leave out far less. */
  private static final double MORE_HARMONICS = 1.5;

  /** Each leaves under a fortieth of the error before it, and the last leaves only rounding. */
  private static final List<Integer> ORDERS = List.of(9, 12, 16, 20, 24);

  private static final Argument<Real> VARIANCE = positive("variance", "the force's variance");
  private static final Argument<Real> LENGTHSCALE =
      positive("lengthscale", "the time over which the force stays correlated");
  private static final Argument<Real> INITIAL_SD =
      spread("initial_sd", "the force's standard deviation at the start");
  private static final Argument<Real> PERIOD = positive("period", "the time that one cycle takes");
  private static final Argument<Real> SHAPE =
      positive(
          "lengthscale",
          "the smoothness within a cycle, without units: 1 is smooth and 0.3 is spiky");
  private static final Argument<Integer> HARMONICS =
      count("harmonics", "how many harmonics are kept; each adds two states", 1, 50)
          .orElse("6")
          .refinedBy(harmonics -> Math.ceil(MORE_HARMONICS * harmonics) + 1);

  /** Called by the service loader. */
  public ForcePlugin() {}

  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<ForcePrior>> forcePriors() {
    return List.of(
        matern(1, "A rough force with no slope: the Ornstein-Uhlenbeck process."),
        matern(2, "A Matérn force with one derivative."),
        matern(3, "A Matérn force with two derivatives."),
        matern(4, "A Matérn force with three derivatives."),
        squaredExponential(),
        wiener(),
        integratedWiener(),
        oscillator(),
        Factory.of(
            "periodic",
            "A force that repeats exactly.",
            List.of(VARIANCE, SHAPE, PERIOD, HARMONICS),
            ForcePlugin::cycle),
        quasiPeriodic());
  }

  @Override
  public List<Factory<SpatialKernel>> spatialKernels() {
    return SpatialKernels.all();
  }

  private static Factory<ForcePrior> matern(int order, String help) {
    return Factory.of(
        "matern" + (2 * order - 1) + "2",
        help,
        List.of(VARIANCE, LENGTHSCALE),
        given -> new Matern(order, given.get(VARIANCE), given.get(LENGTHSCALE)));
  }

  private static Factory<ForcePrior> squaredExponential() {
    Argument<Integer> order =
        count("order", "the number of states; more bring the kernel closer", 2, 24)
            .orElse("6")
            .refinedBy(
                now -> ORDERS.stream().filter(next -> next > now).findFirst().orElse((int) now));
    return Factory.of(
        "squared_exponential",
        "A very smooth force: an approximation to the squared-exponential kernel.",
        List.of(VARIANCE, LENGTHSCALE, order),
        given ->
            SquaredExponential.of(given.get(order), given.get(VARIANCE), given.get(LENGTHSCALE)));
  }

  private static Factory<ForcePrior> wiener() {
    Argument<Real> variance =
        positive("variance", "the variance that the force gains in unit time");
    return Factory.of(
        "wiener",
        "A random walk: Brownian motion.",
        List.of(variance, INITIAL_SD),
        given -> new Wiener(given.get(variance), List.of(given.get(INITIAL_SD))));
  }

  private static Factory<ForcePrior> integratedWiener() {
    Argument<Real> variance =
        positive("variance", "the variance that the slope gains in unit time");
    Argument<Real> slope =
        spread("initial_slope_sd", "the slope's standard deviation at the start");
    return Factory.of(
        "integrated_wiener",
        "A smooth trend whose slope is a random walk.",
        List.of(variance, INITIAL_SD, slope),
        given -> new Wiener(given.get(variance), List.of(given.get(INITIAL_SD), given.get(slope))));
  }

  private static Factory<ForcePrior> oscillator() {
    Argument<Real> period = positive("period", "the period that it would have without damping");
    Argument<Real> damping =
        positive("damping_ratio", "the force rings below 1, and 1 is critical");
    return Factory.of(
        "oscillator",
        "A damped oscillator that white noise excites.",
        List.of(VARIANCE, period, damping),
        given -> new Oscillator(given.get(VARIANCE), given.get(period), given.get(damping)));
  }

  private static Factory<ForcePrior> quasiPeriodic() {
    Argument<Real> coherence =
        positive("coherence", "the time over which the cycle keeps its shape");
    Argument<Integer> order =
        count("order", "how smoothly the shape drifts: 1 as matern12, 2 as matern32, up to 4", 1, 4)
            .orElse("1");
    return Factory.of(
        "quasi_periodic",
        "A cycle whose shape drifts.",
        List.of(VARIANCE, SHAPE, PERIOD, coherence, HARMONICS, order),
        given ->
            new QuasiPeriodic(
                cycle(given), new Matern(given.get(order), Real.ONE, given.get(coherence))));
  }

  private static Periodic cycle(Arguments given) {
    return new Periodic(
        given.get(VARIANCE), given.get(SHAPE), given.get(PERIOD), given.get(HARMONICS));
  }

  private static Argument<Real> positive(String name, String help) {
    return Argument.real(name, help).in(Support.POSITIVE);
  }

  /** A standard deviation that may be zero. */
  private static Argument<Real> spread(String name, String help) {
    return Argument.real(name, help)
        .in(new Support(Real.of(0), Support.REAL.upper(), false))
        .orElse("1")
        .widened();
  }

  private static Argument<Integer> count(String name, String help, int least, int most) {
    return Argument.of(Integer.class, name, help)
        .in(new Support(Real.of(least), Real.of(most), true));
  }
}
