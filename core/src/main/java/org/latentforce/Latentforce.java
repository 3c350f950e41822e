package org.latentforce;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.comparison.Groups;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.data.Dependence;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.results.store.SavedFit;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import org.latentforce.spi.Plugin;

/**
 * Fits and simulates models, with one set of plugins and threads. Any number of threads may use one
 * instance at once, and neither they nor its own threads change a result. It changes nothing in its
 * host, and never prints.
 *
 * <p>Work runs on the calling thread, with help from others when they are free. Interrupting the
 * calling thread cancels it.
 */
public final class Latentforce implements AutoCloseable {
  static {
    // If the descriptor required this module, javac would warn in the build of every modular host.
    ModuleLayer.boot()
        .findModule("jdk.incubator.vector")
        .ifPresent(Latentforce.class.getModule()::addReads);
  }

  private final Discovery discovery;
  private final Engine engine;
  private final Threads threads;
  private final Workshop workshop;
  private volatile boolean closed;

  private Latentforce(Builder given) {
    discovery = Discovery.of(given.classLoader, given.folders);
    List<LoadedPlugin> plugins = new ArrayList<>(discovery.plugins());
    for (Plugin own : given.plugins) {
      plugins.removeIf(found -> found.plugin().getClass().equals(own.getClass()));
    }
    given.plugins.forEach(own -> plugins.add(LoadedPlugin.of(own)));
    try {
      engine = Engine.of(plugins, discovery.warnings());
    } catch (InputException e) {
      discovery.close();
      throw e;
    }
    threads = new Threads(given.executor, given.threads);
    workshop = new Workshop(engine, threads);
  }

  /** {@return an instance with the plugins on the class path, and a thread for each processor} */
  public static Latentforce create() {
    return builder().build();
  }

  /** {@return a builder that starts with the settings of {@link #create}} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return the plugins that could not be loaded, each with its jar and the cause} */
  public List<String> warnings() {
    return engine.registry().warnings();
  }

  /** {@return the components, the presets and the plugins that are loaded} */
  public Catalogue catalogue() {
    return new Catalogue(engine.registry());
  }

  /**
   * Checks a model, its variants and its data, and compiles them, without fitting.
   *
   * @param model the model
   * @param data the table
   * @return what was understood
   * @throws InputException if the model or the data is wrong
   */
  public Description check(Model model, Data data) {
    Study study = engine().compile(model.source(), data.table()).bind(data.table());
    // The posterior and the flow may refuse a model that the language accepts.
    study.family();
    Dependence.declared(study.dataset()).refuseCycle();
    for (String variant : model.variants().stream().skip(1).toList()) {
      try {
        Study other =
            engine.compileVariant(model.source(), variant, data.table()).bind(data.table());
        other.family();
        Dependence.found(other.dataset()).refuseCycle();
      } catch (InputException e) {
        throw new InputException(
            "%s This is in the variant %s.".formatted(e.getMessage(), Cells.quote(variant)), e);
      }
    }
    return new Description(study);
  }

  /**
   * Checks a model without data.
   *
   * @param model the model
   * @return the names that it reads and reports
   */
  public Outline outline(Model model) {
    return new Outline(engine().resolve(model.source(), null));
  }

  /**
   * Reads the table that a model names in {@code data.file}.
   *
   * @param model the model, whose other {@code data} keys say how to read it
   * @return the table
   */
  public Data readData(Model model) {
    return new Data(engine().readTable(model.source(), null));
  }

  /**
   * Reads a table in place of the one that a model names.
   *
   * @param model the model, whose other {@code data} keys say how to read it
   * @param file delimited text or an xlsx workbook
   * @return the table
   */
  public Data readData(Model model, Path file) {
    return new Data(engine().readTable(model.source(), file));
  }

  /**
   * Fits a model to the table that it names.
   *
   * @param model the model
   * @return the fit
   */
  public Fit fit(Model model) {
    return fit(model, readData(model));
  }

  /**
   * Fits a model.
   *
   * @param model the model, whose {@code inference} keys choose the method, the seed and the draws
   * @param data stands in for any table that the model names
   * @return the fit
   */
  public Fit fit(Model model, Data data) {
    return fit(model, data, FitOptions.defaults());
  }

