package org.latentforce.internal.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latentforce.internal.engine.loop.SmallFits.ENGINE;
import static org.latentforce.internal.engine.loop.SmallFits.fit;
import static org.latentforce.internal.results.store.Decay.bytes;
import static org.latentforce.internal.results.store.Decay.draws;
import static org.latentforce.internal.results.store.Decay.read;
import static org.latentforce.internal.results.store.Decay.source;
import static org.latentforce.internal.results.store.Decay.study;
import static org.latentforce.internal.results.store.Decay.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.wiring.Engine;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;

class SavedFitTest {

  private static byte[] saved;

  /** Offers a function whose factor has a default, and one that reads its factor from a file. */
  record Factors(String usual) implements Plugin {
    @Override
    public List<Factory<Real>> functions() {
      Argument<Real> x = Argument.real("x", "a number");
      Argument<Real> factor = Argument.real("factor", "its factor").orElse(usual);
      Argument<byte[]> file = Argument.of(byte[].class, "file", "holds the factor");
      return List.of(
          Factory.of(
              "scaled",
              "Multiplies.",
              List.of(x, factor),
              given -> given.get(x).times(given.get(factor))),
          Factory.of(
              "filed",
              "Multiplies.",
              List.of(x, file),
              given -> given.get(x).times(Double.parseDouble(new String(given.get(file), UTF_8)))));
    }
  }

  @BeforeAll
  static void fitOnce() {

    saved = bytes(fit(study(source())));
  }

  @Test
  void loadingReproducesTheDrawsAndTheBytes() throws IOException {
    for (ModelSource source :
        List.of(
            source("inference.flow", "local_iaf(layers = 2, conditioner = convolution(width = 4))"),
            Decay.nuts(),
            source("mesh", "null"))) {
      Result result = fit(study(source));
      SavedFit loaded = read(bytes(result), ENGINE);
      Result again = loaded.result();
      assertThat(draws(again)).isDeepEqualTo(draws(result));
      assertThat(bytes(again)).isEqualTo(bytes(result));
      assertThat(again.verdict()).isEqualTo(result.verdict());
      assertThat(again.study().plan().source().text()).isEqualTo(Decay.MODEL);
    }
  }

  @Test
  void theExactStepIsKept() throws IOException {
    Study study = study(source("states.x.derivative", "\"u - rate * x\""));
    Result result = fit(study.under(Scheme.USUAL.solved("It is linear.")));
    Result again = read(bytes(result), ENGINE).result();
    assertThat(again.study().dataset().scheme().linear()).isTrue();
    assertThat(draws(again)).isDeepEqualTo(draws(result));
  }

