package org.latentforce.internal.model.table;

import org.latentforce.internal.model.symbolic.Doubt;

/** The doubts about how a file becomes a table. docs/files.md explains each. */
public enum FileDoubt implements Doubt {
  HIDDEN_ROWS,
  COMMENTED_ROWS,
  QUOTED_ROWS,
  ROW_NAMES,
  UNNAMED_CELLS,
  SHORT_ROWS,
  DITTO_MARKS,
  MERGED_CELLS,
  LOST_LETTERS
}
