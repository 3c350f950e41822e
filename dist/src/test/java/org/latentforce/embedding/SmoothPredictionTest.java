package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.LATENTFORCE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.Data;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.Model;
import org.latentforce.internal.analysis.prediction.DenseGp;

/**
 * Predictions between the nodes of a force whose steps are nearly singular. Moments are held to
 * five standard errors, so a sound build fails with probability below 1e-4.
 */
class SmoothPredictionTest {
  @ParameterizedTest
  @CsvSource({"12, 0.1", "16, 0.01", "20, 1e-4", "24, 0.1", "24, 1e-4"})
  void matchesDenseAlgebraAlsoFromASavedFit(int order, double noise, @TempDir Path folder)
      throws IOException {
    double[] times = IntStream.range(0, 16).mapToDouble(i -> 0.3 * i + 0.1 * Math.sin(i)).toArray();
    double[] values = Arrays.stream(times).map(Math::sin).toArray();
    Model model =
        Model.builder()
            .meshAtRows()
            .force("u", "squared_exponential(1, 1, order = %s)".formatted(order))
            .observation("y", "normal(u, %s)".formatted(noise))
            .build();
    Fit fit = LATENTFORCE.fit(model, Data.builder().column("t", times).column("y", values).build());
    fit.save(folder.resolve("fit.lfm"));

    DenseGp gp = new DenseGp((a, b) -> Math.exp(-(a - b) * (a - b) / 2), times, values, noise);
    double[] between = {1e-6, 1.0137, 2.0137, 2.05, 3.0137, 4.0137};
    var estimates = fit.predict(between).paths().estimates("u");
    for (int i = 0; i < between.length; i++) {
      Estimate found = estimates.get(i);
      double sd = gp.sd(between[i]);
      double error = 5 * sd / Math.sqrt(fit.drawCount());
      assertThat(found.mean()).isCloseTo(gp.mean(between[i]), within(error));
      assertThat(found.sd()).isCloseTo(sd, within(error / Math.sqrt(2)));
    }
    assertThat(LATENTFORCE.load(folder.resolve("fit.lfm")).predict(between).paths().estimates("u"))
        .isEqualTo(estimates);
  }
}
