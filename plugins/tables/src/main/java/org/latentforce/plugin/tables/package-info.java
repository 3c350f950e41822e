/** The readers of delimited text and of workbooks. */
@NullMarked
package org.latentforce.plugin.tables;

import org.jspecify.annotations.NullMarked;
