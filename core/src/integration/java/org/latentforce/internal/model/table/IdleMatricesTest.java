package org.latentforce.internal.model.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latentforce.internal.model.table.FileDoubtsTest.ENGINE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.internal.model.language.ModelSource;

/** A structure's use also settles that the commas of a.csv separate two columns. */
class IdleMatricesTest {
  @Test
  void onlyTheFilesThatTheModelReachesAreKept(@TempDir Path folder) throws IOException {
    for (String name : new String[] {"a", "b", "c", "d"}) {
      Files.writeString(
          folder.resolve(name + ".csv"), name.equals("a") ? "2,1\n1,2\n" : "2 1\n1 2\n");
    }
    String text =
        """
        matrices { A.file = a.csv, B.file = b.csv, C.file = c.csv, D.file = d.csv }
        matrices { twice_b = "2 * B", twice_c = "2 * C" }
        structures.x { mass = A, stiffness = A, initial = [0, 0] }
        observations.y = "normal(x_1 + twice_b_1_2, 1)"
        """;
    assertThat(ENGINE.resolve(ModelSource.parse(text, "model.conf", folder), null).files())
        .containsOnlyKeys("a.csv", "b.csv");
  }
}
