package org.latentforce.internal.engine.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.checks.Measurement.Accuracy;
import org.latentforce.internal.engine.checks.Measurement.Evidence;
import org.latentforce.internal.engine.checks.Measurement.Integration;
import org.latentforce.internal.engine.checks.Measurement.OfPlugin;
import org.latentforce.internal.engine.checks.Measurement.Updated;
import org.latentforce.internal.engine.checks.Measurement.Weights;
import org.latentforce.internal.engine.checks.Measurement.Worst;
import org.latentforce.internal.engine.sampling.Misfit;
import org.latentforce.internal.engine.statistics.Psis;

/**
 * What is known of a series whose earlier part and whose end were checked apart. Where the two
 * differ, the worse is reported.
 *
 * @param overlap the log weights of the cells that both have, which must not count twice
 * @param offset is added to the end's evidence, for the constant of its prior
 */
public record CarriedDiagnosis(Diagnosis earlier, Diagnosis end, double[] overlap, double offset) {
  /** How many nodes have been added since the whole series was last checked. */
  public static int added(Diagnosis diagnosis) {
    return diagnosis.find(Updated.class).map(Updated::nodes).orElse(0);
  }

  /** What the new cells add to the log evidence. */
  public double gain() {
    return end.evidence().log() + offset - Psis.of(overlap).logMeanWeight();
  }

  /** Reports on the whole, to which some nodes were added, with what more its own checks found. */
  public Diagnosis of(int nodes, Diagnosis whole) {
    List<Measurement> all = new ArrayList<>(whole.measurements());
    end.measurements().stream()
        .filter(each -> !(each instanceof OfPlugin))
        .map(this::joined)
        .forEach(all::add);
    all.add(new Updated(added(earlier) + nodes));
    Diagnosis.Step step =
        new Diagnosis.Step(
            "update",
            "The new rows came at the end of a long series, and moved its parameters little.",
            "Only that end was fitted and checked again. The earlier summaries moved with the parameters.",
            0);
    return new Diagnosis(
        end.method(),
        new Verdict(
            end.verdict().reliable() && whole.verdict().reliable(),
            Stream.of(whole, end)
                .flatMap(each -> each.verdict().warnings().stream())
                .distinct()
                .toList()),
        whole.remarks(),
        Stream.concat(end.steps().stream(), Stream.of(step)).toList(),
        List.copyOf(all),
        new double[0],
        null);
  }

  private Measurement joined(Measurement now) {
    if (now instanceof Evidence own) {
      Evidence was = earlier.evidence();
      return new Evidence(
          was.log() + gain(), error(was.error(), own.error(), Psis.of(overlap).standardError()));
    } else if (now instanceof Weights own) {
      Weights was = earlier.weights();
      Weights twice = Weights.of(overlap, Psis.of(overlap));
      return new Weights(
          was.elbo() + own.elbo() + offset - twice.elbo(),
          error(was.elboError(), own.elboError(), twice.elboError()),
          Math.max(was.paretoK(), own.paretoK()),
          Math.min(was.effectiveSize(), own.effectiveSize()),
          own.draws(),
          own.failedDraws());
    } else if (now instanceof Integration own) {
      Integration was = earlier.get(Integration.class);
      return new Integration(
          Math.max(was.error(), own.error()),
          Math.max(was.roughness(), own.roughness()),
          own.suggestedStep(),
          own.transition(),
          own.parts());
    } else if (now instanceof Accuracy own) {
      Accuracy was = earlier.find(Accuracy.class).orElse(own);
      return new Accuracy(
          Math.max(was.missedMass(), own.missedMass()),
          own.reweighted(),
          worse(was.moved(), own.moved()));
    } else if (now instanceof Measurement.Peak own) {
      // The earlier cells were not evaluated there.
      return new Measurement.Peak(own.parameters(), Double.NaN);
    } else if (now instanceof Measurement.Training own) {
      Misfit was = earlier.get(Measurement.Training.class).misfit();
      return new Measurement.Training(
          own.settled(),
          own.steps(),
          new Misfit(
              Math.max(was.parameters(), own.misfit().parameters()),
              Math.max(was.path(), own.misfit().path())));
    }
    return now;
  }

  private static @Nullable Worst worse(@Nullable Worst one, @Nullable Worst other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    return new Worst(
        Math.max(one.shift(), other.shift()),
        Math.min(one.narrowest(), other.narrowest()),
        Math.max(one.widest(), other.widest()));
  }

  private static double error(double... parts) {
    return MathArrays.safeNorm(parts);
  }
}
