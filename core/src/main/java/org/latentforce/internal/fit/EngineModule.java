package org.latentforce.internal.fit;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.latentforce.internal.diagnostics.ApproximationCheck;
import org.latentforce.internal.diagnostics.AutomaticCheck;
import org.latentforce.internal.diagnostics.ChainCheck;
import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.diagnostics.DomainCheck;
import org.latentforce.internal.diagnostics.FieldCheck;
import org.latentforce.internal.diagnostics.GridCheck;
import org.latentforce.internal.diagnostics.MeshCheck;
import org.latentforce.internal.diagnostics.SearchCheck;
import org.latentforce.internal.diagnostics.Tolerance;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.registry.Registry;

/**
 * Binds the stages of a fit: the choice of integration, the search, training, each way to draw, and
 * each check.
 *
 * <p>Every binding is an instance or a provider. For an injected constructor Guice would generate a
 * class by means of {@code sun.misc.Unsafe}, about which Java 24 prints a warning in the host.
 */
final class EngineModule extends AbstractModule {
  @Override
  protected void configure() {
    bind(Search.class).toInstance(new Search());
    bind(Refiner.class).toInstance(new Refiner());
    bind(Coach.class).toInstance(new Coach());

    MapBinder<InferenceSettings.Method, Sampler> methods =
        MapBinder.newMapBinder(binder(), InferenceSettings.Method.class, Sampler.class);
    Sampler variational =
        new VariationalSampler(
            new ApproximationCheck(
                Tolerance.VARIATIONAL, true, "Use --method auto for exact draws."));
    methods
        .addBinding(InferenceSettings.Method.AUTO)
        .toInstance(new AutomaticSampler(variational, new AutomaticCheck()));
    methods.addBinding(InferenceSettings.Method.VI).toInstance(variational);
    methods.addBinding(InferenceSettings.Method.NUTS).toInstance(new NutsSampler(new ChainCheck()));

    // These hold for any draws. Their faults are listed first, as they often cause the method's.
    Multibinder<Check> common = Multibinder.newSetBinder(binder(), Check.class);
    common.addBinding().toInstance(new MeshCheck());
    common.addBinding().toInstance(new FieldCheck());
    common.addBinding().toInstance(new GridCheck());
    common.addBinding().toInstance(new SearchCheck());
    common.addBinding().toInstance(new DomainCheck());

    Provider<Search> search = getProvider(Search.class);
    Provider<Refiner> refiner = getProvider(Refiner.class);
    Provider<Coach> coach = getProvider(Coach.class);
    Provider<Map<InferenceSettings.Method, Sampler>> samplers =
        getProvider(new Key<Map<InferenceSettings.Method, Sampler>>() {});
    Provider<Set<Check>> checks = getProvider(new Key<Set<Check>>() {});
    bind(Fitter.class)
        .toProvider(
            () ->
                new Fitter(
                    refiner.get(),
                    search.get(),
                    coach.get(),
                    samplers.get(),
                    List.copyOf(checks.get())));

    Provider<Registry> registry = getProvider(Registry.class);
    Provider<Fitter> fitter = getProvider(Fitter.class);
    bind(Engine.class).toProvider(() -> new Engine(registry.get(), fitter.get()));
  }
}
