package org.latentforce.plugin.dl4j;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Arguments;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * Offers the conditioners {@code dl4j} and {@code dl4j_network}. Nothing of Deeplearning4j or ND4J
 * is loaded until a model uses one of them.
 */
public final class Dl4jPlugin implements Plugin {
  private static final Argument<Integer> WIDTH = count("width", "channels", 1, 1024).orElse("16");
  private static final Argument<Integer> FIELD = count("field", "earlier positions seen", 1, 1024);
  private static final Argument<Integer> PUBLISHED_FIELD = FIELD.orElse("5");
  private static final Argument<Integer> USER_FIELD = FIELD.orElse("1");
  private static final Argument<Integer> DEPTH = count("depth", "hidden layers", 0, 64).orElse("1");
  private static final Argument<Boolean> NORMALISE =
      Argument.of(Boolean.class, "normalise", "whether running statistics normalise hidden layers")
          .orElse("false");
  private static final Argument<byte[]> FILE =
      Argument.of(byte[].class, "file", "the network's configuration, as toJson() writes it");

  /** Makes the plugin. */
  public Dl4jPlugin() {}

  private static Argument<Integer> count(String name, String things, int least, int most) {
    return Argument.of(Integer.class, name, "the number of " + things)
        .in(new Support(Real.of(least), Real.of(most), true));
  }

  @Override
  public List<Factory<Conditioner>> conditioners() {
    return List.of(
        Factory.of(
            "dl4j",
            "The network of the convolution conditioner, run by Deeplearning4j.",
            List.of(WIDTH, PUBLISHED_FIELD, DEPTH, NORMALISE),
            Dl4jPlugin::published),
        Factory.of(
            "dl4j_network",
            "Your own causal Deeplearning4j network, from its JSON configuration.",
            List.of(FILE, USER_FIELD),
            Dl4jPlugin::fromFile));
  }

  private static Conditioner published(Arguments given) {
    int width = given.get(WIDTH);
    int field = given.get(PUBLISHED_FIELD);
    int depth = given.get(DEPTH);
    boolean normalise = given.get(NORMALISE);
    return (grid, component) ->
        new PublishedNetwork(new Windows(grid, component, field), width, depth, normalise);
  }

  private static Conditioner fromFile(Arguments given) {
    String json = new String(given.get(FILE), StandardCharsets.UTF_8);
    int field = given.get(USER_FIELD);
    return Borrowed.get(() -> Dl4jConditioners.of(Configurations.parse(json), field));
  }
}
