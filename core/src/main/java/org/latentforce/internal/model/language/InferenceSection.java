package org.latentforce.internal.model.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.HoconReader;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.language.tree.Place;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Transition;

/** The keys under {@code inference}, laid over the presets. */
final class InferenceSection {
  static final String POSITIVE_BIJECTOR = "positive_bijector";
  static final String INTERVAL_BIJECTOR = "interval_bijector";
  private static final String SECTION = "inference";
  private static final String METHOD = "method";
  private static final List<String> SAMPLER_KEYS =
      List.of("warmup", "target_acceptance", "max_depth");
  private static final String TRANSITION = "transition";
  private static final String STIFF_TRANSITION = "stiff_transition";
  private static final String LINEAR_TRANSITION = "linear_transition";
  private static final List<String> KEYS =
      List.of(
          "preset",
          METHOD,
          "seed",
          "draws",
          "effort",
          "iterations",
          "samples",
          "learning_rate",
          "starts",
          "guide",
          "chains",
          "warmup",
          "target_acceptance",
          "max_depth",
          "kept_megabytes",
          TRANSITION,
          STIFF_TRANSITION,
          LINEAR_TRANSITION,
          "posterior",
          "flow",
          POSITIVE_BIJECTOR,
          INTERVAL_BIJECTOR);
  private static final int MOST_STEPS = 1_000_000_000;

  private static final long MOST_GRADIENTS = 1_000_000_000_000_000L;
  private static final int MOST_KEPT = 1_000_000;

  private final Entry section;
  private final Context context;
  private final boolean flowChosen;
  private final boolean transitionChosen;

  InferenceSection(Entry own, Context context) {
    this.context = context;
    flowChosen = own.find("flow").isPresent();
    Map<String, Preset> presets = context.registry().presets();
    Set<String> names = new TreeSet<>(presets.keySet());
    names.add(Preset.DEFAULT);
    String chosen =
        own.allowing(KEYS)
            .find("preset")
            .map(entry -> entry.oneOf(List.copyOf(names)))
            .orElse(Preset.DEFAULT);
    Preset picked = chosen.equals(Preset.DEFAULT) ? null : presets.get(chosen);
    transitionChosen =
        own.find(TRANSITION).isPresent()
            || (picked != null
                && picked.settings().keySet().stream().anyMatch(key -> key.startsWith(TRANSITION)));
    Node merged = Node.Block.empty(own.node().place());
    for (String name : List.of(Preset.DEFAULT, chosen)) {
      Preset preset = presets.get(name);
      if (preset != null) {
        merged = Trees.merge(merged, tree(preset), List.of(SECTION));
      }
    }
    section =
        new Entry(SECTION, SECTION, Trees.merge(merged, own.node(), List.of(SECTION)))
            .allowing(KEYS);
  }

  InferenceSettings settings() {
    return new InferenceSettings(
        method(),
        section.find("seed").map(entry -> entry.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L),
        count("draws", 1, 10_000_000).orElse(4000),
        section.find("effort").stream()
            .mapToLong(entry -> entry.whole(0, MOST_GRADIENTS))
            .findAny(),
        count("iterations", 0, MOST_STEPS),
        count("samples", 1, 100_000),
        positiveBelow("learning_rate", Double.POSITIVE_INFINITY),
        count("starts", 1, 10_000),
        guided(),
        count("chains", 1, 1000).orElse(4),
        count("kept_megabytes", 0, MOST_KEPT),
        component(Kind.TRANSITION, TRANSITION),
        transitionChosen,
        alternative(STIFF_TRANSITION),
        alternative(LINEAR_TRANSITION),
        component(Kind.POSTERIOR, "posterior"),
        names("flow") ? component(Kind.FLOW, "flow") : null,
        flowChosen);
  }

  boolean guided() {
    return section.find("guide").map(Entry::flag).orElse(true);
  }

  /** A transition that the engine may take unasked. */
  private @Nullable Chosen<Transition> alternative(String key) {
    return transitionChosen || !names(key) ? null : component(Kind.TRANSITION, key);
  }

