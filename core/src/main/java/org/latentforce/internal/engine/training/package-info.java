/** Internal. Black-box variational inference, from a Laplace approximation on. */
@NullMarked
package org.latentforce.internal.engine.training;

import org.jspecify.annotations.NullMarked;
