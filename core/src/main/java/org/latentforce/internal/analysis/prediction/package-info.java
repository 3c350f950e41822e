/**
 * Internal. Runs a model forward: simulation from the prior, and a fit's draws at further times.
 */
@NullMarked
package org.latentforce.internal.analysis.prediction;

import org.jspecify.annotations.NullMarked;
