package org.latentforce.spi;

import java.util.List;
import java.util.function.Function;

/**
 * Makes a component that a model names, from the arguments that the model gives it.
 *
 * @param <T> the kind of component
 */
public final class Factory<T> {
  private final String name;
  private final String help;
  private final List<Argument<?>> arguments;
  private final Function<Arguments, ? extends T> maker;
  private final boolean yielding;

  private Factory(
      String name,
      String help,
      List<Argument<?>> arguments,
      Function<Arguments, ? extends T> maker,
      boolean yielding) {
    this.yielding = yielding;
    this.name = name;
    this.help = help;
    this.arguments = arguments;
    this.maker = maker;
  }

  /**
   * {@return a factory}
   *
   * @param <T> the kind of component
   * @param name what models call it, in lower case with underscores
   * @param help one sentence for users
   * @param arguments its arguments, in the order in which a call may give them without names
   * @param maker makes the component; to refuse its arguments it throws {@link
   *     IllegalArgumentException} with the cause and the cure, and the engine adds the place
   */
  public static <T> Factory<T> of(
      String name,
      String help,
      List<Argument<?>> arguments,
      Function<Arguments, ? extends T> maker) {
    return new Factory<>(name, help, List.copyOf(arguments), maker, false);
  }

  /**
   * {@return this factory, giving way to any other plugin's that has its name} Without that, two of
   * one name are an error. It lets a plugin add a common name, and break nobody who has it already.
   */
  public Factory<T> yielding() {
    return new Factory<>(name, help, arguments, maker, true);
  }

  /** {@return whether it gives way to another of its name} */
  public boolean isYielding() {
    return yielding;
  }

  /** {@return what models call it} */
  public String name() {
    return name;
  }

  /** {@return one sentence for users} */
  public String help() {
    return help;
  }

  /** {@return its arguments and settings, in order} */
  public List<Argument<?>> arguments() {
    return arguments;
  }

  /**
   * {@return a new component}
   *
   * @param values a value for each argument
   */
  public T create(Arguments values) {
    return maker.apply(values);
  }
}
