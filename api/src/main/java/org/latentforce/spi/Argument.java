package org.latentforce.spi;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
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
  private final @Nullable DoubleUnaryOperator finer;
  private final boolean widened;

  private Argument(
      String name,
      String help,
      Class<V> type,
      Support domain,
      @Nullable String fallback,
      boolean repeated,
      @Nullable DoubleUnaryOperator finer,
      boolean widened) {
    this.finer = finer;
    this.widened = widened;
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
    return new Argument<>(name, help, type, Support.REAL, null, false, null, false);
  }

  /**
   * {@return this argument, with limits} A model that gives it a constant below the lower limit or
   * above the upper one is refused. So is zero, in {@link Support#POSITIVE}. A matrix in that must
   * be symmetric and positive definite.
   *
   * @param limits constant limits
   */
  public Argument<V> in(Support limits) {
    return new Argument<>(name, help, type, limits, fallback, repeated, finer, widened);
  }

  /**
   * {@return this argument, made optional}
   *
   * @param text its default, as a model file writes it
   */
  public Argument<V> orElse(String text) {
    return new Argument<>(name, help, type, domain, text, repeated, finer, widened);
  }

  /** {@return this argument, taking a list of values} */
  public Argument<V> repeated() {
    return new Argument<>(name, help, type, domain, fallback, true, finer, widened);
  }

  /**
   * {@return this argument, as the setting of an approximation's accuracy, such as an order} Each
   * fit compares its posterior with that under the next value. Where they differ it takes that
   * value or, if the model gives the argument itself, is unreliable. It needs {@link
   * Plugin#SPI_LEVEL} 3.
   *
   * @param next gives a value under which the component has at most half the error, or the same
   *     value if no error is left. The factory must take one step beyond the argument's limits,
   *     which serves only for comparison
   * @throws IllegalStateException unless this is a single {@link Integer} or {@link Double}
   */
  public Argument<V> refinedBy(DoubleUnaryOperator next) {
    if (repeated || (type != Integer.class && type != Double.class)) {
      throw new IllegalStateException("only a single Integer or Double can be refined");
    }
    return new Argument<>(name, help, type, domain, fallback, false, next, false);
  }

  /**
   * {@return this argument, as a force's spread at the first node, whose default is only a guess at
   * the data's units} A fit whose data contradict the default widens it. A value that the model
   * gives is kept. It needs {@link Plugin#SPI_LEVEL} 3.
   *
   * @throws IllegalStateException unless this is a single {@link Real} or {@link Double}
   */
  public Argument<V> widened() {
    if (repeated || (type != Real.class && type != Double.class)) {
      throw new IllegalStateException("only a single Real or Double can be widened");
    }
    return new Argument<>(name, help, type, domain, fallback, false, null, true);
  }

  /**
   * {@return the next value of a setting of accuracy, unless this is none or no error is left}
   *
   * @param value its present value
   */
  public OptionalDouble finer(double value) {
    double next = finer == null ? value : finer.applyAsDouble(value);
    next = type == Integer.class ? Math.rint(next) : next;
    return next == value ? OptionalDouble.empty() : OptionalDouble.of(next);
  }

  /** {@return whether it is a setting of accuracy} */
  public boolean isRefined() {
    return finer != null;
  }

  /** {@return whether its default is widened if the data contradict it} */
  public boolean isWidened() {
    return widened;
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
