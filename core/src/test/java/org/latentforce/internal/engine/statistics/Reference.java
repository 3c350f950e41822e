package org.latentforce.internal.engine.statistics;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The inputs and results that reference.R wrote. */
final class Reference {
  private Reference() {}

  static double[] values(String name) {
    try (InputStream in = Reference.class.getResourceAsStream("reference.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith(name + " "))
          .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] fields(Summary s) {
    return new double[] {s.mean(), s.sd(), s.q025(), s.q05(), s.q50(), s.q95(), s.q975()};
  }
}
