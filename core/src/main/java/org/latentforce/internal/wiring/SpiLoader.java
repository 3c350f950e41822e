package org.latentforce.internal.wiring;

import org.latentforce.internal.model.components.Failures;
import org.latentforce.spi.Plugin;

/** The parent of each plugin's class loader. It shows the JDK, the SPI and JSpecify alone. */
final class SpiLoader extends ClassLoader {
  private static final String JSPECIFY = "org.jspecify.annotations.";

  static {
    registerAsParallelCapable();
  }

  SpiLoader() {
    super("latentforce-spi", getPlatformClassLoader());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.startsWith(Failures.SPI) || name.startsWith(JSPECIFY)) {
      return Class.forName(name, false, Plugin.class.getClassLoader());
    }
    throw new ClassNotFoundException(name);
  }
}
