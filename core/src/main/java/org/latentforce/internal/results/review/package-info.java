/**
 * Internal. Runs several of a fit's tests together, and puts their results into words and files.
 */
@NullMarked
package org.latentforce.internal.results.review;

import org.jspecify.annotations.NullMarked;
