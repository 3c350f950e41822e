package org.latentforce;

import static org.latentforce.Keys.number;
import static org.latentforce.Keys.oneOrAll;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.ModelSource;

/**
 * A model as it was written: its equations, priors and settings. Its names are checked when it is
 * used, against the plugins and the data. Two models are equal if their {@link #text} is.
 */
public final class Model {
  private static final String NAME = "model";

  private final ModelSource source;

  Model(ModelSource source) {
    this.source = source;
  }

  /**
   * Reads a model file.
   *
   * @param file its paths start from its folder
   * @return the model
   */
  public static Model load(Path file) {
    return new Model(ModelSource.read(file));
  }

  /**
   * Reads the text of a model file. Its paths start from the working directory, and it may not
   * include other files.
   *
   * @param text in HOCON
   * @return the model
   */
  public static Model parse(String text) {
    return new Model(ModelSource.parse(text, NAME, null));
  }

  /** {@return a builder with no entries} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Changes or adds a key, as {@code lfm fit --set} does.
   *
   * @param key such as {@code inference.method}; a part that holds a dot goes in double quotes
   * @param value as a model file writes it. An expression needs no quotes, and the text {@code
   *     null} removes the key
   * @return a new model
   */
  public Model with(String key, String value) {
    return with(key, value, key);
  }

  /**
   * Changes or adds a key, for a host whose users know it by another name.
   *
   * @param key such as {@code inference.seed}
   * @param value as for {@link #with(String, String)}
   * @param origin what messages call the change, such as {@code --seed}
   * @return a new model
   */
  public Model with(String key, String value, String origin) {
    return new Model(source.with(key, value, origin));
  }

  /**
   * Changes or adds a key whose value is a number.
   *
   * @param key such as {@code inference.seed}
   * @param value the number
   * @return a new model
   */
  public Model with(String key, Number value) {
    return with(key, number(value));
  }

  /** {@return the names of its {@code variants}, after {@code base}, which is the model itself} */
  public List<String> variants() {
    return source.variants();
  }

  /**
   * Lays one of the {@link #variants} over the rest of the model.
   *
   * @param name such as {@code base}
   * @return a new model, which has no variants
   */
  public Model variant(String name) {
    return new Model(source.variant(name));
  }

  /**
   * {@return a model file with every include and change applied, which {@link #parse} reads back}
   */
  public String text() {
    return source.render();
  }

  ModelSource source() {
    return source;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model model && source.equals(model.source);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return text();
  }

  /**
   * Writes a model in Java. Each method adds an entry of the model file, in the file's own
   * expressions, and {@link #set(String, String)} reaches every other key. Results list names in
   * the order in which they are declared.
   */
  public static final class Builder {
    private ModelSource source = ModelSource.empty(NAME);

    private Builder() {}

    /**
     * Sets {@code data.time}.
     *
     * @param column holds the times
     * @return this builder
     */
    public Builder time(String column) {
      return put(column, "data", "time");
    }

    /**
     * Sets {@code data.series}.
     *
     * @param column splits the rows into series that share the parameters
     * @return this builder
     */
    public Builder series(String column) {
      return put(column, "data", "series");
    }

    /**
     * Sets {@code mesh.step}.
     *
     * @param step the largest step
     * @return this builder
     */
    public Builder meshStep(double step) {
      return put(number(step), "mesh", "step");
    }

    /**
     * Sets {@code mesh.step = rows}, which lays no nodes between the rows.
     *
     * @return this builder
     */
    public Builder meshAtRows() {
      return put(DataSettings.ROWS, "mesh", "step");
    }

    /**
     * Declares an index. An entry whose name holds it in braces stands once for each value.
     *
     * @param name such as {@code g}
     * @param values what stands for it
     * @return this builder
     */
    public Builder index(String name, List<String> values) {
      return put(values, "indices", name);
    }

    /**
     * Declares an axis of equal cells.
     *
     * @param name that of its index
     * @param keys as in {@code axis -> axis.cells(40).ends("periodic")}
     * @return this builder
     */
    public Builder grid(String name, Consumer<GridBuilder> keys) {
      keys.accept(new GridBuilder(under("grid", name)));
      return this;
    }

    /**
     * Declares a constant.
     *
     * @param name its name
     * @param value its value
     * @return this builder
     */
    public Builder constant(String name, double value) {
      return put(number(value), "parameters", name);
    }