  /**
   * Fits a model, with a listener, a way to cancel or a folder for its files and checkpoints.
   *
   * @param model the model
   * @param data stands in for any table that the model names
   * @param options the listener, the cancellation and the folder
   * @return the fit, whose {@link Fit#diagnostics} say whether it can be trusted
   * @throws InputException if the model or the data is wrong
   * @throws InferenceException if no posterior is found
   * @throws CancellationException if it is cancelled
   */
  public Fit fit(Model model, Data data, FitOptions options) {
    return new CompiledModel(this, engine().compileToFit(model.source(), data.table()))
        .fit(data, options);
  }

  /**
   * Compiles a model once, for tables that come one at a time.
   *
   * @param model the model
   * @param example has the columns that those tables will have. Its rows are not read
   * @return the compiled model, which works until this instance is closed
   * @throws InputException if the model is wrong, or names a column that is absent
   */
  public CompiledModel compile(Model model, Data example) {
    return new CompiledModel(this, engine().compile(model.source(), example.table()));
  }

  /**
   * Fits a model to each group of rows that share a column's value, in parallel, and compiles it
   * once. Each fit equals a lone fit of its rows. Bad cells or a failed inference in one group lose
   * no other.
   *
   * @param model the model
   * @param data the rows of all groups
   * @param column names each row's group
   * @param options for all groups. Each group gets a sub-folder of the output folder, unless none
   *     has a fit
   * @param each is given every group as it ends, with its fit if it has one, from several threads
   *     at once. A fit that it does not keep is freed. Whatever it throws stops all groups
   * @return a small result for each group, with the highest evidence first and the failures last
   */
  public List<GroupResult> fitGroups(
      Model model,
      Data data,
      String column,
      FitOptions options,
      BiConsumer<GroupResult, Optional<Fit>> each) {
    Plan plan = engine().compile(model.source(), data.table());
    Groups groups = new Groups(plan, data.table(), column, "the groups (--by)");
    plan.warnings().forEach(options.warnings());
    return new Fitting(workshop, workers(options), options)
        .fit(groups, each).stream().map(GroupResult::new).toList();
  }

  /**
   * Fits and scores each of a model's {@link Model#variants}, and ranks them. A variant that fails
   * loses no other.
   *
   * @param model the model
   * @param data stands in for any table that the model names
   * @param scoring how much work the predictive scores may take
   * @param options for all variants. Each gets a sub-folder of the output folder. On resuming,
   *     those that are there and unchanged are not fitted again
   * @return the ranking, with every fit
   */
  public Comparison compare(Model model, Data data, Scoring scoring, FitOptions options) {
    checkOpen();
    return new Comparing(workshop, workers(options), options, scoring, model.source(), data.table())
        .run();
  }

  /**
   * Simulates data from a model, with its {@code inference.seed}.
   *
   * @param model the model
   * @param rows the times, with any series, inputs and covariates; observed columns are not needed
   * @param parameters values for some of the uncertain parameters; the rest come from their priors
   * @return the data, and the truth behind it
   */
  public Simulation simulate(Model model, Data rows, Map<String, Double> parameters) {
    return simulate(model, Design.rows(rows), parameters, FitOptions.defaults());
  }

  /**
   * Simulates data from a model, with a listener, a way to cancel or a folder for the files.
   *
   * @param model the model, whose {@code inference.seed} is used
   * @param design the times or the rows
   * @param parameters values for some of the uncertain parameters; the rest come from their priors
   * @param options the listener, the cancellation and the folder
   * @return the data, and the truth behind it
   */
  public Simulation simulate(
      Model model, Design design, Map<String, Double> parameters, FitOptions options) {
    return Simulating.run(engine(), model.source(), design, parameters, workers(options), options);
  }

  /**
   * Loads a saved fit. It needs the plugins that its model's formulas came from, and none of the
   * original files. If one of those has changed, the fit's {@link Diagnostics} say so.
   *
   * @param path a file from {@link Fit#save(Path)}, or an output folder of {@code lfm fit}
   * @return the fit, with the draws that it had
   * @throws InputException if the file is absent, damaged or newer, or a plugin is missing
   */
  public Fit load(Path path) {
    return new Fit(SavedFit.read(path, engine().registry(), workshop.workers()), workshop);
  }

  /**
   * Adds a file's rows to a saved fit, as {@code lfm update} does. The fit is read once the output
   * folder is held, so two updates of one folder cannot lose each other's rows.
   *
   * @param saved as for {@link #load(Path)}
   * @param rows delimited text or an xlsx workbook
   * @param options the listener, the cancellation and the folder, which may be the saved fit's own
   * @return a new fit, of the saved one's rows and these
   */
  public Fit update(Path saved, Path rows, FitOptions options) {
    return update(saved, rows, Map.of(), options);
  }

