/** Internal. The stages of a fit, the loop over them, and the policy that chooses each remedy. */
@NullMarked
package org.latentforce.internal.engine.loop;

import org.jspecify.annotations.NullMarked;
