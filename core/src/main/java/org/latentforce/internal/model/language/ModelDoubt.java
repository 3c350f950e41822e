package org.latentforce.internal.model.language;

import org.latentforce.internal.model.symbolic.Doubt;

/** The doubts about a model, whatever its table. */
enum ModelDoubt implements Doubt {
  /** A delay feeds an equation, and nothing says what went into it before the start. */
  CONSTANT_PAST,
  /** A formula does arithmetic on what looks like a date or a clock time. */
  DATE_AS_NUMBER,
  /** A share of the prior lies where the model is not defined, which lowers the evidence. */
  IMPOSSIBLE_PRIOR,
  /** Noises that look like the two ends of one are independent. */
  INDEPENDENT_NOISE,
  /** A lag or a duration is negative under a share of the prior, where it counts as 0. */
  NEGATIVE_LENGTH,
  /** A structure's matrix has only zeros on one side of its diagonal. */
  ONE_TRIANGLE,
  /** A formula that may read columns uses a declared name that a column has too. */
  SHADOWED_COLUMN
}