  private boolean names(String key) {
    return section
        .find(key)
        .filter(entry -> !(entry.node() instanceof Node.Text text && text.text().equals("none")))
        .isPresent();
  }

  /** A sampler takes the keys of this section that have its arguments' names. */
  private InferenceSettings.Method method() {
    count("warmup", 0, MOST_STEPS);
    positiveBelow("target_acceptance", 1);
    count("max_depth", 1, 30);
    Optional<Entry> given = section.find(METHOD);
    List<InferenceSettings.Method> builtIn =
        List.of(
            InferenceSettings.Method.AUTO,
            InferenceSettings.Method.VI,
            InferenceSettings.Method.LAPLACE);
    if (given.isEmpty()) {
      return builtIn.get(0);
    }
    Entry entry = given.get();
    if (entry.node() instanceof Node.Text text && !text.text().contains("(")) {
      List<String> names =
          Stream.concat(
                  builtIn.stream().map(InferenceSettings.Method::key),
                  context.registry().names(Kind.SAMPLER).stream())
              .toList();
      int index = names.indexOf(text.text());
      if (index < 0) {
        throw entry.error(
            "unknown choice " + Entry.quote(text.text()),
            Spelling.choices(text.text(), names)
                + " A plugin's sampler needs its folder, as in --plugins DIR.");
      }
      if (index == builtIn.indexOf(InferenceSettings.Method.LAPLACE) && !guided()) {
        throw entry.error(
            "laplace needs the search, and with inference.guide = false there is none",
            "Remove inference.guide, or choose another method.");
      }
      if (index < builtIn.size()) {
        return builtIn.get(index);
      }
    }
    Factory<Sampler> factory =
        Binder.find(context.registry(), Kind.SAMPLER, Invocation.of(Term.of(entry), Kind.SAMPLER))
            .factory();
    Map<String, Node> shared = new LinkedHashMap<>();
    for (String key : SAMPLER_KEYS) {
      Optional<Entry> setting = section.find(key);
      if (setting.isPresent()
          && factory.arguments().stream().anyMatch(each -> each.name().equals(key))) {
        shared.put(key, setting.get().node());
      }
    }
    Entry whole =
        shared.isEmpty()
            ? entry
            : new Entry(
                entry.key(),
                METHOD,
                Trees.merge(
                    entry.node(),
                    new Node.Block(shared, entry.node().place()),
                    List.of(SECTION, METHOD)));
    return new InferenceSettings.Method(
        factory.name(), new Scope(context, Level.CONSTANT).component(Kind.SAMPLER, Term.of(whole)));
  }

  /** The value of a key that only a plugin can give a default. */
  Entry required(String key) {
    return section.require(
        key, "No plugin gives it a default: install the standard plugins, or set it.");
  }

  private <T> Chosen<T> component(Kind<T> kind, String key) {
    return new Scope(context, Level.CONSTANT).component(kind, Term.of(required(key)));
  }

  private OptionalInt count(String key, int least, int most) {
    return section.find(key).stream().mapToInt(entry -> (int) entry.whole(least, most)).findAny();
  }

  private OptionalDouble positiveBelow(String key, double limit) {
    return section.find(key).stream().mapToDouble(entry -> entry.positiveBelow(limit)).findAny();
  }

  /** Keys are sorted, so that a component comes before its own settings. */
  private static Node tree(Preset preset) {
    Place place = new Place("preset '" + preset.name() + "'", 0);
    Node.Block root = Node.Block.empty(place);
    for (Map.Entry<String, String> setting : new TreeMap<>(preset.settings()).entrySet()) {
      List<String> key = HoconReader.looseKey(SECTION + "." + setting.getKey(), place.label());
      root =
          Trees.set(
              root, key, HoconReader.looseValue(setting.getValue(), place).orElse(null), place);
    }
    return Entry.root(root).section(SECTION).node();
  }
}
