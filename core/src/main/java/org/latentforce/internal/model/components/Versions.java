package org.latentforce.internal.model.components;

import java.lang.module.ModuleDescriptor;
import java.util.Optional;

/** Finds the version of the jar that a class came from. */
public final class Versions {
  private Versions() {}

  /** Its manifest's version or, on the module path, where no manifest is read, its module's. */
  public static Optional<String> of(Class<?> type) {
    return Optional.ofNullable(type.getPackage().getImplementationVersion())
        .or(
            () ->
                Optional.ofNullable(type.getModule().getDescriptor())
                    .flatMap(ModuleDescriptor::rawVersion));
  }
}
