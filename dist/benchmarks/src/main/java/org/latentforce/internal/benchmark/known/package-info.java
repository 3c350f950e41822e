/** Internal. Random small models whose posteriors are known without the engine. */
@NullMarked
package org.latentforce.internal.benchmark.known;

import org.jspecify.annotations.NullMarked;
