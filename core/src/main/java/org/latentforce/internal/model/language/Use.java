package org.latentforce.internal.model.language;

import org.latentforce.internal.model.components.Component;

/**
 * A component that a model makes.
 *
 * @param key of the entry that names it, such as {@code states.x.derivative}
 */
public record Use(String key, Component<?> component) {}
