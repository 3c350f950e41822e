package org.latentforce.internal.results.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.store.Decay;
import org.latentforce.internal.results.store.SavedFit;

class FitFolderTest {
  @TempDir Path out;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void anUpdateKeepsEachFitWhoseValuesItRevises() {
    List<Result> fits = List.of(fit(0.1, 0.2), fit(0.1, 0.3), fit(0.2, 0.3));
    FitFiles.write(SavedFit.of(fits.get(0)), out, Workers.serial(), warnings::add);

    update(fits.get(0), fits.get(1));
    update(fits.get(1), fits.get(2));

    for (int i = 0; i < 2; i++) {
      Path kept = out.resolve("earlier-" + (i + 1) + ".lfm");
      assertThat(kept).hasBinaryContent(Decay.bytes(fits.get(i)));
      assertThat(warnings.get(i)).contains("values that this one lacks", kept.toString());
    }
  }

  private void update(Result before, Result after) {
    try (FitFolder folder = FitFolder.ofFit(out, SmallFits.ENGINE.registry(), warnings::add)) {
      folder.update(Holdings.of(before.study()), Holdings.of(after.study()), false).accept(after);
      FitFiles.stage(SavedFit.of(after), folder.files(), "", Workers.serial(), warnings::add);
      folder.commit(Set.of());
    }
  }

  private static Result fit(double... values) {
    Table table = Table.builder("rows").add("t", new double[] {0, 1}).add("y", values).build();
    return SmallFits.fit(SmallFits.ENGINE.compile(Decay.source(), table).bind(table));
  }
}
