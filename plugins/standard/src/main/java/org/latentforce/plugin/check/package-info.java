/** Checks that hold for draws of any kind. */
@NullMarked
package org.latentforce.plugin.check;

import org.jspecify.annotations.NullMarked;
