/**
 * Internal. The variational family: the map from standard normal noise, through the parameter
 * posterior, the path flow and the guide, to a weighted sample.
 */
@NullMarked
package org.latentforce.internal.engine.approximation;

import org.jspecify.annotations.NullMarked;
