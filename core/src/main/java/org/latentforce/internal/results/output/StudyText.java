package org.latentforce.internal.results.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.Chosen;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.TextTable;

/** What was understood of a model and its data, as lists under headings. */
public final class StudyText {
  private final Map<String, List<String>> entries = new LinkedHashMap<>();

  private StudyText() {}

  /** A heading with nothing under it is left out. */
  public static Map<String, List<String>> of(Study study) {
    StudyText text = new StudyText();
    text.describeModel(study);
    text.describeData(study.dataset(), study.model());
    text.describeInference(study.settings());
    text.entry("Files", files(study).map(Path::toString));
    return Collections.unmodifiableMap(text.entries);
  }

  private void entry(String heading, Stream<String> stream) {
    List<String> items = stream.toList();
    if (!items.isEmpty()) {
      entries.put(heading, items);
    }
  }

  /** Those of its variants too, since a model from someone else may name any file. */
  private static Stream<Path> files(Study study) {
    Plan plan = study.plan();
    ModelSource source = plan.source();
    Stream<ResolvedModel> variants =
        source.variants().stream()
            .skip(1)
            .map(name -> Plan.resolve(source.variant(name), plan.registry(), null));
    Stream<Path> taken =
        Stream.concat(Stream.of(plan.resolved()), variants)
            .flatMap(each -> each.files().keySet().stream())
            .filter(name -> !ModelSource.isDerived(name))
            .map(source::locate);
    return Stream.concat(source.includes().stream(), taken)
        .map(file -> file.toAbsolutePath().normalize())
        .distinct();
  }

  private void describeModel(Study study) {
    SymbolicModel model = study.model();
    entry("Parameters", model.parameters().stream().map(SymbolicModel.Parameter::name));
    entry("Per series", model.effects().stream().map(Effect::name));
    entry(
        "Constants",
        study.plan().resolved().constants().entrySet().stream()
            .map(constant -> constant.getKey() + " = " + Digits.exact(constant.getValue())));
    Set<String> inFields =
        model.space().fields().stream()
            .flatMap(field -> field.lattice().members().stream())
            .collect(Collectors.toSet());
    entry(
        "Forces",
        model.paths().stream()
            .filter(
                path ->
                    path.kind() == SymbolicModel.Quantity.Kind.FORCE
                        && !inFields.contains(path.name()))
            .map(SymbolicModel.Quantity::name));
    entry(
        "Fields",
        model.space().fields().stream()
            .map(
                field ->
                    "%s (%s positions on %s basis functions)"
                        .formatted(
                            field.lattice().name(),
                            field.lattice().members().size(),
                            field.functions())));
    entry("States", model.declaredStates().stream().map(SymbolicModel.State::name));
    entry(
        "Events",
        model.actions().stream()
            .map(Action::name)
            .distinct()
            .map(name -> name + " (" + TextTable.count(occurrences(study, name), "time") + ")"));
    entry(
        "Inputs",
        model.inputs().stream()
            .map(input -> input.name() + (input.held() ? " (held)" : " (interpolated)")));
    entry(
        "Definitions",
        Stream.concat(model.scalars().stream(), model.paths().stream())
            .filter(quantity -> quantity.kind().isDefinition())
            .map(SymbolicModel.Quantity::name));
  }

  private static int occurrences(Study study, String event) {
    List<Action> actions = study.model().actions();
    return (int)
        study
            .dataset()
            .mesh()
            .occurrences()
            .filter(each -> each.action() < actions.size())
            .map(each -> actions.get(each.action()))
            .filter(action -> action.name().equals(event) && action.role() != Action.Role.END)
            .count();
  }

  private void describeData(Dataset data, SymbolicModel model) {
    Mesh mesh = data.mesh();
    int[] counts = new int[model.observations().size()];
    mesh.readings().forEach(reading -> counts[reading.observation()]++);
    entry(
        "Observations",
        IntStream.range(0, counts.length)
            .mapToObj(
                i ->
                    model.observations().get(i).name()
                        + " ("
                        + TextTable.count(counts[i], "value")
                        + ")"));
    entry("Table", Stream.concat(Stream.of(data.table().source()), data.census().words().stream()));
    entry("Series", data.hasSeries() ? data.seriesNames().stream() : Stream.empty());
    Comparator<Integer> byTime = Comparator.comparing(data::position);
    int[] starts = mesh.seriesStarts();
    int first = Arrays.stream(starts, 0, mesh.series()).boxed().min(byTime).orElseThrow();
    int last = Arrays.stream(starts).skip(1).mapToObj(end -> end - 1).max(byTime).orElseThrow();
    entry(
        "Time",
        Stream.of(
            "column " + data.timeName(),
            "from " + data.label(first) + " to " + data.label(last),
            data.axis().description().map("t counts "::concat).orElse("in the table's own units")));
    double largest = Arrays.stream(mesh.steps()).max().orElse(0);
    entry(
        "Mesh",
        Stream.of(
            TextTable.count(mesh.shown().length, "node"),
            "largest step " + Digits.significant(largest, 6)));
  }

  private void describeInference(InferenceSettings settings) {
    entry(
        "Inference",
        Stream.of(
            settings.method().key(),
            TextTable.count(settings.draws(), "draw"),
            "seed " + settings.seed()));
    Chosen<?> flow = settings.flow();
    entry(
        "Transition",
        Stream.concat(
            Stream.of(settings.transition().text().split(", ")),
            settings.transitionChosen() ? Stream.empty() : Stream.of("refined as the fit needs")));
    entry("Posterior", Stream.of(settings.posterior().text().split(", ")));
    entry("Flow", Stream.of((flow == null ? "none" : flow.text()).split(", ")));
  }
}
