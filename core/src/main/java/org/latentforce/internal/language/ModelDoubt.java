package org.latentforce.internal.language;

import org.latentforce.internal.model.Doubt;

/** The doubts about a model, whatever its table. */
enum ModelDoubt implements Doubt {
  CONSTANT_PAST
}
