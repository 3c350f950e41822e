package org.latentforce.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.Description;
import org.latentforce.Model;
import org.latentforce.internal.model.table.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lfm check}. */
@Command(
    name = "check",
    description = "Check a model and its data without fitting, and say what was understood.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm check model.conf",
      "  lfm check model.conf --data new.xlsx --set mesh.step=0.05"
    })
final class CheckCommand implements Subcommand {
  private static final int MOST_NAMES = 60;
  private static final int WIDTH = 80;
  private static final int INDENT = 14;

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Console console) {
    Model source = model.source();
    try (Workbench bench = plugins.open(console)) {
      Description description = bench.latentforce().check(source, model.table(bench, source));
      description.entries().forEach((heading, items) -> entry(console, heading, items));
      description.warnings().forEach(console::warn);
      int warnings = description.warnings().size();
      console.print(
          "\n"
              + model.file.getFileName()
              + " is ready to fit"
              + (warnings == 0 ? "." : ", with " + TextTable.count(warnings, "warning") + "."));
    }
    return 0;
  }

  /** Prints a list beside its heading. A long one is cut short, but no file goes unnamed. */
  private static void entry(Console console, String heading, List<String> all) {
    List<String> items = new ArrayList<>(all);
    int more = items.size() - MOST_NAMES;
    if (more > 1 && !heading.equals("Files")) {
      items.subList(MOST_NAMES, items.size()).clear();
      items.add("and " + more + " more");
    }
    StringBuilder line = new StringBuilder(heading + " ".repeat(INDENT - 1 - heading.length()));
    for (int i = 0; i < items.size(); i++) {
      if (i > 0 && line.length() + items.get(i).length() + 2 > WIDTH) {
        console.print(line.toString());
        line.replace(0, line.length(), " ".repeat(INDENT - 1));
      }
      line.append(' ').append(items.get(i)).append(i + 1 < items.size() ? "," : "");
    }
    console.print(line.toString());
  }
}
