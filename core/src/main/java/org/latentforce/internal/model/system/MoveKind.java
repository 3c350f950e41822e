package org.latentforce.internal.model.system;

/**
 * One way in which the joint state at a node comes about. {@link JointSystem} gives each kind its
 * place among a model's {@link Moves}, and kernels, gradients, noise and the guide follow from its
 * formulas.
 *
 * <p>Every copy of a system shares its kinds, so they derive further formulas only in the copy that
 * they are given.
 */
public interface MoveKind {
  /** Its formulas, on the noise of the prior. */
  Move move();

  /** The same on noise that is the free value of the joint state, for a fit without the guide. */
  Move onStates(JointSystem system);

  /** Shows the formulas that it was made from. Their names and values are kept in saved fits. */
  void probe(JointSystem system, Probe probe);
}
