package org.latentforce.internal.fit;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.language.Columns;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.language.ModelSource;
import org.latentforce.internal.language.ResolvedModel;
import org.latentforce.internal.language.Resolver;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.path.CompiledModel;
import org.latentforce.internal.path.Drive;
import org.latentforce.internal.registry.Registry;
import org.latentforce.internal.stepper.Stepper;
import org.latentforce.internal.system.Signs;
import org.latentforce.internal.table.Table;

/** A model that is resolved and traced, and can be fitted to any table that has its columns. */
public final class Plan {
  private final ModelSource source;
  private final ResolvedModel resolved;
  private final Registry registry;
  private final Stepper stepper;
  private final Supplier<CompiledModel> compiled;
  private final Supplier<List<String>> warnings;

  /** The guide is compiled when it is first needed, which for a saved fit may be never. */
  public Plan(ModelSource source, ResolvedModel resolved, Registry registry) {
    this.source = source;
    this.resolved = resolved;
    this.registry = registry;
    stepper = new Stepper(resolved.model(), resolved.inference().transition().component());
    compiled =
        Suppliers.memoize(
            () ->
                new CompiledModel(
                    stepper, resolved.inference().guide() ? Drive.GUIDED : Drive.STATES));
    warnings =
        Suppliers.memoize(
            () ->
                Stream.concat(
                        resolved.warnings().stream(), Signs.warnings(stepper.system()).stream())
                    .toList());
  }

  /** Resolves a model, against a table's columns if there is a table. */
  public static ResolvedModel resolve(
      ModelSource source, Registry registry, @Nullable Table table) {
    return Resolver.resolve(
        source,
        registry,
        table == null ? null : new Columns(name -> table.find(name).isPresent(), table.names()));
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
    return stepper;
  }

  public CompiledModel compiled() {
    return compiled.get();
  }

  /** What is allowed in the model, but may not be what was meant. */
  public List<String> warnings() {
    return warnings.get();
  }

  public SymbolicModel model() {
    return resolved.model();
  }

  public InferenceSettings settings() {
    return resolved.inference();
  }

  /** Checks a table, and lays the mesh. */
  public Study bind(Table table) {
    return new Study(this, Dataset.bind(model(), resolved.data(), table));
  }
}
