package org.latentforce.internal.model.data;

import org.latentforce.internal.model.symbolic.Doubt;

/** The doubts about what a table's rows mean to a model. The manual explains each. */
public enum RowDoubt implements Doubt {
  UNUSED_AMOUNTS,
  UNUSED_VALUES,
  BLANK_LABELS,
  SIMILAR_LABELS,
  UNUSED_EVENTS,
  SHARED_CELLS,
  SUMMARY_ROWS,
  MISSING_CODES,
  IGNORED_COLUMNS,
  REPEATED_EVENTS,
  RESTARTED_CLOCK,
  CLOCK_CHANGE,
  NUMERIC_DATES,
  LATE_STARTS,
  ONE_SERIES,
  CHANGING_COVARIATES,
  SHORT_INPUTS,
  SHORT_WINDOWS,
  REPLICATES,
  MISSING_ROWS,
  FITTED_CELLS
}
