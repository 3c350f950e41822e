package org.latentforce;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.comparison.Contender;
import org.latentforce.internal.analysis.comparison.Criterion;
import org.latentforce.internal.analysis.comparison.Ranking;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.results.output.ComparisonTables;
import org.latentforce.internal.results.output.ForwardTables;
import org.latentforce.internal.results.report.ComparisonPage;

/** A model's variants, ranked as {@code lfm compare} ranks them. */
public final class Comparison {
  private final Ranking ranking;
  private final Map<String, Fit> fits;
  private final Map<String, String> folders;

  Comparison(Ranking ranking, Map<String, Fit> fits, Map<String, String> folders) {
    this.ranking = ranking;
    this.fits = fits;
    this.folders = folders;
  }

  /** {@return every variant, with the highest evidence first and those without a rank last} */
  public List<Variant> variants() {
    return ranking.variants().stream().map(Variant::new).toList();
  }

  /**
   * Finds a variant.
   *
   * @param name one of the {@link Model#variants}
   * @return what became of it
   */
  public Variant variant(String name) {
    return variants()
        .get(
            Names.index(
                ranking.variants().stream().map(Contender::name).toList(), name, "variant"));
  }

  /**
   * {@return the conclusion in one sentence, which says so if the data cannot tell the best apart}
   */
  public String conclusion() {
    return ranking.headline();
  }

  /** {@return the table and the conclusions as plain text, as the command prints them} */
  public String summary() {
    return ComparisonTables.text(ranking);
  }

  /** {@return the text of comparison.csv} */
  public String csv() {
    return ForwardTables.text(out -> ComparisonTables.write(ranking, folders, out));
  }

  /** {@return comparison.html, as one self-contained page} */
  public String report() {
    if (fits.isEmpty()) {
      throw new InputException(
          "no variant has a fit, so there is nothing to draw. Mend their errors first.");
    }
    return Objects.requireNonNull(pages().get(ComparisonPage.PAGE));
  }

  Map<String, String> pages() {
    return ComparisonPage.files(ranking, Maps.transformValues(fits, Fit::result));
  }

  /** What became of one variant. */
  public final class Variant {
    private final Contender own;

    private Variant(Contender own) {
      this.own = own;
    }

    /** {@return its name} */
    public String name() {
      return own.name();
    }

    /**
     * {@return whether it has a fit, and if not, whether its model or its inference is at fault}
     */
    public GroupResult.Status status() {
      return GroupResult.Status.valueOf(own.outcome().status().name());
    }

    /** {@return its fit, if it has one} */
    public Optional<Fit> fit() {
      return Optional.ofNullable(fits.get(name()));
    }

    /** {@return why it has no fit, or else the doubts about its fit and its scores} */
    public List<String> warnings() {
      return own.warnings();
    }

    /**
     * {@return its place by log evidence; empty without a fit, if it observes other cells, or if it
     * gives a probability where the first variant gives a density}
     */
    public Optional<Standing> byEvidence() {
      return by(Criterion.EVIDENCE);
    }

    /** {@return its place by leave-one-out, if it has one} */
    public Optional<Standing> byLeaveOneOut() {
      return by(Criterion.LEAVE_ONE_OUT);
    }

    /** {@return its place by the forecasts from rolling origins, if it has one} */
    public Optional<Standing> byForecasts() {
      return by(Criterion.FORECASTS);
    }

    private Optional<Standing> by(Criterion criterion) {
      return ranking
          .standing(own, criterion)
          .map(place -> new Standing(criterion.of(own), place, criterion.trusts(own)));
    }
  }

  /** A variant's place by one criterion. Its figures are in nats, and higher is better. */
  public static final class Standing {
    private final Scores.Sum sum;
    private final Ranking.Standing place;
    private final boolean reliable;

    private Standing(Scores.Sum sum, Ranking.Standing place, boolean reliable) {
      this.sum = sum;
      this.place = place;
      this.reliable = reliable;
    }

    /** {@return its rank, from 1} */
    public int rank() {
      return place.rank();
    }

    /** {@return its log evidence, or the sum of its scores} */
    public double value() {
      return sum.value();
    }

    /** {@return the standard error of that; NaN for forecasts from one origin, which have none} */
    public double error() {
      return sum.error();
    }

    /** {@return its value less that of the first} */
    public double difference() {
      return place.behind().value();
    }

    /** {@return the standard error of that, which for scores pairs their cells} */
    public double differenceError() {
      return place.behind().error();
    }

    /** {@return whether the data show it to be worse than the first} */
    public boolean worse() {
      return place.toldApart();
    }

    /** {@return whether its fit and its value can be trusted} */
    public boolean reliable() {
      return reliable;
    }
  }
}
