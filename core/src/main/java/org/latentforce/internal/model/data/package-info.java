/** Internal. Binds a table to a model: the time axis, the series, the mesh and its events. */
@NullMarked
package org.latentforce.internal.model.data;

import org.jspecify.annotations.NullMarked;
