package org.latentforce.internal.model.language;

/**
 * A component that a model chose.
 *
 * @param <T> its kind
 * @param text its name and every argument, defaults included, for provenance
 */
public record Chosen<T>(T component, String text) {}
