package org.latentforce.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.Set;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Registry;

/** Binds the {@link Registry} to the set of {@link LoadedPlugin}s, to which it adds some. */
public final class RegistryModule extends AbstractModule {
  private final List<LoadedPlugin> found;
  private final List<String> warnings;

  /** The warnings are those from finding the plugins. */
  public RegistryModule(List<LoadedPlugin> found, List<String> warnings) {
    this.found = found;
    this.warnings = warnings;
  }

  @Override
  protected void configure() {
    Multibinder<LoadedPlugin> binder =
        Multibinder.newSetBinder(binder(), LoadedPlugin.class).permitDuplicates();
    found.forEach(plugin -> binder.addBinding().toInstance(plugin));
    Provider<Set<LoadedPlugin>> plugins = getProvider(new Key<Set<LoadedPlugin>>() {});
    bind(Registry.class)
        .toProvider(() -> Registry.of(plugins.get(), warnings))
        .in(Scopes.SINGLETON);
  }
}
