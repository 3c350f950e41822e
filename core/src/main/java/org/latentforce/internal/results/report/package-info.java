/** Internal. A fit's report: one page that needs no network or script, and its figures as files. */
@NullMarked
package org.latentforce.internal.results.report;

import org.jspecify.annotations.NullMarked;
