package org.latentforce.internal.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.latentforce.internal.results.chart.Text.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.latentforce.internal.results.chart.Figure;

/** The page as it is written. Only this class makes markup, and it escapes all that it is given. */
final class Page {
  private static final int MOST_LINKS = 8;

  private final String title;
  private final String subtitle;
  private final StringBuilder contents = new StringBuilder();
  private final StringBuilder body = new StringBuilder(1 << 17);
  private final FigureNames names = new FigureNames();
  private final Map<String, String> figures = new LinkedHashMap<>();

  Page(String title, String subtitle) {
    this.title = escape(title);
    this.subtitle = escape(subtitle);
  }

  void section(String id, String heading) {
    contents.append("<a href=\"#" + id + "\">" + escape(heading) + "</a>\n");
    body.append("<h2 id=\"" + id + "\">" + escape(heading) + "</h2>\n");
  }

  void heading(String text) {
    element("<h3>", text, "</h3>\n");
  }

  void paragraph(String text) {
    element("<p>", text, "</p>\n");
  }

  void note(String text) {
    element("<p class=\"note\">", text, "</p>\n");
  }

  void listing(String text) {
    element("<pre>", text, "</pre>\n");
  }

  /** A listing that is closed until the reader opens it. */
  void folded(String summary, String text) {
    element("<details><summary>", summary, "</summary>");
    element("<pre>", text, "</pre></details>\n");
  }

  void verdict(boolean reliable, String headline, String detail, List<String> warnings) {
    body.append(reliable ? "<div class=\"verdict\">" : "<div class=\"verdict doubtful\">");
    element("<p><strong>", headline, "</strong> ");
    element("", detail, warnings.isEmpty() ? "</p>" : "</p><ul>\n");
    for (String warning : warnings) {
      element("<li>", warning, "</li>\n");
    }
    body.append(warnings.isEmpty() ? "</div>\n" : "</ul></div>\n");
  }

  /** A numbered list. */
  void steps(List<String> items) {
    body.append("<ol>\n");
    items.forEach(item -> element("<li>", item, "</li>\n"));
    body.append("</ol>\n");
  }

  /** A table in which the first cell of each row names it. The header may be empty. */
  void table(String style, List<String> header, List<List<String>> rows) {
    body.append("<div class=\"scroll\"><table class=\"" + style + "\">");
    if (!header.isEmpty()) {
      body.append("<thead><tr>");
      for (String cell : header) {
        element("<th scope=\"col\">", cell, "</th>");
      }
      body.append("</tr></thead>");
    }
    body.append("<tbody>\n");
    for (List<String> row : rows) {
      element("<tr><th scope=\"row\">", row.get(0), "</th>");
      for (String cell : row.subList(1, row.size())) {
        element("<td>", cell, "</td>");
      }
      body.append("</tr>\n");
    }
    body.append("</tbody></table></div>\n");
  }

  /** Sets some plots in one grid, under one legend, and keeps each as a file. */
  void figure(Size size, List<Plot> plots, String caption) {
    if (plots.isEmpty()) {
      return;
    }
    List<Figure> shown = draw(size, plots);
    Set<String> legend = new LinkedHashSet<>();
    List<String> files = new ArrayList<>();
    for (int i = 0; i < plots.size(); i++) {
      Plot plot = plots.get(i);
      legend.addAll(shown.get(i).legend());
      files.add(names.claim(plot.name()));
      // One of many small panels deserves more room in a file of its own.
      boolean alone = plots.size() > 1 && plot.charts().size() == 1 && size != Size.WHOLE;
      Figure filed = alone ? Size.WHOLE.draw(plot.title(), plot.charts()) : shown.get(i);
      figures.put(FigureNames.FOLDER + files.get(i), filed.svg());
    }
    body.append("<figure><div class=\"legend\">").append(String.join("", legend)).append("</div>");
    grid(size, shown);
    if (size == Size.WHOLE) {
      grid(Size.PHONE, draw(Size.PHONE, plots));
    }
    element("<figcaption>", caption, " <span class=\"files\">");
    for (String file : files.subList(0, Math.min(files.size(), MOST_LINKS))) {
      body.append("<a href=\"" + FigureNames.FOLDER + file + "\">" + file + "</a> ");
    }
    if (files.size() > MOST_LINKS) {
      body.append("and " + (files.size() - MOST_LINKS) + " more in " + FigureNames.FOLDER);
    }
    body.append("</span></figcaption></figure>\n");
  }

  /** The page, under a name, and then the figures. */
  Map<String, String> files(String name) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        name,
        String.join(
            "\n",
            "<!DOCTYPE html>",
            "<html lang=\"en-GB\"><head><meta charset=\"utf-8\">",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
            "<meta http-equiv=\"Content-Security-Policy\""
                + " content=\"default-src 'none'; style-src 'unsafe-inline'\">",
            "<title>" + title + "</title>",
            "<style>\n" + styleSheet() + "</style></head><body>",
            "<header><h1>" + title + "</h1><p>" + subtitle + "</p></header>",
            "<nav>" + contents + "</nav><main>",
            body,
            "</main></body></html>\n"));
    files.putAll(figures);
    return files;
  }

  private static List<Figure> draw(Size size, List<Plot> plots) {
    List<Figure> drawn = new ArrayList<>();
    for (Plot plot : plots) {
      drawn.add(size.draw(plot.title(), plot.charts()));
    }
    return drawn;
  }

  private void grid(Size size, List<Figure> drawn) {
    body.append("\n<div class=\"panels " + size.style() + "\">\n");
    for (Figure figure : drawn) {
      for (String panel : figure.panels()) {
        body.append(panel).append('\n');
      }
    }
    body.append("</div>");
  }

  private void element(String before, String text, String after) {
    body.append(before).append(escape(text)).append(after);
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
