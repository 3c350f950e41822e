package org.latentforce.internal.registry;

import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.function.Supplier;
import org.latentforce.error.InputException;
import org.latentforce.spi.Factory;

/**
 * A factory, and the plugin that offers it.
 *
 * @param <T> what it makes
 */
public record Component<T>(Kind<T> kind, Factory<T> factory, LoadedPlugin origin) {
  public String name() {
    return factory.name();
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