    /**
     * Declares an uncertain parameter.
     *
     * @param name its name
     * @param prior such as {@code lognormal(0, 1)}
     * @return this builder
     */
    public Builder parameter(String name, String prior) {
      return put(prior, "parameters", name);
    }

    /**
     * Declares an uncertain parameter whose prior is truncated.
     *
     * @param name its name
     * @param prior such as {@code normal(1, 0.5)}
     * @param lower its least value, or negative infinity
     * @param upper its greatest value, or infinity
     * @return this builder
     */
    public Builder parameter(String name, String prior, double lower, double upper) {
      put(prior, "parameters", name, "prior");
      if (lower != Double.NEGATIVE_INFINITY) {
        put(number(lower), "parameters", name, "lower");
      }
      return upper == Double.POSITIVE_INFINITY
          ? this
          : put(number(upper), "parameters", name, "upper");
    }

    /**
     * Declares a parameter of which each series has its own value.
     *
     * @param name its name
     * @param prior may use shared parameters, others like this one, and inputs at the series' first
     *     node
     * @return this builder
     */
    public Builder seriesParameter(String name, String prior) {
      return put("series", "parameters", name, "per").put(prior, "parameters", name, "prior");
    }

    /**
     * Declares an unknown force.
     *
     * @param name its name
     * @param prior such as {@code matern32(variance, lengthscale)}
     * @return this builder
     */
    public Builder force(String name, String prior) {
      return put(prior, "forces", name);
    }

    /**
     * Declares an unknown force that varies in space too.
     *
     * @param name its name
     * @param keys as in {@code u -> u.index("i").time("matern32(1, 3)").space("matern52(1, 0.2)")}
     * @return this builder
     */
    public Builder field(String name, Consumer<FieldBuilder> keys) {
      keys.accept(new FieldBuilder(under("fields", name)));
      return this;
    }

    /**
     * Declares a known signal, which is interpolated linearly.
     *
     * @param name its name
     * @param column holds its values
     * @return this builder
     */
    public Builder input(String name, String column) {
      return put(column, "inputs", name);
    }

    /**
     * Declares a known signal whose column holds text, and which is held between its rows.
     *
     * @param name its name
     * @param column holds its values
     * @param levels the number that each text stands for
     * @return this builder
     */
    public Builder input(String name, String column, Map<String, ? extends Number> levels) {
      return put(column, "inputs", name, "column")
          .put(new TreeMap<>(levels), "inputs", name, "levels");
    }

    /**
     * Names an expression, which is then reported.
     *
     * @param name its name
     * @param expression its formula
     * @return this builder
     */
    public Builder definition(String name, String expression) {
      return put(expression, "definitions", name);
    }

    /**
     * Declares a state, whose order is the number of its initial values.
     *
     * @param name its name
     * @param derivative its highest derivative
     * @param initial a distribution or an expression for each lower one, the state itself first
     * @return this builder
     */
    public Builder state(String name, String derivative, String... initial) {
      if (initial.length > 1) {
        put(initial.length, "states", name, "order");
      }
      return put(derivative, "states", name, "derivative").initial(name, initial);
    }

    /**
     * Sets the initial values of a state, such as one that {@link #dynamics} names.
     *
     * @param state its name
     * @param values distributions or expressions, lowest derivative first
     * @return this builder
     */
    public Builder initial(String state, String... values) {
      return put(oneOrAll(values), "states", state, "initial");
    }

    /**
     * Adds noise to the equation of a state.
     *
     * @param state its name
     * @param expression multiplies the Wiener increment
     * @return this builder
     */
    public Builder diffusion(String state, String expression) {
      return put(expression, "states", state, "diffusion");
    }

    /**
     * Adds a named noise to the equation of a state. All states that use the name share one Wiener
     * process, and a state may have several.
     *
     * @param state its name
     * @param noise the name of the process
     * @param expression multiplies the Wiener increment
     * @return this builder
     */
    public Builder diffusion(String state, String noise, String expression) {
      return put(expression, "states", state, "diffusion", noise);
    }

    /**
     * Declares a matrix of numbers.
     *
     * @param name its name
     * @param rows all of one length
     * @return this builder
     */
    public Builder matrix(String name, double[][] rows) {
      return put(Keys.plain(rows), "matrices", name);
    }

