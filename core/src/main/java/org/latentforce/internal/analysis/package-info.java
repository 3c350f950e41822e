/** Internal. The fourth wing: what is asked of a model or a fit once it is made. */
@NullMarked
package org.latentforce.internal.analysis;

import org.jspecify.annotations.NullMarked;