  @Test
  void equalFitsGiveEqualBytesWithAnyThreads() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      Result parallel =
          SmallFits.ENGINE
              .fitter()
              .fit(study(source()), new Workers(pool, 2, () -> false), Monitor.NONE);
      assertThat(bytes(parallel)).isEqualTo(saved);
    } finally {
      pool.shutdown();
    }
    assertThat(bytes(fit(study(source("inference.seed", "2"))))).isNotEqualTo(saved);
  }

  @Test
  void laterDefaultsChangeNothing() throws IOException {
    Result result =
        fit(studyBy(source("observations.y", "normal(scaled(x), 0.2)"), with(new Factors("2"))));
    Plugin otherDefaults =
        new Plugin() {
          @Override
          public List<Preset> presets() {
            return List.of(
                new Preset(
                    "default",
                    "Other defaults.",
                    Map.of("seed", "9", "guide", "false", "samples", "64")));
          }
        };
    Engine later = with(new Factors("3"), otherDefaults);
    Result again = read(bytes(result), later).result();
    assertThat(draws(again)).isDeepEqualTo(draws(result));
    assertThat(bytes(again)).isEqualTo(bytes(result));
  }

  @Test
  void theSavedStepStandsInForTheDefault() throws IOException {
    Study usual = study(source("mesh", "null"));
    Dataset coarse =
        Dataset.rebind(
            usual.model(), usual.plan().resolved().data(), table(1), new BigDecimal("0.25"));
    assertThat(usual.dataset().mesh().nodes()).isNotEqualTo(29);
    assertThat(
            read(bytes(fit(new Study(usual.plan(), coarse))), ENGINE)
                .result()
                .study()
                .dataset()
                .mesh()
                .nodes())
        .isEqualTo(29);
  }

  @Test
  void itNeedsAndReadsNoOtherFile(@TempDir Path folder) throws IOException {
    Path factor = Files.writeString(folder.resolve("factor.txt"), "2");
    String call = "normal(filed(x, '" + factor.toString().replace('\\', '/') + "'), 0.2)";
    Engine registry = with(new Factors("1"));
    Result result =
        fit(studyBy(source("observations.y", call, "data.file", "absent.csv"), registry));
    Files.writeString(factor, "5");
    SavedFit.of(result).writeTo(folder.resolve(SavedFit.FILE));
    assertThat(draws(SavedFit.read(folder, registry.registry(), SmallFits.ONE).result()))
        .isDeepEqualTo(draws(result));

    byte[] naming = edit(saved, "model.conf", text(model -> model.replace("normal(x, 0.2)", call)));
    assertThatThrownBy(() -> read(naming, registry))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not hold");
  }

  @Test
  void aMissingPluginIsNamedWithItsVersion() {
    byte[] bytes =
        bytes(
            fit(
                studyBy(
                    source("observations.y", "normal(scaled(x), 0.2)"), with(new Factors("2")))));
    refused(
        bytes, "function 'scaled' from the plugin " + Factors.class.getName() + ", version 4.5.6");
  }

  @Test
  void foreignAndNewerFilesAreRefused(@TempDir Path folder) throws IOException {
    refused(new byte[0], "not a saved fit");
    refused("t,y\n1,2\n".getBytes(UTF_8), "not a saved fit");
    refused(
        edit(saved, "manifest.json", text(json -> "{\"name\": \"an app\"}")), "not a saved fit");
    refused(
        edit(saved, "manifest.json", text(json -> json.replace("\"format\": 3", "\"format\": 4"))),
        "format 4",
        "Upgrade");
    refused(
        edit(
            saved,
            "manifest.json",
            text(json -> json.replace("\"mesh_nodes\": 15", "\"mesh_nodes\": []"))),
        "damaged");
    refused(edit(saved, "manifest.json", text(json -> "[".repeat(100_000))), "damaged");
    assertThatThrownBy(() -> SavedFit.read(folder, ENGINE.registry(), SmallFits.ONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such saved fit");
  }

  @Test
  void arraysOfTheWrongLengthAreRefused() throws IOException {
    byte[] sampled = bytes(fit(study(Decay.nuts())));
    for (String name :
        List.of(
            "results/notes.f64",
            "results/scalars.f64",
            "results/scalar-summaries.f64",
            "results/path-summaries.f64",
            "results/ends.f64",
            "results/paths.f64",
            "results/mixing.f64",
            "trained/mode-1/training/parameter-weights.f64",
            "trained/mode-1/training/gap.f64",
            "trained/mode-1/training/schedule.i64",
            "trained/chain-1/notes.f64",
            "trained/chain-2/positions.f32")) {
      refused(edit(sampled, name, old -> Arrays.copyOf(old, old.length + 8)), "wrong length");
    }
  }

  @Test
  void zipBombsAreRefusedUnopened() throws IOException {
    for (String name : List.of("manifest.json", "table.csv")) {
      byte[] bomb = repack(saved, name, old -> new byte[20 << 20], ZipEntry.DEFLATED);
      assertThat(bomb.length).isLessThan(100_000);
      refused(bomb, name.equals("table.csv") ? "is compressed" : "over the limit");
    }
  }

  @Test
  void everyTruncationIsRefused() {
    Random random = new Random(1);
    for (int cut = 1; cut < 30; cut++) {
      refused(Arrays.copyOf(saved, saved.length - cut), "truncated");
      refused(Arrays.copyOf(saved, 100 + random.nextInt(saved.length - 100)), "truncated");
    }
  }

  /** A byte that nothing reads, such as a date, may change without harm. */
  @Test
  void corruptBytesGiveARefusalOrTheSameFit() throws IOException {
    Random random = new Random(2);
    int refusals = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] bytes = saved.clone();
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        bytes[random.nextInt(trial % 4 == 0 ? 60 : bytes.length)] ^=
            (byte) (1 + random.nextInt(255));
      }
      try {
        SavedFit loaded = read(bytes, ENGINE);
        var out = new ByteArrayOutputStream();
        loaded.writeTo(out);
        assertThat(out.toByteArray()).isEqualTo(saved);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("fit.lfm: ");
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(100);
  }

  private static Engine with(Plugin... more) {
    List<LoadedPlugin> plugins = new ArrayList<>(ENGINE.registry().plugins());
    Arrays.stream(more)
        .forEach(plugin -> plugins.add(new LoadedPlugin(plugin, "scaling.jar", "4.5.6")));
    return Engine.of(plugins, List.of());
  }

  private static Study studyBy(ModelSource source, Engine engine) {
    return engine.compile(source, table(1)).bind(table(1));
  }

  private static void refused(byte[] bytes, String... words) {
    assertThatThrownBy(() -> read(bytes, ENGINE))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("fit.lfm: ")
        .hasMessageContainingAll(words);
  }

  private static UnaryOperator<byte[]> text(UnaryOperator<String> change) {
    return old -> change.apply(new String(old, UTF_8)).getBytes(UTF_8);
  }

  private static byte[] edit(byte[] zip, String name, UnaryOperator<byte[]> change)
      throws IOException {
    return repack(zip, name, change, ZipEntry.STORED);
  }

  /** A valid zip in which one entry is changed. */
  private static byte[] repack(byte[] zip, String name, UnaryOperator<byte[]> change, int method)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var in = new ZipInputStream(new ByteArrayInputStream(zip));
        var out = new ZipOutputStream(bytes)) {
      for (ZipEntry old = in.getNextEntry(); old != null; old = in.getNextEntry()) {
        boolean chosen = old.getName().equals(name);
        byte[] content = chosen ? change.apply(in.readAllBytes()) : in.readAllBytes();
        CRC32 crc = new CRC32();
        crc.update(content);
        ZipEntry entry = new ZipEntry(old.getName());
        entry.setMethod(chosen ? method : ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(crc.getValue());
        out.putNextEntry(entry);
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }
}