  /**
   * Adds a file's rows to a saved fit, with keys that say how to read that file.
   *
   * @param saved as for {@link #load(Path)}
   * @param rows delimited text or an xlsx workbook
   * @param keys as for {@link Fit#readData(Path, Map)}
   * @param options the listener, the cancellation and the folder, which may be the saved fit's own
   * @return a new fit, of the saved one's rows and these
   */
  public Fit update(Path saved, Path rows, Map<String, String> keys, FitOptions options) {
    return new Fitting(workshop, workers(options), options)
        .update(() -> load(saved), old -> old.readData(rows, keys));
  }

  /**
   * Loads a saved fit from a stream, which it reads to the end and leaves open.
   *
   * @param in what {@link Fit#save(java.io.OutputStream)} wrote
   * @return the fit, with the draws that it had
   * @throws IOException if the stream fails
   */
  public Fit load(InputStream in) throws IOException {
    return new Fit(
        SavedFit.read(in, SavedFit.FILE, engine().registry(), workshop.workers()), workshop);
  }

  /**
   * Loads a saved fit from memory.
   *
   * @param bytes what {@link Fit#toBytes} gave
   * @return the fit, with the draws that it had
   */
  public Fit load(byte[] bytes) {
    try {
      return load(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Cancels the fits that are running, ends its own threads and closes the jars of its plugin
   * folders. A host's executor is left alone. Finished fits stay usable unless they need those
   * jars. A plugin whose own threads are still running stays loaded, and serves the next instance
   * that opens the same jars.
   */
  @Override
  public void close() {
    closed = true;
    threads.close();
    discovery.close();
  }

  Fit fit(Plan plan, Data data, FitOptions options) {
    checkOpen();
    return new Fitting(workshop, workers(options), options).fit(plan.bind(data.table()));
  }

  private Engine engine() {
    checkOpen();
    return engine;
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("this Latentforce is closed");
    }
  }

  private Workers workers(FitOptions options) {
    return threads.workers(() -> closed || options.isCancelled());
  }

  /** Chooses the plugins and the threads. */
  public static final class Builder {
    private final List<Plugin> plugins = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private ClassLoader classLoader = Latentforce.class.getClassLoader();
    private @Nullable Executor executor;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Builder() {}

    /**
     * Adds a plugin. It replaces one of the same class that is found on the class path.
     *
     * @param plugin the plugin
     * @return this builder
     */
    public Builder plugin(Plugin plugin) {
      plugins.add(Objects.requireNonNull(plugin));
      return this;
    }

    /**
     * Adds the plugins in a folder. Each jar, or sub-folder of jars, gets its own class loader.
     *
     * @param folder the folder
     * @return this builder
     */
    public Builder pluginFolder(Path folder) {
      folders.add(Objects.requireNonNull(folder));
      return this;
    }

    /**
     * Sets the class path on which plugins are found. The default is that of this class.
     *
     * @param loader the class loader
     * @return this builder
     */
    public Builder classLoader(ClassLoader loader) {
      classLoader = Objects.requireNonNull(loader);
      return this;
    }

    /**
     * Borrows a host's threads, and starts none. Work never waits for a task that the executor has
     * not begun, so it may be busy, may refuse tasks, and may be the one that calls the fit. Fewer
     * than {@link #threads} tasks are ever in its queue.
     *
     * @param host the executor
     * @return this builder
     */
    public Builder executor(Executor host) {
      executor = Objects.requireNonNull(host);
      return this;
    }

    /**
     * Sets the most threads that work on one call. The default is the number of processors.
     *
     * @param count at least 1, which is the calling thread alone
     * @return this builder
     */
    public Builder threads(int count) {
      if (count < 1) {
        throw new InputException("there cannot be " + count + " threads. Ask for at least 1.");
      }
      threads = count;
      return this;
    }

    /**
     * Loads the plugins.
     *
     * @return a new instance, which the caller closes
     * @throws InputException if two plugins claim one name, or a folder cannot be listed
     */
    public Latentforce build() {
      return new Latentforce(this);
    }

    /** Is equal for builders that say the same. */
    List<?> choices() {
      return List.of(plugins, folders, classLoader, Optional.ofNullable(executor), threads);
    }

    Builder copy() {
      Builder copy = new Builder();
      copy.plugins.addAll(plugins);
      copy.folders.addAll(folders);
      copy.classLoader = classLoader;
      copy.executor = executor;
      copy.threads = threads;
      return copy;
    }
  }
}
