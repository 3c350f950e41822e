package org.latentforce.internal.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.error.InputException;
import org.latentforce.internal.results.archive.Content;

class OutputFolderTest {
  @TempDir Path root;
  private Path out;

  @BeforeEach
  void name() {
    out = root.resolve("out");
  }

  @Test
  void aRunRemovesItsOwnStaleFilesAndNoOthers() throws IOException {
    run(
        "fit",
        "old",
        "summary.csv",
        "draws/chain-1.csv",
        "draws/chain-4.csv",
        "figures/u.svg",
        "edited.csv");
    run("predict", "forecast", "predictions.csv");
    Files.writeString(out.resolve("draws/notes.txt"), "mine");
    Files.writeString(out.resolve("edited.csv"), "OLD");
    run("fit", "new", "summary.csv", "draws/chain-1.csv");
    assertThat(visible())
        .isEqualTo(
            Map.of(
                "summary.csv",
                "new",
                "draws/chain-1.csv",
                "new",
                "draws/notes.txt",
                "mine",
                "edited.csv",
                "OLD",
                "predictions.csv",
                "forecast"));
    assertThat(out.resolve("figures")).doesNotExist();
  }

  @Test
  void aCommitMayOnlyAddOrMaySupersedeOtherCommands() throws IOException {
    run("predict", "first", "a.csv");
    try (OutputFolder folder = OutputFolder.open(out, "predict")) {
      folder.write("b.csv", "second");
      folder.commit();
    }
    assertThat(visible()).containsOnlyKeys("a.csv", "b.csv");
    try (OutputFolder folder = OutputFolder.open(out, "fit")) {
      folder.write("summary.csv", "new");
      folder.commit("fit", "predict");
    }
    assertThat(visible()).containsOnlyKeys("summary.csv");
  }

  @Test
  void someoneElsesFileIsRefusedBeforeTheWorkAndAgainAtTheCommit() throws IOException {
    run("fit", "old", "paths.csv", "draws/chain-1.csv");
    Files.writeString(out.resolve("summary.csv"), "mine");
    Files.writeString(out.resolve("draws/chain-9.csv"), "mine");
    Files.writeString(out.resolve("paths.csv"), "odd");
    Map<String, String> before = visible();
    try (OutputFolder folder = OutputFolder.open(out, "fit")) {
      folder.reserve(List.of("draws/chain-1.csv", "figures/*.svg"));
      refused(
          () -> folder.reserve(List.of("summary.csv")),
          "summary.csv: Latentforce did not write this",
          "another --out");
      refused(() -> folder.reserve(List.of("draws/chain-*.csv")), "chain-9.csv");
      refused(() -> folder.reserve(List.of("paths.csv")), "has changed since");
      refused(() -> folder.reserve(List.of("summary.csv/a")), "need a folder");
      folder.write("draws/chain-1.csv", "new");
      folder.write("summary.csv", "new");
      refused(() -> folder.commit("fit"), "summary.csv");
    }
    assertThat(visible()).isEqualTo(before);
  }

  @Test
  void aFullDiskLeavesTheEarlierResults() throws IOException {
    run("fit", "old", "summary.csv", "paths.csv");
    try (OutputFolder folder = OutputFolder.open(out, "fit")) {
      folder.write("summary.csv", "new");
      Content full =
          stream -> {
            stream.write(new byte[100_000]);
            throw new IOException("No space left on device");
          };
      refused(() -> folder.write("paths.csv", full), "paths.csv", "No space left", "free space");
    }
    assertThat(visible()).isEqualTo(Map.of("summary.csv", "old", "paths.csv", "old"));
    assertThat(out.resolve(".latentforce/staging")).doesNotExist();
  }

  @Test
  void aCommitThatIsCutShortAtAnyPointIsFinishedByTheNextRun() throws IOException {
    List<String> names = List.of("a.csv", "b.csv", "draws/c.csv");
    for (int moved = 0; moved <= names.size(); moved++) {
      run("fit", "old", "a.csv", "b.csv", "stale.csv");
      try (OutputFolder folder = OutputFolder.open(out, "fit")) {
        names.forEach(name -> folder.write(name, "new"));
        folder.prepare(Set.of("fit"), Set.of());
      }
      for (String name : names.subList(0, moved)) {
        Files.createDirectories(out.resolve("draws"));
        DurableFiles.move(out.resolve(".latentforce/staging").resolve(name), out.resolve(name));
      }
      OutputFolder.open(out, "predict").close();
      assertThat(visible()).isEqualTo(Map.of("a.csv", "new", "b.csv", "new", "draws/c.csv", "new"));
    }
  }

