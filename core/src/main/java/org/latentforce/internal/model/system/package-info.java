/**
 * Internal. A model as formulas for one step: free parameters, the joint state and its transition.
 */
@NullMarked
package org.latentforce.internal.model.system;

import org.jspecify.annotations.NullMarked;
