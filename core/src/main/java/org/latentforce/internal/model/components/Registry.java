package org.latentforce.internal.model.components;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;

/** Every component and preset that some plugins offer, by name. It is immutable. */
public final class Registry {
  private final Map<Kind<?>, Map<String, Component<?>>> components = new HashMap<>();
  private final Map<String, Preset> presets = new TreeMap<>();
  private final Map<List<String>, LoadedPlugin> presetOrigins = new HashMap<>();
  private final List<Component<?>> yielded = new ArrayList<>();
  private final List<LoadedPlugin> plugins = new ArrayList<>();
  private final List<String> warnings;
  private final Lens lens;

  /** Sees each component that is looked up, and may put another in its place. */
  public interface Lens {
    <T> Component<T> apply(Component<T> found);
  }

  private Registry(Collection<LoadedPlugin> offered, List<String> earlier) {
    warnings = new ArrayList<>(earlier);
    lens =
        new Lens() {
          @Override
          public <T> Component<T> apply(Component<T> found) {
            return found;
          }
        };
    offered.forEach(this::add);
    presets.replaceAll((name, preset) -> withoutYielded(preset));
  }

  private Registry(Registry base, Map<String, Preset> otherPresets, Lens outer) {
    components.putAll(base.components);
    presets.putAll(otherPresets);
    plugins.addAll(base.plugins);
    warnings = base.warnings;
    lens =
        new Lens() {
          @Override
          public <T> Component<T> apply(Component<T> found) {
            return outer.apply(base.lens.apply(found));
          }
        };
  }

  /** The same components seen through a lens, with other presets. */
  public Registry view(Map<String, Preset> otherPresets, Lens outer) {
    return new Registry(this, otherPresets, outer);
  }

  /**
   * Gathers what plugins offer. One that is broken, or too new, is left out with a warning.
   *
   * @param warnings those from finding the plugins
   * @throws InputException if two plugins claim one name
   */
  public static Registry of(Collection<LoadedPlugin> plugins, List<String> warnings) {
    return new Registry(plugins, warnings);
  }

  /** A registry of plugins that are already in hand. */
  public static Registry of(Plugin... plugins) {
    return of(Stream.of(plugins).map(LoadedPlugin::of).toList(), List.of());
  }

  /** The plugins that work. */
  public List<LoadedPlugin> plugins() {
    return List.copyOf(plugins);
  }

  /** The plugins that were left out, and why. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The components of one kind, in the order of their names. */
  public <T> List<Component<T>> all(Kind<T> kind) {
    return named(kind).keySet().stream().map(name -> get(kind, name)).toList();
  }

  public List<String> names(Kind<?> kind) {
    return List.copyOf(named(kind).keySet());
  }

  @SuppressWarnings("unchecked") // Each component is filed under its own kind.
  public <T> Optional<Component<T>> find(Kind<T> kind, String name) {
    return Optional.ofNullable((Component<T>) named(kind).get(name)).map(lens::apply);
  }

  /**
   * Looks a component up.
   *
   * @throws InputException with the nearest name and those on offer, if there is none
   */
  public <T> Component<T> get(Kind<T> kind, String name) {
    return find(kind, name)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown " + kind + " '" + name + "'. " + Spelling.choices(name, names(kind))));
  }

  /** The presets, each merged across plugins, by name. */
  public Map<String, Preset> presets() {
    return Collections.unmodifiableMap(presets);
  }

  private Map<String, Component<?>> named(Kind<?> kind) {
    return components.getOrDefault(kind, Map.of());
  }

  private void add(LoadedPlugin loaded) {
    List<Component<?>> offered = new ArrayList<>();
    List<Preset> shares;
    try {
      int level = loaded.plugin().requiredLevel();
      if (level > Plugin.SPI_LEVEL) {
        warnings.add(
            loaded.describe()
                + " was left out: it needs SPI level "
                + level
                + ", and this is level "
                + Plugin.SPI_LEVEL
                + ". Upgrade Latentforce.");
        return;
      }
      Kind.ALL.forEach(kind -> offered.addAll(kind.offeredBy(loaded)));
      offered.forEach(component -> Objects.requireNonNull(component.name(), "a factory's name"));
      shares = List.copyOf(loaded.plugin().presets());
    } catch (RuntimeException | LinkageError e) {
      warnings.add(loaded.describe() + " was left out: " + Failures.explain(e));
      return;
    }
    plugins.add(loaded);
    for (Component<?> component : offered) {
      Map<String, Component<?>> known =
          components.computeIfAbsent(component.kind(), kind -> new TreeMap<>());
      Component<?> rival = known.get(component.name());
      if (rival == null || (rival.factory().isYielding() && !component.factory().isYielding())) {
        known.put(component.name(), component);
        Optional.ofNullable(rival).ifPresent(yielded::add);
      } else if (rival.factory().isYielding() == component.factory().isYielding()) {
        throw clash(
            "the " + component.kind() + " '" + component.name() + "'", rival.origin(), loaded);
      } else {
        yielded.add(component);
      }
    }
    shares.forEach(share -> merge(share, loaded));
  }

  /** A plugin that names its own component in a preset does not mean one that has displaced it. */
  private Preset withoutYielded(Preset preset) {
    Map<String, String> settings = new HashMap<>(preset.settings());
    for (Component<?> lost : yielded) {
      settings
          .entrySet()
          .removeIf(
              setting ->
                  setting.getValue().equals(lost.name())
                      && lost.origin()
                          .equals(presetOrigins.get(List.of(preset.name(), setting.getKey()))));
    }
    return new Preset(preset.name(), preset.help(), settings);
  }

  private void merge(Preset share, LoadedPlugin loaded) {
    Preset known = presets.getOrDefault(share.name(), share);
    Map<String, String> settings = new HashMap<>(known.settings());
    share
        .settings()
        .forEach(
            (key, value) -> {
              LoadedPlugin rival = presetOrigins.put(List.of(share.name(), key), loaded);
              if (rival != null && !value.equals(settings.get(key))) {
                throw clash("'" + key + "' of the preset '" + share.name() + "'", rival, loaded);
              }
              settings.put(key, value);
            });
    presets.put(share.name(), new Preset(share.name(), known.help(), settings));
  }

  private static InputException clash(String what, LoadedPlugin first, LoadedPlugin second) {
    return new InputException(
        what
            + " is offered twice: by "
            + first.describe()
            + " and by "
            + second.describe()
            + ". Remove one of the two, or rename what it offers.");
  }
}
