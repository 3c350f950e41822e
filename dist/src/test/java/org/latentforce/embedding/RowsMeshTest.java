package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.LATENTFORCE;
import static org.latentforce.embedding.Known.at;
import static org.latentforce.embedding.Known.table;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Design;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Model;

/** A mesh that has nodes at the rows alone. */
class RowsMeshTest {
  private static final Model MODEL =
      Model.builder()
          .meshAtRows()
          .force("u", "matern12(1, 5)")
          .observation("y", "normal(u, 0.3)")
          .build();

  @Test
  void aFitKeepsToItsRowsThroughItsLife(@TempDir Path folder) throws IOException {
    Fit fit = LATENTFORCE.fit(MODEL, table("t,y", "0,0.1", "2,0.4", "4,", "4.5,0", "1e9,1"));
    assertThat(fit.paths().times().values()).containsExactly(0, 2, 4, 4.5, 1e9);

    fit.save(folder.resolve("fit.lfm"));
    Fit again = LATENTFORCE.load(folder.resolve("fit.lfm"));
    assertThat(again.paths().times().values()).containsExactly(0, 2, 4, 4.5, 1e9);
    assertThat(again.predict(Design.horizon("6"), FitOptions.defaults()).paths().times().values())
        .containsExactly(1e9 + 2, 1e9 + 4, 1e9 + 6);
    assertThat(again.update(table("t,y", "2e9,0.3")).paths().times().values())
        .containsExactly(0, 2, 4, 4.5, 1e9, 2e9);
  }

  @Test
  void datesNeedNoUnit() {
    Fit fit = LATENTFORCE.fit(MODEL, table("t,y", "2024-01-01,0", "2024-01-08,1", "2024-03-01,0"));
    assertThat(fit.paths().times().values()).containsExactly(0, 7, 60);
  }

  @Test
  void longStepsAreStillIntegratedAccurately() {
    double[] times = {0, 0.5, 6};
    String model = "mesh.step = rows\nstates.x { derivative = \"-x^2\", initial = 1 }";
    assertThat(values(model, "x", times(times), Map.of()))
        .containsExactly(at(times, t -> 1 / (1 + t)), CLOSE);
  }
}
