package org.latentforce.internal.model.components;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.latentforce.error.InputException;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Arguments;
import org.latentforce.spi.Factory;

/**
 * A factory, and the plugin that offers it.
 *
 * @param <T> what it makes
 */
public record Component<T>(Kind<T> kind, Factory<T> factory, LoadedPlugin origin) {
  private static final Map<Class<?>, Function<String, Object>> SETTINGS =
      Map.of(
          Integer.class,
          Integer::valueOf,
          Double.class,
          text -> Double.valueOf(text.replace("inf", "Infinity")),
          Boolean.class,
          Boolean::valueOf,
          String.class,
          text -> CharMatcher.anyOf("\"'").trimFrom(text));

  public String name() {
    return factory.name();
  }

  /** What it makes with no model to name it, if all its arguments are settings with defaults. */
  public Optional<T> byDefault() {
    if (!factory.arguments().stream()
        .allMatch(
            each ->
                each.fallback().isPresent()
                    && !each.isRepeated()
                    && SETTINGS.containsKey(each.type()))) {
      return Optional.empty();
    }
    Arguments defaults =
        new Arguments() {
          @Override
          public <V> V get(Argument<V> argument) {
            return argument
                .type()
                .cast(
                    Objects.requireNonNull(SETTINGS.get(argument.type()))
                        .apply(argument.fallback().orElseThrow()));
          }

          @Override
          public <V> List<V> all(Argument<V> argument) {
            return List.of(get(argument));
          }
        };
    return Optional.of(run(() -> factory.create(defaults)));
  }

  /**
   * Runs the plugin's code, with its class loader as the thread's, where its libraries look for
   * their own services.
   *
   * @throws InputException without a place, if the plugin refuses its arguments or is broken
   */
  public <R> R run(Supplier<R> code) {
    ClassLoader own = origin.plugin().getClass().getClassLoader();
    if (!ClassLoader.getSystemClassLoader().equals(own)) {
      Generators.list();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(own);
    try {
      return Objects.requireNonNull(code.get(), "it returned null");
    } catch (CancellationException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException(
          name() + ": " + Objects.toString(e.getMessage(), "wrong arguments"), e);
    } catch (RuntimeException | LinkageError | ServiceConfigurationError e) {
      throw new InputException(
          "the "
              + kind
              + " '"
              + name()
              + "' of "
              + origin.describe()
              + " failed: "
              + Failures.explain(e),
          e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
