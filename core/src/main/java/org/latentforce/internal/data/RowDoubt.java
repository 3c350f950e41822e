package org.latentforce.internal.data;

import org.latentforce.internal.model.Doubt;

/** The doubts about what a table's rows mean to a model. */
public enum RowDoubt implements Doubt {
  REPEATED_EVENTS
}
