/** Internal. Measures of the accuracy and the speed of fits. */
@NullMarked
package org.latentforce.internal.benchmark;

import org.jspecify.annotations.NullMarked;
