/** Internal. The last wing: finds and loads plugins, and has Guice join them to the engine. */
@NullMarked
package org.latentforce.internal.wiring;

import org.jspecify.annotations.NullMarked;
