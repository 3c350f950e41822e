package org.latentforce.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An argument or a setting that a factory declares.
 *
 * @param <V> the type of its value
 */
public final class Argument<V> {
  private final String name;
  private final String help;
  private final Class<V> type;
  private final Support domain;
  private final @Nullable String fallback;
  private final boolean repeated;

  private Argument(
      String name,
      String help,
      Class<V> type,
      Support domain,
      @Nullable String fallback,
      boolean repeated) {
    this.name = name;
    this.help = help;
    this.type = type;
    this.domain = domain;
    this.fallback = fallback;
    this.repeated = repeated;
  }

  /**
   * {@return an argument that is a formula, and so may be uncertain or vary in time}
   *
   * @param name its name
   * @param help a phrase for users
   */
  public static Argument<Real> real(String name, String help) {
    return of(Real.class, name, help);
  }

  /**
   * {@return an argument of any supported type} The types are {@link Real}; the settings {@link
   * Double}, {@link Integer}, {@link Boolean} and {@link String}; {@code byte[]}, the content of a
   * file that the model names and a saved fit keeps; {@link Matrix}, of which a list is a column;
   * and each kind of component, such as {@link Distribution} or {@link Conditioner}.
   *
   * @param <V> the type of its value
   * @param type the type of its value
   * @param name its name
   * @param help a phrase for users
   */
  public static <V> Argument<V> of(Class<V> type, String name, String help) {
    return new Argument<>(name, help, type, Support.REAL, null, false);
  }

  /**
   * {@return this argument, with limits} A model that gives it a constant below the lower limit or
   * above the upper one is refused. So is zero, in {@link Support#POSITIVE}. A matrix in that must
   * be symmetric and positive definite.
   *
   * @param limits constant limits
   */
  public Argument<V> in(Support limits) {
    return new Argument<>(name, help, type, limits, fallback, repeated);
  }

  /**
   * {@return this argument, made optional}
   *
   * @param text its default, as a model file writes it
   */
  public Argument<V> orElse(String text) {
    return new Argument<>(name, help, type, domain, text, repeated);
  }

  /** {@return this argument, taking a list of values} */
  public Argument<V> repeated() {
    return new Argument<>(name, help, type, domain, fallback, true);
  }

  /** {@return its name} */
  public String name() {
    return name;
  }

  /** {@return a phrase for users} */
  public String help() {
    return help;
  }

  /** {@return the type of its value} */
  public Class<V> type() {
    return type;
  }

  /** {@return its limits} */
  public Support domain() {
    return domain;
  }

  /** {@return its default, as a model file writes it, if it is optional} */
  public Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** {@return whether it takes a list of values} */
  public boolean isRepeated() {
    return repeated;
  }
}
