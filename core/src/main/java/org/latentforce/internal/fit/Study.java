package org.latentforce.internal.fit;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.data.DataSettings;
import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.data.Joining;
import org.latentforce.internal.language.Chosen;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.language.ModelSource;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.Scheme;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.path.CompiledModel;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.table.Table;
import org.latentforce.spi.PathFlow;

/** A compiled model with its data: all that a fit needs. */
public record Study(Plan plan, Dataset dataset) {
  public SymbolicModel model() {
    return plan.model();
  }

  public InferenceSettings settings() {
    return plan.settings();
  }

  /** The same model and data under another scheme. */
  public Study under(Scheme scheme) {
    return plan.study(dataset.under(scheme));
  }

  /** The same model, data and scheme, with other contents for some of the model's files. */
  public Study withFiles(Map<String, byte[]> files) {
    ModelSource source = plan.source().withFiles(plan.resolved().files()).withFiles(files);
    return new Plan(source, Plan.resolve(source, plan.registry(), dataset.table()), plan.registry())
        .bindPart(dataset.table())
        .under(dataset.scheme());
  }

  /**
   * The study of its rows and some more. A {@code mesh.end} that they pass is dropped.
   *
   * @param warnings is told of rows that may be there already
   */
  public Study followedBy(Table more, Consumer<String> warnings) {
    DataSettings data = plan.resolved().data();
    Table all = Joining.of(plan.resolved().model(), data, dataset, more);
    Study joined =
        data.get(DataSettings.Key.END)
            .flatMap(end -> beyondEnd(all))
            .orElseGet(() -> plan.bind(all));
    Joining.repeats(joined.dataset, dataset.table().rows()).ifPresent(warnings);
    return joined;
  }

  private Optional<Study> beyondEnd(Table all) {
    ModelSource open = plan.source().without("mesh", "end");
    Study study =
        new Plan(open, Plan.resolve(open, plan.registry(), all), plan.registry()).bind(all);
    Mesh mesh = study.dataset.mesh();
    BigDecimal end = dataset.position(dataset.mesh().nodes() - 1);
    return Optional.of(study)
        .filter(
            any ->
                IntStream.range(0, mesh.series())
                    .anyMatch(
                        series ->
                            study.dataset.position(mesh.lastNode(series)).compareTo(end) > 0));
  }

  public Seeds seeds() {
    return new Seeds(settings().seed());
  }

  /** What its draws are draws of. */
  public Frame frame() {
    return new Frame(plan.stepper(), dataset.mesh(), seeds().child("draws"));
  }

  /** What is allowed in the model or the data, but may not be what was meant. */
  public List<String> warnings() {
    return Stream.concat(plan.warnings().stream(), dataset.warnings().stream()).toList();
  }

  /** The variational family that the model's settings choose. */
  public Family family() {
    return family(plan.compiled());
  }

  Family family(CompiledModel compiled) {
    Chosen<PathFlow> flow = settings().flow();
    return new Family(
        new Problem(compiled, dataset.mesh()),
        settings().posterior().component(),
        flow == null ? null : flow.component(),
        seeds());
  }
}
