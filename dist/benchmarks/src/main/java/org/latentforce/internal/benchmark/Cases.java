package org.latentforce.internal.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the reference cases. The simulated ones are in the checkout, and the real ones are not. */
final class Cases {
  static final List<String> EASY = List.of("matern", "toy", "duffing", "p53", "coal", "lynx-hare");
  static final List<String> HARD =
      List.of(
          "change-point",
          "double-well",
          "flip-flop",
          "no-force",
          "outliers",
          "rare-counts",
          "squared",
          "two-scales",
          "volatility");

  /** Switches, events, totals, delays and stiffness. */
  static final List<String> FEATURES =
      List.of("pulse", "lockdown", "doses", "weekly-totals", "delay", "stiff-rod");

  private Cases() {}

  /** The folder of the cases and of the peers' programs. */
  static Path home() {
    return Benchmarks.root().resolve("dist/benchmarks");
  }

  /** A case's folder, in the checkout or else among the real data. */
  static Optional<Path> find(String name, Path shared) {
    return Stream.of(
            home().resolve("cases"),
            home().resolve("hard"),
            home().resolve("features"),
            home().resolve("space"),
            shared.resolve("cases"),
            shared.resolve("features"))
        .map(folder -> folder.resolve(name))
        .filter(folder -> Files.isRegularFile(folder.resolve("data.csv")))
        .findFirst();
  }
}
