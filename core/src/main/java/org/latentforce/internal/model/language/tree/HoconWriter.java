package org.latentforce.internal.model.language.tree;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes a model's tree as HOCON that reads back as the same tree, in the same order. */
public final class HoconWriter {
  /** Outputs list these sections' names in one order, so they may have to be interleaved. */
  private static final Set<String> INTERLEAVED = Set.of("forces", "states", "definitions");

  private static final Pattern BARE_KEY =
      Pattern.compile("(?!include|true|false|null)[A-Za-z_]\\w*+");
  private static final Pattern BARE_VALUE = Pattern.compile("-?\\d++(\\.\\d++)?|true|false");

  private final StringBuilder out = new StringBuilder();

  /** A whole section if the section is empty, and otherwise one entry of it. */
  private record Unit(String section, String key, Node node) {}

  private HoconWriter() {}

  public static String write(Node.Block root) {
    List<Unit> units = new ArrayList<>();
    root.entries()
        .forEach(
            (section, node) -> {
              if (INTERLEAVED.contains(section) && node instanceof Node.Block block) {
                block.entries().forEach((key, value) -> units.add(new Unit(section, key, value)));
              } else {
                units.add(new Unit("", section, node));
              }
            });
    units.sort(Comparator.comparingInt(unit -> unit.node().place().rank()));
    HoconWriter writer = new HoconWriter();
    String open = "";
    for (Unit unit : units) {
      writer.change(open, unit.section());
      open = unit.section();
      writer.field(unit.key(), unit.node(), open.isEmpty() ? "" : "  ");
    }
    writer.change(open, "");
    return writer.out.toString();
  }

  private void change(String from, String to) {
    if (!from.equals(to)) {
      out.append(from.isEmpty() ? "" : "}\n").append(to.isEmpty() ? "" : to + " {\n");
    }
  }

  private void field(String key, Node node, String indent) {
    out.append(indent).append(BARE_KEY.matcher(key).matches() ? key : ConfigUtil.quoteString(key));
    out.append(node instanceof Node.Block ? " " : " = ");
    value(node, indent);
    out.append('\n');
  }

  private void value(Node node, String indent) {
    if (node instanceof Node.Text text) {
      out.append(
          BARE_VALUE.matcher(text.text()).matches()
              ? text.text()
              : ConfigUtil.quoteString(text.text()));
    } else if (node instanceof Node.Items list) {
      out.append('[');
      for (int i = 0; i < list.items().size(); i++) {
        out.append(i == 0 ? "" : ", ");
        value(list.items().get(i), indent);
      }
      out.append(']');
    } else if (node instanceof Node.Block block) {
      out.append("{\n");
      block.entries().forEach((key, value) -> field(key, value, indent + "  "));
      out.append(indent).append('}');
    }
  }
}
