package org.latentforce.internal.engine.loop;

import java.util.List;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.tree.HoconReader;
import org.latentforce.internal.model.language.tree.HoconWriter;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import org.latentforce.spi.Target;

/** Fits of models that are given as text. */
public final class SmallFits {
  public static final Engine ENGINE =
      Engine.of(Discovery.of(SmallFits.class.getClassLoader(), List.of()));
  public static final Workers ONE = Workers.serial();
  public static final Workers THREE = new Workers(task -> new Thread(task).start(), 3, () -> false);

  private static final String NAME = "model.conf";

  private SmallFits() {}

  /**
   * A model whose later lines lie over its earlier ones, as a file's do over those that it
   * includes, so that a test may add changes to a text. Messages keep its line numbers if it has no
   * changes.
   */
  public static ModelSource source(String model) {
    HoconReader.Document layers = HoconReader.read(model, NAME, null);
    return ModelSource.parse(
        layers.repeats().isEmpty() ? model : HoconWriter.write(layers.root()), NAME, null);
  }

  public static Table table(double[] times, double[] values) {
    return Table.builder("data").add("t", times).add("y", values).build();
  }

  public static Study study(String model, Table table) {
    return study(source(model), table);
  }

  public static Study study(ModelSource source, Table table) {
    return ENGINE.compile(source, table).bind(table);
  }

  public static Result fit(String model, Table table) {
    return fit(study(model, table));
  }

  public static Result fit(Study study) {
    return ENGINE.fitter().fit(study, ONE, Monitor.NONE);
  }

  /** Evaluates a target that has one lane. */
  public static double logDensity(Target target, double[] position, double[] gradient) {
    double[] value = new double[1];
    target.evaluate(position, value, gradient);
    return value[0];
  }
}
