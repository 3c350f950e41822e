/** Internal. The second wing: from a model file and a table to a joint state on a mesh. */
@NullMarked
package org.latentforce.internal.model;

import org.jspecify.annotations.NullMarked;
