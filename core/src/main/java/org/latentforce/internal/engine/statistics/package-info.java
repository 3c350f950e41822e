/** Internal. Summaries and diagnostics of draws. Nothing here knows of models. */
@NullMarked
package org.latentforce.internal.engine.statistics;

import org.jspecify.annotations.NullMarked;
