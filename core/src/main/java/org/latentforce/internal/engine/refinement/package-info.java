/**
 * Internal. Measures how far a study's stand-ins, such as its steps, are from the model as it is
 * written, and finds finer ones.
 */
@NullMarked
package org.latentforce.internal.engine.refinement;

import org.jspecify.annotations.NullMarked;
