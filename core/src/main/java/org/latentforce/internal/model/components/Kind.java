package org.latentforce.internal.model.components;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Check;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Event;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.SpatialKernel;
import org.latentforce.spi.TableReader;
import org.latentforce.spi.Transition;

/**
 * A kind of component that plugins offer.
 *
 * @param <T> what its factories make
 */
public final class Kind<T> {
  public static final Kind<Distribution> DISTRIBUTION =
      new Kind<>("distribution", Distribution.class, Plugin::distributions);
  public static final Kind<JointDistribution> JOINT_DISTRIBUTION =
      new Kind<>("joint distribution", JointDistribution.class, Plugin::jointDistributions);
  public static final Kind<ForcePrior> FORCE_PRIOR =
      new Kind<>("force prior", ForcePrior.class, Plugin::forcePriors);
  public static final Kind<SpatialKernel> SPATIAL_KERNEL =
      new Kind<>("spatial kernel", SpatialKernel.class, Plugin::spatialKernels);
  public static final Kind<Real> FUNCTION = new Kind<>("function", Real.class, Plugin::functions);
  public static final Kind<Bijector> BIJECTOR =
      new Kind<>("bijector", Bijector.class, Plugin::bijectors);
  public static final Kind<Dynamics> DYNAMICS =
      new Kind<>("dynamics", Dynamics.class, Plugin::dynamics);
  public static final Kind<Event> EVENT = new Kind<>("event", Event.class, Plugin::events);
  public static final Kind<Transition> TRANSITION =
      new Kind<>("transition", Transition.class, Plugin::transitions);
  public static final Kind<ParameterPosterior> POSTERIOR =
      new Kind<>("parameter posterior", ParameterPosterior.class, Plugin::parameterPosteriors);
  public static final Kind<PathFlow> FLOW =
      new Kind<>("path flow", PathFlow.class, Plugin::pathFlows);
  public static final Kind<Conditioner> CONDITIONER =
      new Kind<>("conditioner", Conditioner.class, Plugin::conditioners);
  public static final Kind<Sampler> SAMPLER =
      new Kind<>("sampler", Sampler.class, Plugin::samplers);
  public static final Kind<Check> CHECK = new Kind<>("check", Check.class, Plugin::checks);
  public static final Kind<TableReader> READER =
      new Kind<>("table reader", TableReader.class, Plugin::tableReaders);

  /** Every kind, in the order in which listings show them. */
  public static final List<Kind<?>> ALL =
      List.of(
          DISTRIBUTION,
          JOINT_DISTRIBUTION,
          FORCE_PRIOR,
          SPATIAL_KERNEL,
          FUNCTION,
          BIJECTOR,
          DYNAMICS,
          EVENT,
          TRANSITION,
          POSTERIOR,
          FLOW,
          CONDITIONER,
          SAMPLER,
          CHECK,
          READER);

  private final String label;
  private final Class<T> type;
  private final Function<Plugin, List<Factory<T>>> offer;

  private Kind(String label, Class<T> type, Function<Plugin, List<Factory<T>>> offer) {
    this.label = label;
    this.type = type;
    this.offer = offer;
  }

  /** The kind whose components have a given type, if there is one. */
  public static Optional<Kind<?>> of(Class<?> type) {
    return ALL.stream().filter(kind -> kind.type == type).findFirst();
  }

  /** What messages call it, such as "force prior". */
  public String label() {
    return label;
  }

  public Class<T> type() {
    return type;
  }

  List<Component<T>> offeredBy(LoadedPlugin loaded) {
    return offer.apply(loaded.plugin()).stream()
        .map(factory -> new Component<>(this, factory, loaded))
        .toList();
  }

  @Override
  public String toString() {
    return label;
  }
}
