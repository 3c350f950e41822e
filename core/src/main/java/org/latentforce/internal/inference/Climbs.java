package org.latentforce.internal.inference;

import java.util.List;

/** The peaks that one block of starts found, and the gradients that it took. */
record Climbs(List<Peak> peaks, long gradients) {}
