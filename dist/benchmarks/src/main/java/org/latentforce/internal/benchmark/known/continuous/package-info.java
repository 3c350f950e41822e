/**
 * Internal. Random models with no settings, whose references are for continuous time and the exact
 * kernel.
 */
@NullMarked
package org.latentforce.internal.benchmark.known.continuous;

import org.jspecify.annotations.NullMarked;
