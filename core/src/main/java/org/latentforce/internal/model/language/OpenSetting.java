package org.latentforce.internal.model.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import org.latentforce.spi.Argument;

/**
 * An argument of a component that the engine may have to change: one that sets the accuracy of an
 * approximation, or a default that the data may contradict. A changed value is kept as one of the
 * model's derived files.
 *
 * @param key of the entry that names the component, such as {@code forces.u}
 * @param owner the component
 * @param named whether the model gives the value itself
 * @param changed whether the engine has changed it
 */
public record OpenSetting(
    String key,
    String factory,
    Object owner,
    Argument<?> argument,
    double value,
    boolean named,
    boolean changed,
    String file) {

  static Optional<Double> read(Context context, String file) {
    return context.kept(file).map(bytes -> Double.valueOf(new String(bytes, UTF_8)));
  }

  /** The files that give it another value. */
  public Map<String, byte[]> at(double other) {
    return Map.of(file, Double.toString(other).getBytes(UTF_8));
  }

  /** The nearest value to some other that a model could give it. */
  public double nearestAllowed(double other) {
    return Math.max(
        argument.domain().lower().constant().orElse(other),
        Math.min(argument.domain().upper().constant().orElse(other), other));
  }

  /** Such as {@code order = 9}. */
  public String text(double other) {
    return argument.name() + " = " + Binder.show(other);
  }

  /** Such as {@code periodic in forces.u}. */
  public String subject() {
    return factory + " in " + key;
  }
}
