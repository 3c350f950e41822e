/**
 * Internal. Turns the saved fits of earlier releases into today's form. Whatever they need that the
 * engine no longer does, such as their random streams, is kept here and nowhere else.
 */
@NullMarked
package org.latentforce.internal.results.migration;

import org.jspecify.annotations.NullMarked;
