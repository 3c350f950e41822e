package org.latentforce.internal.results.store;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.language.Use;

/** Names the plugin that is behind a change in a saved fit's formulas. */
record Suspects(Study study, Choices saved) {

  /**
   * Such as {@code the plugin org.example.Growth (version 1.0 then, and 1.1 now)}. Of the plugins
   * that could be the cause, ours come last, as our own tests hold their formulas fixed. Then those
   * with a new version are named.
   */
  String among(Predicate<Use> makers) {
    List<Use> uses = study.plan().resolved().components();
    List<LoadedPlugin> plugins =
        narrowed(uses, makers).stream().map(use -> use.component().origin()).distinct().toList();
    plugins = narrowed(plugins, plugin -> !Choices.isOurs(plugin.name()));
    plugins = narrowed(plugins, plugin -> !plugin.version().equals(version(plugin)));
    return plugins.stream()
        .map(this::describe)
        .collect(Collectors.joining(" or ", "the plugin ", ""));
  }

  /** The warning for a fit whose model has changed. */
  String warning(String place, String what, Predicate<Use> makers) {
    return "%s: the formulas of %s have changed since this fit was saved: %s. The draws are not the posterior of the model as it is now, and predictions would mix the two. Put the earlier plugin back, or fit the model again."
        .formatted(place, among(makers), what);
  }

  private String describe(LoadedPlugin plugin) {
    return plugin.version().equals(version(plugin))
        ? plugin.name()
        : "%s (version %s then, and %s now)"
            .formatted(plugin.name(), version(plugin), plugin.version());
  }

  private String version(LoadedPlugin plugin) {
    return saved.components().stream()
        .filter(used -> used.plugin().equals(plugin.name()))
        .map(Choices.Used::version)
        .findFirst()
        .orElse("absent");
  }

  private static <T> List<T> narrowed(List<T> all, Predicate<T> likely) {
    List<T> some = all.stream().filter(likely).toList();
    return some.isEmpty() ? all : some;
  }
}
