package org.latentforce.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Data;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.plugin.tables.TablesPlugin;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.TableReader;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.PluginContract;
import org.latentforce.testkit.TableReaderContract;

/** The built-in readers keep the contract, and another plugin's gets all that they get. */
class ReadersTest {
  private static TableReader builtIn(String name) {
    return Components.create(Components.find(new TablesPlugin().tableReaders(), name));
  }

  @Nested
  class ThePlugin extends PluginContract {
    @Override
    protected Plugin plugin() {
      return new TablesPlugin();
    }
  }

  @Nested
  class Delimited extends TableReaderContract {
    @Override
    protected TableReader reader() {
      return builtIn("delimited");
    }

    @Override
    protected byte[] write(List<List<String>> rows) {
      return rows.stream()
          .map(
              row ->
                  row.stream()
                      .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                      .collect(Collectors.joining(",")))
          .collect(Collectors.joining("\n"))
          .getBytes(UTF_8);
    }
  }

  @Nested
  class Xlsx extends TableReaderContract {
    @Override
    protected TableReader reader() {
      return builtIn("xlsx");
    }

    @Override
    protected byte[] write(List<List<String>> rows) {
      return Books.workbook("0", Books.rows(rows));
    }
  }

  /** Cells between tildes. */
  private static final class Tildes implements Plugin, TableReader {
    @Override
    public List<Factory<TableReader>> tableReaders() {
      return List.of(Factory.of("tildes", "Cells between tildes.", List.of(), args -> this));
    }

    @Override
    public Claim claim(Source source) {
      return source.name().endsWith(".tilde") ? Claim.CERTAIN : Claim.NONE;
    }

    @Override
    public List<Grid> grids(Source source) {
      List<String> lines = source.text().lines().toList();
      return List.of(
          rows -> {
            for (int i = 0; i < lines.size(); i++) {
              List<Cell> cells = Stream.of(lines.get(i).split("~")).map(Cell::of).toList();
              if (!rows.test(new Row(i + 1, cells, false))) {
                return;
              }
            }
          });
    }
  }

  @Test
  void aPluginsReaderGetsTitlesUnitsTotalsAndDecimalCommas(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("a.tilde"), "Run 7\nT~Y\ns~µg\n0~0,5\n1~1,250\nTotal~1,75\n");
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            "data.file = a.tilde\nparameters.m = \"normal(0, 1)\"\nobservations.y = \"normal(m, 1)\"");
    try (Latentforce latentforce = Latentforce.builder().plugin(new Tildes()).build()) {
      Data data = latentforce.readData(Model.load(model));
      assertThat(data.numbers("y")).containsExactly(0.5, 1.25);
    }
  }
}
