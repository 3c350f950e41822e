/** Internal. The ordered tree of a model's keys, read from HOCON and written back. */
@NullMarked
package org.latentforce.internal.model.language.tree;

import org.jspecify.annotations.NullMarked;
