/** Internal. Looks for the posterior's modes, and gives each a Laplace approximation. */
@NullMarked
package org.latentforce.internal.engine.search;

import org.jspecify.annotations.NullMarked;
