package org.latentforce.internal.model.language;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Transition;

/**
 * The keys under {@code inference}, over the chosen preset, over the default one. The engine
 * chooses whatever is empty.
 *
 * @param effort the most gradients beyond the first search and training
 * @param iterations the cap on training steps
 * @param samples for each training step
 * @param keptMegabytes the room for whole paths in a saved fit
 * @param transitionChosen whether the model names it, in which case the engine keeps to it and to
 *     the mesh
 * @param stiffTransition what the engine may put in its place; null for nothing
 * @param linearTransition the same, for linear equations
 * @param flow null for none
 * @param flowChosen whether the model names the flow itself, which is then always trained
 */
public record InferenceSettings(
    Method method,
    long seed,
    int draws,
    OptionalLong effort,
    OptionalInt iterations,
    OptionalInt samples,
    OptionalDouble learningRate,
    OptionalInt starts,
    boolean guide,
    int chains,
    OptionalInt keptMegabytes,
    Chosen<Transition> transition,
    boolean transitionChosen,
    @Nullable Chosen<Transition> stiffTransition,
    @Nullable Chosen<Transition> linearTransition,
    Chosen<ParameterPosterior> posterior,
    @Nullable Chosen<PathFlow> flow,
    boolean flowChosen) {
  /** In megabytes. It holds every path of a model of the usual size: 4,000 draws of 500 values. */
  private static final int USUAL_KEPT = 16;

  /** As many whole paths as any figure or predictive check reads. The others can be made again. */
  private static final int USUAL_SAVED_PATHS = 1000;

  /** The transition that a scheme takes. */
  public Chosen<Transition> transition(Scheme scheme) {
    Chosen<Transition> wanted =
        switch (scheme.method()) {
          case USUAL -> transition;
          case STIFF -> stiffTransition;
          case LINEAR -> linearTransition;
        };
    return wanted == null ? transition : wanted;
  }

  public long keptBytes() {
    return (long) keptMegabytes.orElse(USUAL_KEPT) << 20;
  }

  /** The most whole paths that a saved fit holds, if there is room for them. */
  public int savedPaths() {
    return keptMegabytes.isPresent() ? Integer.MAX_VALUE : USUAL_SAVED_PATHS;
  }

  /**
   * Where the draws come from.
   *
   * @param key as a model file writes it, without a sampler's arguments
   * @param sampler the one that the model names, if it names one
   */
  public record Method(String key, @Nullable Chosen<Sampler> sampler) {
    public static final Method AUTO = new Method("auto", null);
    public static final Method VI = new Method("vi", null);
    public static final Method LAPLACE = new Method("laplace", null);

    /** With a sampler's arguments. */
    public String text() {
      return sampler == null ? key : sampler.text();
    }

    public boolean isAuto() {
      return equals(AUTO);
    }
  }
}