    /**
     * Declares a matrix whose entries are numbers or expressions.
     *
     * @param name its name
     * @param rows a list for each row, or else the entries of one column
     * @return this builder
     */
    public Builder matrix(String name, List<?> rows) {
      return put(Keys.plain(rows), "matrices", name);
    }

    /**
     * Declares a matrix by a formula of others.
     *
     * @param name its name
     * @param expression such as {@code 0.1 * M + viscosity * K}
     * @return this builder
     */
    public Builder matrix(String name, String expression) {
      return put(expression, "matrices", name);
    }

    /**
     * Declares a matrix that is read when the model is used.
     *
     * @param name its name
     * @param file holds a row of numbers on each line
     * @return this builder
     */
    public Builder matrix(String name, Path file) {
      return put(Map.of("file", file.toString()), "matrices", name);
    }

    /**
     * Declares second-order states by their matrices.
     *
     * @param name each state has it, with a number
     * @param keys as in {@code x -> x.mass("M").stiffness("k * K").initial("0", "0")}
     * @return this builder
     */
    public Builder structure(String name, Consumer<StructureBuilder> keys) {
      keys.accept(new StructureBuilder(under("structures", name)));
      return this;
    }

    /**
     * Takes equations from plugins.
     *
     * @param calls each with its arguments, as a model file writes it
     * @return this builder
     */
    public Builder dynamics(String... calls) {
      return put(oneOrAll(calls), "dynamics");
    }

    /**
     * Gives a column its distribution.
     *
     * @param column its name
     * @param distribution such as {@code normal(x, 0.1)}
     * @return this builder
     */
    public Builder observation(String column, String distribution) {
      return put(distribution, "observations", column);
    }

    /**
     * Gives some rows of a column their distribution.
     *
     * @param name what results call it
     * @param column holds its values
     * @param where for each column that selects the rows, a number, text, or a list of those
     * @param distribution such as {@code normal(x, 0.1)}
     * @return this builder
     */
    public Builder observation(
        String name, String column, Map<String, ?> where, String distribution) {
      put(column, "observations", name, "column");
      new TreeMap<>(where).forEach((key, value) -> put(value, "observations", name, "where", key));
      return put(distribution, "observations", name, "likelihood");
    }

    /**
     * Gives several columns a joint distribution, so that they share their errors.
     *
     * @param name that of the entry. Results go by the columns' names
     * @param columns in the distribution's order
     * @param distribution such as {@code multi_normal([x, y], [[xx, xy], [xy, yy]])}
     * @return this builder
     */
    public Builder observation(String name, List<String> columns, String distribution) {
      put(columns, "observations", name, "columns");
      return put(distribution, "observations", name, "likelihood");
    }

    /**
     * Declares an event.
     *
     * @param name its name
     * @param keys says when it happens and what it does, as in {@code dose -> dose.where("EVID",
     *     1).add("gut", "AMT")}
     * @return this builder
     */
    public Builder event(String name, Consumer<EventBuilder> keys) {
      keys.accept(new EventBuilder(under("events", name)));
      return this;
    }

    /**
     * Declares a variant, for {@link Latentforce#compare}.
     *
     * @param name its name
     * @param changes keys and values as for {@link Model#with(String, String)}, so that the text
     *     {@code null} removes a key
     * @return this builder
     */
    public Builder variant(String name, Map<String, String> changes) {
      put(Map.of(), "variants", name);
      new TreeMap<>(changes).forEach((key, value) -> source = source.withVariant(name, key, value));
      return this;
    }

    /**
     * Sets any key of the model file, as {@link Model#with(String, String)} does.
     *
     * @param key such as {@code inference.method} or {@code states.x.bijector}
     * @param value as a model file writes it; an expression needs no quotes
     * @return this builder
     */
    public Builder set(String key, String value) {
      source = source.with(key, value, key);
      return this;
    }

    /**
     * Sets any key of the model file to a number.
     *
     * @param key such as {@code inference.seed}
     * @param value the number
     * @return this builder
     */
    public Builder set(String key, Number value) {
      return set(key, number(value));
    }

    /** {@return the model as it now stands} */
    public Model build() {
      return new Model(source);
    }

    private Builder put(Object value, String... key) {
      source = source.put(List.of(key), value);
      return this;
    }

    private Keys under(String... entry) {
      return new Keys(List.of(entry), (key, value) -> source = source.put(key, value));
    }
  }
}
