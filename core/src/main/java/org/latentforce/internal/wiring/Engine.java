package org.latentforce.internal.wiring;

import com.google.inject.Guice;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.data.DataFiles;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.table.Readers;
import org.latentforce.internal.model.table.Table;

/**
 * All that the facade stands on: the plugins, and the stages of a fit. It has no state, so threads
 * may share it.
 */
public final class Engine {
  private final Registry registry;
  private final Fitter fitter;

  Engine(Registry registry, Fitter fitter) {
    this.registry = registry;
    this.fitter = fitter;
  }

  /**
   * Wires an engine. If its plugins were all given by hand, and none reads tables, it takes the
   * readers on the class path.
   *
   * @param warnings those from finding the plugins
   * @throws InputException if two plugins claim one name
   */
  public static Engine of(List<LoadedPlugin> plugins, List<String> warnings) {
    Engine engine = wire(plugins, warnings);
    if (!engine.registry.names(Kind.READER).isEmpty()) {
      return engine;
    }
    Stream<LoadedPlugin> readers =
        Discovery.onClassPath().all(Kind.READER).stream().map(Component::origin).distinct();
    return wire(Stream.concat(plugins.stream(), readers).toList(), warnings);
  }

  /** An engine with the plugins that were found. */
  public static Engine of(Discovery found) {
    return of(found.plugins(), found.warnings());
  }

  private static Engine wire(List<LoadedPlugin> plugins, List<String> warnings) {
    try {
      return Guice.createInjector(new RegistryModule(plugins, warnings), new EngineModule())
          .getInstance(Engine.class);
    } catch (ProvisionException e) {
      throw e.getCause() instanceof InputException clash ? clash : e;
    }
  }

  public Fitter fitter() {
    return fitter;
  }

  public Registry registry() {
    return registry;
  }

  /** Resolves a model, against a table's columns if there is a table. */
  public ResolvedModel resolve(ModelSource source, @Nullable Table table) {
    return Plan.resolve(source, registry, table);
  }

  /** Reads the table that a model names, or another file in its place. */
  public Table readTable(ModelSource source, @Nullable Path instead) {
    ResolvedModel resolved = resolve(source, null);
    Path file =
        instead != null
            ? instead
            : Path.of(
                resolved
                    .data()
                    .get(DataSettings.Key.FILE)
                    .orElseThrow(
                        () ->
                            new InputException(
                                source.name()
                                    + ": the model names no table. Set data.file, or pass --data."))
                    .text());
    return DataFiles.read(resolved.model(), resolved.data(), file, Readers.of(registry));
  }

  /**
   * Reads a further file for a fitted model, in the file's own form.
   *
   * @param stated the keys that were given for this file alone, which always win
   */
  public Table readFurther(ResolvedModel fitted, DataSettings stated, Path file) {
    return DataFiles.readFurther(fitted.model(), fitted.data(), stated, file, Readers.of(registry));
  }

  /** Compiles one of a model's variants, without the parameters that it leaves nothing to do. */
  public Plan compileVariant(ModelSource source, String name, Table table) {
    ModelSource own = source.variant(name);
    for (ModelSource before = null; !name.equals(ModelSource.BASE) && !own.equals(before); ) {
      before = own;
      for (String unused : resolve(own, table).unusedParameters()) {
        own = own.without("parameters", unused);
      }
    }
    return compile(own, table);
  }

  /** Compiles a model for any table that has the columns of one. */
  public Plan compile(ModelSource source, Table table) {
    return compile(source, resolve(source, table));
  }

  /** The same for that very table. A large model compiles slowly, so its size is judged first. */
  public Plan compileToFit(ModelSource source, Table table) {
    ResolvedModel resolved = resolve(source, table);
    if (resolved.model().isLarge()) {
      Problem.refuseIfPathsAreTooLarge(
          resolved.model(), Dataset.bind(resolved.model(), resolved.data(), table).mesh().nodes());
    }
    return compile(source, resolved);
  }

  private Plan compile(ModelSource source, ResolvedModel resolved) {
    Plan plan = new Plan(source, resolved, registry);
    // A model that cannot be compiled is refused now, and not once for each table.
    plan.compiled();
    return plan;
  }
}
