/** Internal. The fifth wing: saved fits, result files, charts and the report. */
@NullMarked
package org.latentforce.internal.results;

import org.jspecify.annotations.NullMarked;
