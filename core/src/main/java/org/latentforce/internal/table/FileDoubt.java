package org.latentforce.internal.table;

import org.latentforce.internal.model.Doubt;

/** The doubts about how a file becomes a table. */
public enum FileDoubt implements Doubt {
  HIDDEN_ROWS
}
