package org.latentforce.internal.engine.study;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.guide.CompiledModel;
import org.latentforce.internal.engine.guide.Drive;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Matches;
import org.latentforce.internal.model.language.Chosen;
import org.latentforce.internal.model.language.Columns;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.language.Resolver;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Room;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.RoughSwitches;
import org.latentforce.internal.model.system.Signs;
import org.latentforce.internal.model.table.Table;
import org.latentforce.spi.Transition;

/** A model that is resolved and traced, and can be fitted to any table that has its columns. */
public final class Plan {
  private final ModelSource source;
  private final ResolvedModel resolved;
  private final Registry registry;
  private final Traced traced;

  /** Its forms, which are traced when a table or a scheme first needs them. */
  private final Map<Form, Traced> forms;

  private record Form(Chosen<Transition> transition, boolean exactSwitches, Room room) {}

  private record Traced(
      Stepper stepper, Supplier<CompiledModel> compiled, Supplier<List<String>> warnings) {
    /** The guide is compiled when it is first needed, which for a saved fit may be never. */
    static Traced of(ResolvedModel resolved, Form form) {
      Stepper stepper =
          new Stepper(
              resolved.model().widened(form.room),
              form.transition.component(),
              form.room.actions(),
              form.exactSwitches);
      return new Traced(
          stepper,
          Suppliers.memoize(
              () ->
                  new CompiledModel(
                      stepper, resolved.inference().guide() ? Drive.GUIDED : Drive.STATES)),
          Suppliers.memoize(
              () ->
                  Stream.of(
                          resolved.warnings(),
                          Signs.warnings(stepper.system()),
                          RoughSwitches.warnings(stepper.system()))
                      .flatMap(List::stream)
                      .toList()));
    }
  }

  public Plan(ModelSource source, ResolvedModel resolved, Registry registry) {
    this(
        source,
        resolved,
        registry,
        form(resolved, Scheme.USUAL, Room.least(resolved.model())),
        new ConcurrentHashMap<>());
  }

  private Plan(
      ModelSource source,
      ResolvedModel resolved,
      Registry registry,
      Form form,
      Map<Form, Traced> forms) {
    this.forms = forms;
    this.source = source;
    this.resolved = resolved;
    this.registry = registry;
    traced = forms.computeIfAbsent(form, key -> Traced.of(resolved, form));
  }

  private static Form form(ResolvedModel resolved, Scheme scheme, Room room) {
    return new Form(resolved.inference().transition(scheme), scheme.exactSwitches(), room);
  }

  /** Resolves a model, against a table's columns if there is a table. */
  public static ResolvedModel resolve(
      ModelSource source, Registry registry, @Nullable Table table) {
    return resolve(source, registry, table, Rules.NEW);
  }

  /** The same under other rules. */
  public static ResolvedModel resolve(
      ModelSource source, Registry registry, @Nullable Table table, Rules rules) {
    return Resolver.resolve(source, registry, table == null ? null : Columns.of(table), rules);
  }

  public ModelSource source() {
    return source;
  }

  public ResolvedModel resolved() {
    return resolved;
  }

  public Registry registry() {
    return registry;
  }

  public Stepper stepper() {
    return traced.stepper;
  }

  public CompiledModel compiled() {
    return traced.compiled.get();
  }

  /** The same with the guide, whatever the model's settings say. */
  public CompiledModel guided() {
    return settings().guide() ? compiled() : new CompiledModel(stepper(), Drive.GUIDED);
  }

  /** What is allowed in the model, but may not be what was meant. */
  public List<String> warnings() {
    return traced.warnings.get();
  }

  public SymbolicModel model() {
    return stepper().model();
  }

  public InferenceSettings settings() {
    return resolved.inference();
  }

  /** Checks a table, and lays the mesh. */
  public Study bind(Table table) {
    Matches.require(model(), resolved.data(), table);
    return bindPart(table);
  }

  /** The same for some of a table's rows, which need not have every event. */
  public Study bindPart(Table table) {
    return study(Dataset.bind(resolved.model(), resolved.data(), table));
  }

  /**
   * A dataset, with the form of this plan that it needs. The model takes up any keys that binding
   * added.
   */
  public Study study(Dataset dataset) {
    Plan own = this;
    for (DataSettings.Key key : DataSettings.Key.values()) {
      Optional<DataSettings.Setting> added = dataset.settings().get(key);
      if (added.isPresent() && resolved.data().get(key).isEmpty()) {
        own = own.with(key, added.get().text());
      }
    }
    return new Study(
        new Plan(
            own.source,
            own.resolved,
            registry,
            form(resolved, dataset.scheme(), dataset.room()),
            forms),
        dataset);
  }

  /** The same model, which now states one more key of its table. */
  Plan with(DataSettings.Key key, String text) {
    return amended(
        source.put(Splitter.on('.').splitToList(key.path()), text),
        resolved.data().with(key, text, source.name()));
  }

  /** The same model with other keys under {@code data} and {@code mesh}, which no formula reads. */
  Plan amended(ModelSource other, DataSettings data) {
    return new Plan(
        other,
        resolved.with(data),
        registry,
        form(resolved, Scheme.USUAL, Room.least(resolved.model())),
        forms);
  }
}
