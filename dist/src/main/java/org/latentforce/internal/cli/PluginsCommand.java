package org.latentforce.internal.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latentforce.Catalogue;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Preset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lfm plugins}. */
@Command(
    name = "plugins",
    description = "List every component, with its jar, arguments and settings.",
    footerHeading = "%nExamples:%n",
    footer = {"  lfm plugins", "  lfm plugins matern32", "  lfm plugins --plugins my-plugins"})
final class PluginsCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "Show only what has this in its name or its kind.")
  String wanted = "";

  @Mixin PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Console console) {
    try (Workbench bench = plugins.open(console)) {
      Catalogue catalogue = bench.latentforce().catalogue();
      List<String> sections = new ArrayList<>();
      List<String> names =
          Stream.concat(
                  catalogue.presets().stream().map(Preset::name),
                  catalogue.components().stream().map(Catalogue.Entry::name))
              .toList();
      for (String kind : catalogue.kinds()) {
        section(
            sections,
            kind,
            catalogue.components().stream()
                .filter(
                    component -> component.kind().equals(kind) && isWanted(kind, component.name()))
                .map(PluginsCommand::describe));
      }
      section(
          sections,
          "preset",
          catalogue.presets().stream()
              .filter(preset -> isWanted("preset", preset.name()))
              .map(PluginsCommand::describe));
      section(
          sections,
          "plugin",
          catalogue.plugins().stream()
              .filter(plugin -> isWanted("plugin", ""))
              .map(
                  plugin ->
                      "  "
                          + plugin.name()
                          + " "
                          + plugin.version()
                          + "\n      "
                          + plugin.location()));
      if (sections.isEmpty()) {
        throw new InputException(
            "no component is called '"
                + wanted
                + "'. "
                + Spelling.suggest(
                    wanted,
                    names,
                    "Run 'lfm plugins' to see them all, or name a kind: "
                        + String.join(", ", catalogue.kinds())
                        + "."));
      }
      console.print(String.join("\n\n", sections));
    }
    return 0;
  }

  private boolean isWanted(String kind, String name) {
    String word = wanted.toLowerCase(Locale.ROOT);
    return name.toLowerCase(Locale.ROOT).contains(word) || (" " + kind + "s").contains(" " + word);
  }

  private static void section(List<String> sections, String kind, Stream<String> entries) {
    String body = entries.collect(Collectors.joining("\n"));
    if (!body.isEmpty()) {
      sections.add(kind.toUpperCase(Locale.ROOT) + (kind.endsWith("s") ? "\n" : "S\n") + body);
    }
  }

  private static String describe(Catalogue.Entry component) {
    List<Argument<?>> arguments = component.arguments();
    String jar = component.plugin().location();
    StringBuilder text = new StringBuilder("  ").append(component.name());
    if (!arguments.isEmpty()) {
      text.append(
          arguments.stream()
              .map(argument -> argument.name() + (argument.isRepeated() ? "..." : ""))
              .collect(Collectors.joining(", ", "(", ")")));
    }
    text.append("  [").append(jar.substring(jar.lastIndexOf(File.separatorChar) + 1));
    text.append("]\n      ").append(component.help());
    for (Argument<?> argument : arguments) {
      text.append("\n      ").append(argument.name()).append(": ").append(argument.help());
      argument.fallback().ifPresent(value -> text.append(" [default: ").append(value).append(']'));
    }
    return text.toString();
  }

  private static String describe(Preset preset) {
    StringBuilder text = new StringBuilder("  " + preset.name() + "\n      " + preset.help());
    new TreeMap<>(preset.settings())
        .forEach((key, value) -> text.append("\n      ").append(key).append(" = ").append(value));
    return text.toString();
  }
}
