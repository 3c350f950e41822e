package org.latentforce.internal.model.symbolic;

import com.google.common.collect.ImmutableSet;
import java.util.Collection;
import java.util.Set;
import org.latentforce.error.InputException;

/**
 * How a model and its table are taken.
 *
 * @param allowed the keys of the doubts that {@code data.allow} names
 * @param reopening whether they come from a saved fit, about which nothing is doubted again
 */
public record Rules(Edition edition, Set<String> allowed, boolean reopening) {
  /** For a new fit that allows nothing. */
  public static final Rules NEW = new Rules(Edition.LATEST, Set.of(), false);

  public static Rules reopening(Edition edition) {
    return new Rules(edition, Set.of(), true);
  }

  public Rules allowing(Collection<String> more) {
    return new Rules(
        edition, ImmutableSet.<String>builder().addAll(allowed).addAll(more).build(), reopening);
  }

  /** For rows that a fit has not seen, which are doubted although it is not. */
  public Rules forFurtherRows() {
    return new Rules(edition, allowed, false);
  }

  public boolean allows(Doubt doubt) {
    return reopening || allowed.contains(doubt.key());
  }

  /**
   * Refuses, unless the doubt is allowed.
   *
   * @param complaint whole sentences: the place, the cause, and the cure if it is a mistake
   */
  public void doubt(Doubt doubt, String complaint) {
    if (!allows(doubt)) {
      throw new InputException(
          "%s To take it as it stands, add %s to data.allow.".formatted(complaint, doubt.key()));
    }
  }

  /** Refuses what has two meanings, where the complaint names the key that says which is meant. */
  public void refuse(String complaint) {
    if (!reopening) {
      throw new InputException(complaint);
    }
  }
}
