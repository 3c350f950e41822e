/** Internal. Writers for the files of an output folder. */
@NullMarked
package org.latentforce.internal.results.output;

import org.jspecify.annotations.NullMarked;
