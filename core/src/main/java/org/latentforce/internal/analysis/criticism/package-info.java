/**
 * Internal. Judges a fit: against the exact posterior or other draws by the MMD test, on held-out
 * rows by the NLPD, and beside the Laplace approximation.
 */
@NullMarked
package org.latentforce.internal.analysis.criticism;

import org.jspecify.annotations.NullMarked;
