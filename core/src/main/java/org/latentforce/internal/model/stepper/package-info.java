/**
 * Internal. Carries blocks of joint states along a mesh, with no help from any data: moves of each
 * kind, formulas at nodes and cells, and bridges.
 */
@NullMarked
package org.latentforce.internal.model.stepper;

import org.jspecify.annotations.NullMarked;
