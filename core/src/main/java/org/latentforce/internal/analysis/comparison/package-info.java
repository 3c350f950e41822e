/** Internal. Fits side by side: of the groups of a table's rows, or of a model's variants. */
@NullMarked
package org.latentforce.internal.analysis.comparison;

import org.jspecify.annotations.NullMarked;
