package org.latentforce;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Named;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Plugin;

/**
 * Binds {@link Latentforce} as a singleton in a host's Guice injector.
 *
 * <p>The host may add plugins with {@code Multibinder.newSetBinder(binder(), Plugin.class)}, and
 * lend its threads by binding {@link #EXECUTOR}. Guice closes nothing, so the host closes the
 * instance.
 *
 * <p>Several parts of a program may each install the module, and they share one instance. Those
 * that give settings must give the same ones.
 */
public final class LatentforceModule implements Module {
  /** The key of the optional {@linkplain Latentforce.Builder#executor executor}. */
  public static final Key<Executor> EXECUTOR =
      Key.get(Executor.class, com.google.inject.name.Names.named("org.latentforce"));

  private final @Nullable Settings settings;

  /**
   * Starts from the settings that another such module gives, or those of {@link
   * Latentforce#create}.
   */
  public LatentforceModule() {
    settings = null;
  }

  /**
   * Starts from other settings.
   *
   * @param settings copied as they now stand
   */
  public LatentforceModule(Latentforce.Builder settings) {
    this.settings = new Settings(settings.copy());
  }

  @Override
  public void configure(Binder binder) {
    binder.install(new Shared());
    if (settings != null) {
      OptionalBinder.newOptionalBinder(binder, Settings.class).setBinding().toInstance(settings);
    }
  }

  /** Guice takes equal bindings for one, and says where unequal ones were made. */
  private record Settings(Latentforce.Builder builder) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Settings that && builder.choices().equals(that.builder.choices());
    }

    @Override
    public int hashCode() {
      return builder.choices().hashCode();
    }
  }

  /** All of these are equal, so Guice installs one. */
  private record Shared() implements Module {
    @Override
    public void configure(Binder binder) {
      Multibinder.newSetBinder(binder, Plugin.class);
      OptionalBinder.newOptionalBinder(binder, EXECUTOR);
      OptionalBinder.newOptionalBinder(binder, Settings.class);
    }

    @Provides
    @Singleton
    Latentforce latentforce(
        Optional<Settings> settings,
        Set<Plugin> plugins,
        @Named("org.latentforce") Optional<Executor> executor) {
      Latentforce.Builder builder =
          settings.map(given -> given.builder.copy()).orElseGet(Latentforce::builder);
      plugins.forEach(builder::plugin);
      executor.ifPresent(builder::executor);
      return builder.build();
    }
  }
}
