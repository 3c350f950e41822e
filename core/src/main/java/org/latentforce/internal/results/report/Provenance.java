package org.latentforce.internal.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Versions;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.table.Table;

/**
 * What made a fit. It leaves out whatever differs between equal runs: clocks, timings and paths.
 */
final class Provenance {
  private Provenance() {}

  static String title(Result result) {
    return "Fit of " + result.study().plan().source().name() + " to " + source(result);
  }

  static String subtitle(Result result) {
    Mesh mesh = result.study().dataset().mesh();

    return Numbers.count(mesh.readings().size(), "observation")
        + (mesh.series() > 1 ? " in " + Numbers.count(mesh.series()) + " series" : "")
        + " · "
        + Numbers.count(result.study().model().parameters().size(), "uncertain parameter")
        + " · "
        + Numbers.count(result.posterior().count(), "draw")
        + " from "
        + result.posterior().origin().words();
  }

  static void write(Page page, Result result) {
    Dataset dataset = result.study().dataset();

    List<String> plugins = new ArrayList<>();
    for (LoadedPlugin plugin : result.study().plan().registry().plugins()) {
      plugins.add(plugin.name() + " (" + plugin.version() + ")");
    }
    page.section("provenance", "Provenance");
    page.table(
        "facts",
        List.of(),
        List.of(
            List.of(
                "Latentforce",
                Versions.of(Provenance.class).orElse("unpackaged")
                    + ", on Java "
                    + Runtime.version().feature()),
            List.of("Plugins", String.join("\n", plugins)),
            List.of("Seed", Long.toString(result.study().settings().seed())),
            List.of("Data", source(result) + ", " + Numbers.count(dataset.table().rows(), "row")),
            List.of("SHA-256 of its cells", hash(dataset.table())),
            List.of("Mesh", mesh(dataset)),
            List.of(
                "Unit of time",
                dataset.axis().description().orElse("that of the column " + dataset.timeName()))));
  }

  /** Of the header and the rows in UTF-8, with commas between cells and a line feed after each. */
  static String hash(Table table) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
    int columns = table.names().size();
    digest.update((String.join(",", table.names()) + "\n").getBytes(UTF_8));
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < columns; column++) {
        digest.update(table.text(row, column).getBytes(UTF_8));
        digest.update((byte) (column < columns - 1 ? ',' : '\n'));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String mesh(Dataset dataset) {
    Mesh mesh = dataset.mesh();
    return Numbers.count(mesh.shown().length, "node")
        + (mesh.series() > 1
            ? " in " + Numbers.count(mesh.series()) + " series"
            : " from " + dataset.label(0) + " to " + dataset.label(mesh.nodes() - 1))
        + (dataset.settings().hasNodesAtRowsAlone()
            ? ", with a step from each row to the next"
            : ", with steps of at most " + Numbers.significant(dataset.step(), 6))
        + (dataset.scheme().parts() > 1
            ? ", each integrated in " + dataset.scheme().parts() + " parts"
            : "");
  }

  /** The table's name without its folder, which a published page should not give away. */
  private static String source(Result result) {
    String source = result.study().dataset().table().source();
    return source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
  }
}
