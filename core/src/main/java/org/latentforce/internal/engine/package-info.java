/** Internal. The third wing: from a model on a mesh to draws that have been checked. */
@NullMarked
package org.latentforce.internal.engine;

import org.jspecify.annotations.NullMarked;
