package org.latentforce.internal.results.report;

import java.util.List;
import org.latentforce.internal.results.chart.Chart;

/**
 * The charts of one figure file.
 *
 * @param name what its file name is made from
 * @param title its name for screen readers
 */
record Plot(String name, String title, List<Chart> charts) {}
