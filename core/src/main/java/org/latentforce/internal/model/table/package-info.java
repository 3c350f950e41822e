/** Internal. Tables as people save them, in CSV and xlsx, and the CSV that we write. */
@NullMarked
package org.latentforce.internal.model.table;

import org.jspecify.annotations.NullMarked;
