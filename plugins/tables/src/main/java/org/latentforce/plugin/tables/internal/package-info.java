/** All that uses Apache POI. These classes are loaded only by POI's own class loader. */
@NullMarked
package org.latentforce.plugin.tables.internal;

import org.jspecify.annotations.NullMarked;
