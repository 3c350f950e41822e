package org.latentforce.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Arguments;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;

/**
 * Makes components from their factories, without a model file.
 *
 * <p>A number stands for a {@link Real} or a numeric setting, and a {@link List} for a repeated
 * argument. An argument that is left out takes its default, if that is a number, a truth value or a
 * string. Limits are not checked, so that a test can give an invalid value.
 */
public final class Components {
  private Components() {}

  /**
   * {@return the factory that has a name}
   *
   * @param <T> the kind of component
   * @param factories what a plugin offers
   * @param name what models call it
   */
  public static <T> Factory<T> find(List<Factory<T>> factories, String name) {
    return factories.stream()
        .filter(factory -> factory.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no '"
                        + name
                        + "' among "
                        + factories.stream().map(Factory::name).toList()));
  }

  /**
   * {@return a new component}
   *
   * @param <T> the kind of component
   * @param factory its factory
   * @param values the first arguments' values, in order
   */
  public static <T> T create(Factory<T> factory, Object... values) {
    List<Argument<?>> arguments = factory.arguments();
    if (values.length > arguments.size()) {
      throw new IllegalArgumentException(factory.name() + " takes only " + names(factory));
    }
    Map<String, Object> named = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(arguments.get(i).name(), values[i]);
    }
    return create(factory, named);
  }

  /**
   * {@return a new component}
   *
   * @param <T> the kind of component
   * @param factory its factory
   * @param values the arguments' values, by name
   */
  public static <T> T create(Factory<T> factory, Map<String, ?> values) {
    if (!names(factory).containsAll(values.keySet())) {
      throw new IllegalArgumentException(
          factory.name() + " takes " + names(factory) + ", not " + values.keySet());
    }
    return factory.create(new Given(values));
  }

  private static List<String> names(Factory<?> factory) {
    return factory.arguments().stream().map(Argument::name).toList();
  }

  private record Given(Map<String, ?> values) implements Arguments {
    @Override
    public <V> V get(Argument<V> argument) {
      Object value = values.get(argument.name());
      return convert(argument, value == null ? fallback(argument) : value);
    }

    @Override
    public <V> List<V> all(Argument<V> argument) {
      Object value = values.get(argument.name());
      if (value == null) {
        return Stream.of(fallback(argument).replaceAll("^\\[|]$", "").split(",", -1))
            .filter(text -> !text.isBlank())
            .map(text -> convert(argument, text.strip()))
            .toList();
      }
      List<?> items = value instanceof List<?> list ? list : List.of(value);
      return items.stream().map(item -> convert(argument, item)).toList();
    }

    private static String fallback(Argument<?> argument) {
      return argument
          .fallback()
          .orElseThrow(
              () -> new IllegalArgumentException("give a value for '" + argument.name() + "'"))
          .replaceAll("^\"|\"$", "");
    }

    private static <V> V convert(Argument<V> argument, Object value) {
      V typed = typed(argument, value);
      return typed instanceof Real real
          ? argument.type().cast(Varied.given(argument, real))
          : typed;
    }

    private static <V> V typed(Argument<V> argument, Object value) {
      Class<V> type = argument.type();
      String text = value.toString();
      if (type.isInstance(value)) {
        return type.cast(value);
      } else if (type == Boolean.class && text.matches("true|false")) {
        return type.cast(Boolean.valueOf(text));
      } else if (type == Integer.class && text.matches("-?\\d+")) {
        return type.cast(Integer.valueOf(text));
      } else if ((type == Real.class || type == Double.class)
          && (value instanceof Number || text.matches("-?(inf|[\\d.]+([eE][-+]?\\d+)?)"))) {
        double number = Double.parseDouble(text.replace("inf", "Infinity"));
        return type == Real.class ? type.cast(Real.of(number)) : type.cast(number);
      }
      throw new IllegalArgumentException(
          "give a " + type.getSimpleName() + " for '" + argument.name() + "' in place of " + text);
    }
  }
}
