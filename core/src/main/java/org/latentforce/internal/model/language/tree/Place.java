package org.latentforce.internal.model.language.tree;

/**
 * Where a value was written.
 *
 * @param label for messages, such as {@code model.conf:7}
 * @param rank rises in the order of declaration, across sections and included files
 */
public record Place(String label, int rank) {}
