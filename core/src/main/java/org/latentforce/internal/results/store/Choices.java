package org.latentforce.internal.results.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.language.Chosen;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.language.Use;
import org.latentforce.internal.results.archive.Json;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Preset;

/**
 * All that a model left to the plugins and to the defaults, as it stood at the time of the fit.
 *
 * @param settings the resolved keys under {@code inference}, with components in canonical form
 * @param presets the settings of each preset
 * @param components those that the model uses, at any depth
 */
record Choices(
    Map<String, String> settings, Map<String, Map<String, String>> presets, List<Used> components) {
  private static final List<String> COMPONENT_KEYS =
      List.of("method", "transition", "posterior", "flow");
  static final String NO_FLOW = "none";

  /**
   * A component, and the plugin that offered it.
   *
   * @param defaults those of its arguments that have one
   */
  record Used(
      String kind, String name, String plugin, String version, Map<String, String> defaults) {
    static Used of(Component<?> component) {
      Map<String, String> defaults = new TreeMap<>();
      for (Argument<?> argument : component.factory().arguments()) {
        argument.fallback().ifPresent(text -> defaults.put(argument.name(), text));
      }
      LoadedPlugin origin = component.origin();
      return new Used(
          component.kind().label(), component.name(), origin.name(), origin.version(), defaults);
    }

    boolean isIn(Registry registry) {
      return Kind.ALL.stream()
          .anyMatch(each -> each.label().equals(kind) && registry.find(each, name).isPresent());
    }

    /** Whether only the trained weights need it. */
    boolean servesFlow() {
      return kind.equals(Kind.FLOW.label()) || kind.equals(Kind.CONDITIONER.label());
    }

    /** Whether only making the draws needed it. A saved fit holds their noise. */
    boolean isSampler() {
      return kind.equals(Kind.SAMPLER.label());
    }

    boolean isCheck() {
      return kind.equals(Kind.CHECK.label());
    }

    String absence(String place) {
      return "%s: the fit needs the %s '%s' from the plugin %s, version %s, which is not installed. Put its jar in a plugin folder, such as one that --plugins names."
          .formatted(place, kind, name, plugin, version);
    }

    <T> Component<T> impose(Component<T> component) {
      Factory<T> factory = component.factory();
      List<Argument<?>> arguments = new ArrayList<>();
      for (Argument<?> argument : factory.arguments()) {
        String text = defaults.get(argument.name());
        arguments.add(text == null ? argument : argument.orElse(text));
      }
      return new Component<>(
          component.kind(),
          Factory.of(name, factory.help(), arguments, factory::create),
          component.origin());
    }
  }

  static Choices of(Study study) {
    Plan plan = study.plan();
    Map<String, Used> used = new TreeMap<>();
    for (Use use : plan.resolved().components()) {
      Component<?> made = use.component();
      used.computeIfAbsent(made.kind() + " " + made.name(), key -> Used.of(made));
    }
    for (Component<?> check : plan.registry().all(Kind.CHECK)) {
      if (!isOurs(check.origin().name())) {
        used.put(check.kind() + " " + check.name(), Used.of(check));
      }
    }
    Map<String, String> settings = settings(plan.settings());
    Map<String, Map<String, String>> presets = new TreeMap<>();
    plan.registry()
        .presets()
        .forEach((name, preset) -> presets.put(name, new TreeMap<>(preset.settings())));
    // The default preset lies under everything else, so it can hold the engine's own defaults too.
    Map<String, String> base = presets.computeIfAbsent(Preset.DEFAULT, name -> new TreeMap<>());
    base.put("method", plan.settings().method().key());
    settings.forEach(
        (key, value) -> {
          if (!COMPONENT_KEYS.contains(key) || value.equals(NO_FLOW)) {
            base.put(key, value);
          }
        });
    return new Choices(settings, presets, List.copyOf(used.values()));
  }

  /** Whether a plugin's class is one of those that ship with Latentforce. */
  static boolean isOurs(String plugin) {
    return plugin.contains(".latentforce.plugin.");
  }

  /**
   * The components, as far as they decide whether a fit can be continued. Our own plugins' versions
   * do not: the trained part has a version, which changes if its meaning does.
   */
  List<Used> essentials() {
    return components.stream()
        .map(
            used ->
                isOurs(used.plugin)
                    ? new Used(used.kind, used.name, used.plugin, "", used.defaults)
                    : used)
        .toList();
  }

  /** The components that a registry lacks, but for checks, which a saved fit has already met. */
  List<Used> missing(Registry registry) {
    return components.stream().filter(used -> !used.isCheck() && !used.isIn(registry)).toList();
  }

  /** A registry whose defaults are these choices. */
  Registry impose(Registry registry) {
    Map<String, Preset> pinned = new TreeMap<>();
    presets.forEach(
        (name, keys) -> pinned.put(name, new Preset(name, "As in the saved fit.", keys)));
    return registry.view(
        pinned,
        new Registry.Lens() {
          @Override
          public <T> Component<T> apply(Component<T> found) {
            return components.stream()
                .filter(
                    used ->
                        used.kind().equals(found.kind().label())
                            && used.name().equals(found.name()))
                .findFirst()
                .map(used -> used.impose(found))
                .orElse(found);
          }
        });
  }

  void addTo(JsonObject manifest) {
    manifest.add("settings", Json.object(settings));
    JsonArray list = new JsonArray();
    for (Used used : components) {
      JsonObject item =
          Json.object(
              Map.of(
                  "kind",
                  used.kind(),
                  "name",
                  used.name(),
                  "plugin",
                  used.plugin(),
                  "version",
                  used.version()));
      item.add("defaults", Json.object(used.defaults()));
      list.add(item);
    }
    manifest.add("components", list);
    JsonObject named = new JsonObject();
    presets.forEach((name, keys) -> named.add(name, Json.object(keys)));
    manifest.add("presets", named);
  }

  static Choices from(JsonObject manifest) {
    List<Used> components = new ArrayList<>();
    for (JsonElement item : Json.member(manifest, "components").getAsJsonArray()) {
      components.add(
          new Used(
              Json.text(item, "kind"),
              Json.text(item, "name"),
              Json.text(item, "plugin"),
              Json.text(item, "version"),
              Json.map(Json.member(item, "defaults"))));
    }
    Map<String, Map<String, String>> presets = new TreeMap<>();
    Json.member(manifest, "presets")
        .getAsJsonObject()
        .asMap()
        .forEach((name, keys) -> presets.put(name, Json.map(keys)));
    return new Choices(
        Json.map(Json.member(manifest, "settings")), presets, List.copyOf(components));
  }

  private static Map<String, String> settings(InferenceSettings given) {
    Map<String, String> keys = new TreeMap<>();
    keys.put("method", given.method().text());
    keys.put("seed", Long.toString(given.seed()));
    keys.put("draws", Integer.toString(given.draws()));
    keys.put("guide", Boolean.toString(given.guide()));
    keys.put("chains", Integer.toString(given.chains()));
    given.effort().ifPresent(value -> keys.put("effort", Long.toString(value)));
    given.iterations().ifPresent(value -> keys.put("iterations", Integer.toString(value)));
    given.samples().ifPresent(value -> keys.put("samples", Integer.toString(value)));
    given.starts().ifPresent(value -> keys.put("starts", Integer.toString(value)));
    given.learningRate().ifPresent(value -> keys.put("learning_rate", Double.toString(value)));
    keys.put("transition", given.transition().text());
    keys.put("posterior", given.posterior().text());
    Chosen<?> flow = given.flow();
    keys.put("flow", flow == null ? NO_FLOW : flow.text());
    return keys;
  }
}
