package org.latentforce;

import java.util.List;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Preset;

/** All that the plugins offer, as {@code lfm plugins} lists it. */
public final class Catalogue {
  private final Registry registry;

  Catalogue(Registry registry) {
    this.registry = registry;
  }

  /** {@return the kinds of component, such as "force prior"} */
  public List<String> kinds() {
    return Kind.ALL.stream().map(Kind::label).toList();
  }

  /** {@return every component, by kind and then by name} */
  public List<Entry> components() {
    return Kind.ALL.stream().flatMap(kind -> registry.all(kind).stream()).map(Entry::new).toList();
  }

  /** {@return the presets, each merged across the plugins, by name} */
  public List<Preset> presets() {
    return List.copyOf(registry.presets().values());
  }

  /** {@return the plugins that were loaded} */
  public List<Source> plugins() {
    return registry.plugins().stream().map(Source::new).toList();
  }

  /** One component. */
  public static final class Entry {
    private final Component<?> component;

    private Entry(Component<?> component) {
      this.component = component;
    }

    /** {@return one of the {@link #kinds}} */
    public String kind() {
      return component.kind().label();
    }

    /** {@return what a model calls it} */
    public String name() {
      return component.name();
    }

    /** {@return what it is, in a sentence} */
    public String help() {
      return component.factory().help();
    }

    /** {@return its arguments, in order} */
    public List<Argument<?>> arguments() {
      return component.factory().arguments();
    }

    /** {@return the plugin that offers it} */
    public Source plugin() {
      return new Source(component.origin());
    }
  }

  /** One plugin. */
  public static final class Source {
    private final LoadedPlugin plugin;

    private Source(LoadedPlugin plugin) {
      this.plugin = plugin;
    }

    /** {@return the name of its class} */
    public String name() {
      return plugin.name();
    }

    /** {@return its jar's Implementation-Version, or "unknown"} */
    public String version() {
      return plugin.version();
    }

    /** {@return the path of the jar or the folder that holds it, or "unknown"} */
    public String location() {
      return plugin.jar();
    }
  }
}
