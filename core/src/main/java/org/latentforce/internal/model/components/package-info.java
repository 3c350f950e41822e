/** Internal. What the plugins offer, by kind and by name. */
@NullMarked
package org.latentforce.internal.model.components;

import org.jspecify.annotations.NullMarked;
