/** Internal. The model language: from a model's source to its formulas and settings. */
@NullMarked
package org.latentforce.internal.model.language;

import org.jspecify.annotations.NullMarked;
