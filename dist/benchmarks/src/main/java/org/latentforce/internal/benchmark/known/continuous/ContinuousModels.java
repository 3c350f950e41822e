package org.latentforce.internal.benchmark.known.continuous;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.latentforce.internal.benchmark.known.KnownModel;

/** The kinds of model, which take turns, so that any hundred in a row hold five of each. */
public final class ContinuousModels {
  /** Each is given a draft, and how many turns it has had. It returns the model's likelihood. */
  private static final List<BiFunction<Draft, Integer, Function<double[], Conditional>>> KINDS =
      List.of(
          (draft, turn) -> new ForceModels(draft).matern(turn % 4 + 1),
          (draft, turn) -> new ForceModels(draft).squaredExponential(),
          (draft, turn) -> new ForceModels(draft).periodic(),
          (draft, turn) -> new ForceModels(draft).quasiPeriodic(),
          (draft, turn) -> new ForceModels(draft).oscillator(),
          (draft, turn) -> new ForceModels(draft).walk(turn % 2 == 1),
          (draft, turn) -> new ForceModels(draft).sum(),
          (draft, turn) -> new ForceModels(draft).driven(),
          (draft, turn) -> new DiffusionModels(draft).geometric(),
          (draft, turn) -> new DiffusionModels(draft).logistic(),
          (draft, turn) -> new DiffusionModels(draft).squareRoot(),
          (draft, turn) -> new DiffusionModels(draft).wrightFisher(),
          (draft, turn) -> new CycleModels(draft).aliased(),
          (draft, turn) -> new CycleModels(draft).stiff(),
          (draft, turn) -> new CycleModels(draft).seasonal(),
          (draft, turn) -> new LinearModels(draft, LinearModels.Trait.STIFF).draw(),
          (draft, turn) -> new LinearModels(draft, LinearModels.Trait.ROUGH_FORCE).draw(),
          (draft, turn) -> new LinearModels(draft, LinearModels.Trait.DIFFUSION).draw(),
          (draft, turn) -> new LinearModels(draft, LinearModels.Trait.TOTALS).draw(),
          (draft, turn) -> new LinearModels(draft, LinearModels.Trait.LONG).draw());

  private ContinuousModels() {}

  /**
   * Draws a model, and then its data from its prior. One whose reference would be in doubt is drawn
   * again, and its kind says so.
   *
   * @param number from 1
   */
  public static KnownModel draw(int number, RandomGenerator random) {
    for (int attempt = 1; ; attempt++) {
      Draft draft = new Draft(random);
      Function<double[], Conditional> given =
          KINDS.get((number - 1) % KINDS.size()).apply(draft, (number - 1) / KINDS.size());
      if (attempt > 1) {
        draft.describe("attempt " + attempt);
      }
      Optional<KnownModel> known = draft.solve(given);
      if (known.isPresent()) {
        return known.get();
      }
    }
  }
}
