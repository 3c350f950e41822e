package org.latentforce;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.language.ModelSource;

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

  private static String number(Number value) {
    return value.toString().replace("Infinity", "inf").replaceFirst("\\.0$", "");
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
     * Declares an event.
     *
     * @param name its name
     * @param keys says when it happens and what it does, as in {@code dose -> dose.where("EVID",
     *     1).add("gut", "AMT")}
     * @return this builder
     */
    public Builder event(String name, Consumer<EventBuilder> keys) {
      keys.accept(
          new EventBuilder(
              (key, value) ->
                  put(
                      value,
                      Stream.concat(Stream.of("events", name), key.stream())
                          .toArray(String[]::new))));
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

    private static Object oneOrAll(String[] values) {
      return values.length == 1 ? values[0] : List.of(values);
    }
  }
}
