package org.latentforce.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.latentforce.internal.engine.checks.Diagnostic;
import org.latentforce.internal.engine.checks.DrawsCheck;
import org.latentforce.internal.engine.checks.FieldCheck;
import org.latentforce.internal.engine.checks.GridCheck;
import org.latentforce.internal.engine.checks.PluginCheck;
import org.latentforce.internal.engine.checks.SearchCheck;
import org.latentforce.internal.engine.checks.StandInCheck;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.HamiltonianChains;
import org.latentforce.internal.engine.sampling.ImportanceSampling;
import org.latentforce.internal.engine.sampling.PluginSampler;
import org.latentforce.internal.engine.sampling.PopulationSampler;
import org.latentforce.internal.engine.sampling.Tempering;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Registry;

/**
 * Binds the engine's own samplers and checks, and joins them to those that the plugins offer.
 *
 * <p>Every binding is an instance or a provider. For an injected constructor Guice would generate a
 * class by means of {@code sun.misc.Unsafe}, about which Java 24 prints a warning in the host.
 */
final class EngineModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder<ExactSampler> samplers = Multibinder.newSetBinder(binder(), ExactSampler.class);
    samplers.addBinding().toInstance(new HamiltonianChains());
    samplers.addBinding().toInstance(ImportanceSampling.sampler());
    samplers.addBinding().toInstance(PopulationSampler.sampler());
    samplers.addBinding().toInstance(Tempering.ofParameters());
    samplers.addBinding().toInstance(Tempering.ofEverything());

    // Faults are listed in this order, as the earlier often cause the later.
    Multibinder<Diagnostic> checks = Multibinder.newSetBinder(binder(), Diagnostic.class);
    checks.addBinding().toInstance(new StandInCheck());
    checks.addBinding().toInstance(new FieldCheck());
    checks.addBinding().toInstance(new GridCheck());
    checks.addBinding().toInstance(new SearchCheck());
    checks.addBinding().toInstance(new DrawsCheck());

    Provider<Registry> registry = getProvider(Registry.class);
    Provider<Set<ExactSampler>> ownSamplers = getProvider(new Key<Set<ExactSampler>>() {});
    Provider<Set<Diagnostic>> ownChecks = getProvider(new Key<Set<Diagnostic>>() {});
    bind(Fitter.class).toProvider(() -> fitter(ownSamplers.get(), ownChecks.get(), registry.get()));

    Provider<Fitter> fitter = getProvider(Fitter.class);
    bind(Engine.class).toProvider(() -> new Engine(registry.get(), fitter.get()));
  }

  private static Fitter fitter(Set<ExactSampler> samplers, Set<Diagnostic> checks, Registry found) {
    return Fitter.of(
        Stream.concat(
                samplers.stream(), found.all(Kind.SAMPLER).stream().map(PluginSampler::byDefault))
            .toList(),
        List.copyOf(checks),
        found.all(Kind.CHECK).stream().<Diagnostic>map(PluginCheck::new).toList());
  }
}
