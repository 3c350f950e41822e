/**
 * Internal. Small SVG charts. A {@link org.latentforce.internal.results.chart.Chart} is one panel
 * of lines, bands, points and bars; a {@link org.latentforce.internal.results.chart.Figure} sets
 * panels in a grid under one legend. The SVG has no script, style sheet or identifier, so any
 * number can share a page.
 *
 * <p>The SVG is written here because a report is drawn on every fit, in a cold JVM, and often on a
 * server. One figure of 100 points took XChart 3.8.8 about 590 ms of thread CPU time on JDK 17, and
 * this package 16 ms (medians of three fresh processes each). XChart also measures its text with
 * AWT, which throws an {@code InternalError} on a headless machine that has no fonts.
 */
@NullMarked
package org.latentforce.internal.results.chart;

import org.jspecify.annotations.NullMarked;
