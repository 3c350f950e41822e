package org.latentforce.internal.model.language;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Support;

/** Chooses the bijector that frees a bounded quantity. */
final class Bijectors {
  private final Context context;
  private final InferenceSection inference;

  Bijectors(Context context, InferenceSection inference) {
    this.context = context;
    this.inference = inference;
  }

  Bijector read(Entry entry) {
    return new Scope(context, Level.CONSTANT).component(Kind.BIJECTOR, Term.of(entry)).component();
  }

  /** The chosen bijector, or else the default for a support. Null if it has no limits. */
  @Nullable Bijector freeing(Support support, Optional<Entry> chosen) {
    int limits = limits(support);
    if (limits == 0 && chosen.isEmpty()) {
      return null;
    }
    Entry entry =
        chosen.orElseGet(
            () ->
                inference.required(
                    limits == 1
                        ? InferenceSection.POSITIVE_BIJECTOR
                        : InferenceSection.INTERVAL_BIJECTOR));
    Bijector bijector = read(entry);
    Support range = context.fold(bijector.range());
    if (limits(range) != limits || (limits == 1 && range.boundedAbove())) {
      throw entry.fault(
          "does not suit a quantity with "
              + List.of("no limits", "one limit", "two limits").get(limits),
          List.of(
                  "Give the parameter a lower or an upper bound, or remove the bijector.",
                  "Choose a bijector onto the positive numbers.",
                  "Choose a bijector onto an interval.")
              .get(limits));
    }
    return limits == 0 ? null : bijector;
  }

  private static int limits(Support support) {
    return (support.boundedBelow() ? 1 : 0) + (support.boundedAbove() ? 1 : 0);
  }
}
