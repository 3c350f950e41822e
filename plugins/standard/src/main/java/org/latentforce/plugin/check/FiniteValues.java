package org.latentforce.plugin.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.spi.Check;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;

/** Names the quantities that are not finite in some draw. */
final class FiniteValues implements Check {
  @Override
  public List<Finding> inspect(Inspection fit) {
    List<String> names =
        Stream.concat(
                fit.scalars().stream()
                    .filter(name -> !Arrays.stream(fit.scalar(name)).allMatch(Double::isFinite)),
                fit.paths().stream()
                    .filter(
                        name ->
                            !fit.path(name).stream()
                                .allMatch(point -> Double.isFinite(point.mean()))))
            .toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            new Finding.Note(
                "Some draws give no finite value for %s, so the summaries have gaps. Look for a log, a root or a division that leaves its domain."
                    .formatted(String.join(", ", names))));
  }
}
