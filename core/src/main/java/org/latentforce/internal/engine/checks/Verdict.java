package org.latentforce.internal.engine.checks;

import java.util.List;

/**
 * Whether a fit can be trusted.
 *
 * @param warnings each says in plain words what is wrong and what to do next. Those that make the
 *     fit unreliable come first; a reliable fit may have some too
 */
public record Verdict(boolean reliable, List<String> warnings) {}