  @Test
  void aFileThatCannotBeMovedTakesTheWholeCommitBack() throws IOException {
    run("fit", "old", "a.csv", "b.csv", "stale/c.csv");
    Map<String, String> before = visible();
    // A folder that holds something stops the move of an old file, and a lost draft that of a new.
    for (String obstacle : List.of("replaced/stale/c.csv/full", "staging/z.csv")) {
      try (OutputFolder folder = OutputFolder.open(out, "fit")) {
        List.of("a.csv", "b.csv", "draws/d.csv", "z.csv")
            .forEach(name -> folder.write(name, "new"));
        Path path = out.resolve(".latentforce").resolve(obstacle);
        if (!Files.deleteIfExists(path)) {
          Files.createDirectories(path);
        }
        refused(() -> folder.commit("fit"), "cannot replace this file", "no result was changed");
      }
      OutputFolder.open(out, "predict").close();
      assertThat(visible()).isEqualTo(before);
      assertThat(out.resolve("draws")).doesNotExist();
    }
    run("fit", "new", "a.csv");
    assertThat(visible()).isEqualTo(Map.of("a.csv", "new"));
  }

  @Test
  void whatAKilledRunStagedIsDropped() throws IOException {
    run("fit", "old", "a.csv");
    Files.writeString(
        Files.createDirectories(out.resolve(".latentforce/staging")).resolve("a.csv"), "half");
    run("predict", "forecast", "b.csv");
    assertThat(visible()).isEqualTo(Map.of("a.csv", "old", "b.csv", "forecast"));
  }

  @Test
  void neitherTheListNorALinkLeadsOutside() throws IOException {
    run("fit", "old", "a.csv");
    Path elsewhere = Files.createDirectory(root.resolve("elsewhere"));
    Path precious = Files.writeString(elsewhere.resolve("precious"), "old");
    Files.createSymbolicLink(out.resolve("link"), elsewhere);
    Path list = out.resolve(".latentforce/files");
    String line = Files.readString(list);
    Files.writeString(
        list,
        Stream.of(
                    "a.csv",
                    "../elsewhere/precious",
                    precious.toString(),
                    "link/precious",
                    "x/../../elsewhere/precious",
                    "\0")
                .map(name -> line.replace("a.csv", name))
                .collect(Collectors.joining())
            + "rubbish\n");
    run("fit", "new", "b.csv");
    assertThat(precious).hasContent("old");
    assertThat(out.resolve("a.csv")).doesNotExist();
    refused(() -> run("fit", "new", "link/c.csv"), "link or a file");
    assertThatThrownBy(() -> run("fit", "new", "../c.csv"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(elsewhere.toFile().list()).containsExactly("precious");
  }

  @Test
  void aSecondRunIsRefusedUntilTheFirstEnds() throws IOException {
    try (OutputFolder first = OutputFolder.open(out, "fit")) {
      first.write("a.csv", "first");
      refused(() -> OutputFolder.open(out, "fit"), "another run");
      first.commit("fit");
    }
    run("predict", "second", "b.csv");
    assertThat(visible()).isEqualTo(Map.of("a.csv", "first", "b.csv", "second"));
  }

  @Test
  void threadsStageAtOnce() throws IOException {
    try (OutputFolder folder = OutputFolder.open(out, "fit")) {
      IntStream.range(0, 60)
          .parallel()
          .forEach(i -> folder.write("groups/" + i / 3 + "/" + i, "" + i));
      folder.commit("fit");
    }
    assertThat(visible())
        .hasSize(60)
        .allSatisfy((name, text) -> assertThat(name).endsWith("/" + text));
  }

  @Test
  void aFailedFirstRunLeavesNothingButItsCheckpoint() throws IOException {
    OutputFolder.open(out, "fit").close();
    assertThat(out).doesNotExist();
    Path checkpoint;
    try (OutputFolder folder = OutputFolder.open(out, "fit")) {
      checkpoint = folder.checkpoint("../a group");
      Files.createDirectories(checkpoint.getParent());
      Files.writeString(checkpoint, "state");
    }
    assertThat(checkpoint).exists().startsWith(out);
    try (OutputFolder folder = OutputFolder.open(out, "fit")) {
      folder.discardCheckpoints();
    }
    assertThat(checkpoint).doesNotExist();
  }

  private void run(String command, String text, String... names) {
    try (OutputFolder folder = OutputFolder.open(out, command)) {
      folder.reserve(List.of(names));
      Stream.of(names).forEach(name -> folder.write(name, text));
      folder.commit(command);
    }
  }

  private static void refused(Runnable action, String... words) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private Map<String, String> visible() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(out)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(out.relativize(file).toString().replace('\\', '/'), Files.readString(file));
      }
    }
    files.keySet().removeIf(name -> name.startsWith(".latentforce"));
    return files;
  }
}
