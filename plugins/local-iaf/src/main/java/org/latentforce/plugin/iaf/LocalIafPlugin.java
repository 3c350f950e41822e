package org.latentforce.plugin.iaf;

import java.util.List;
import java.util.Map;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Factory;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * Offers the flow {@code local_iaf}, the conditioner {@code convolution} and the paper's preset.
 */
public final class LocalIafPlugin implements Plugin {
  private static final Argument<Integer> LAYERS =
      count("layers", "how many layers; 0 gives two a component, up to 16 under the guide", 0, 1024)
          .orElse("0");
  private static final Argument<Conditioner> CONDITIONER =
      Argument.of(Conditioner.class, "conditioner", "the network of each layer")
          .orElse("convolution");
  private static final Argument<Integer> WIDTH =
      count("width", "the number of channels", 1, 1024).orElse("16");
  private static final Argument<Integer> FIELD =
      count("field", "how many earlier positions it sees", 1, 1024).orElse("5");
  private static final Argument<Integer> DEPTH =
      count("depth", "the number of hidden layers", 0, 64).orElse("1");
  private static final Argument<Boolean> NORMALISE =
      Argument.of(Boolean.class, "normalise", "whether running statistics normalise hidden layers")
          .orElse("false");

  /** Makes the plugin. */
  public LocalIafPlugin() {}

  private static Argument<Integer> count(String name, String help, int least, int most) {
    Support range = new Support(Real.of(least), Real.of(most), true);
    return Argument.of(Integer.class, name, help).in(range);
  }

  @Override
  public List<Factory<PathFlow>> pathFlows() {
    return List.of(
        Factory.of(
            "local_iaf",
            "A local inverse autoregressive flow, whose layers update the components in turn.",
            List.of(LAYERS, CONDITIONER),
            given -> new LocalIaf(given.get(LAYERS), given.get(CONDITIONER))));
  }

  @Override
  public List<Factory<Conditioner>> conditioners() {
    return List.of(
        Factory.of(
            "convolution",
            "A causal convolution of the path, the features and the parameters, then dense layers.",
            List.of(WIDTH, FIELD, DEPTH, NORMALISE),
            given ->
                new Convolution(
                    given.get(WIDTH), given.get(FIELD), given.get(DEPTH), given.get(NORMALISE))));
  }

  @Override
  public List<Preset> presets() {
    return List.of(
        new Preset(Preset.DEFAULT, "A small local IAF.", Map.of("flow", "local_iaf")),
        new Preset(
            "paper",
            "The method as Ward et al. published it: an unguided local IAF on the states.",
            Map.of(
                "method",
                "vi",
                "guide",
                "false",
                "transition",
                "unscented(nugget = 0.1, substeps = 1)",
                "posterior",
                "mean_field",
                "learning_rate",
                "0.005",
                "iterations",
                "10000",
                "flow",
                "local_iaf(conditioner = convolution(width = 32, depth = 2, normalise = true))")));
  }
}
