package org.latentforce.internal.model.data;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The values of one observation in one series, as the labels of a column divide them. A strand is
 * the values of a label that is followed over several times. This says how the strands lie in the
 * table and in time.
 */
final class Strands {
  /** Subjects have as many rows at one time as at another, but for a few that were lost. */
  private static final double ALIKE = 0.9;

  /** And they are seen at most of the times, as a label that falls by chance is not. */
  private static final double PRESENT = 2.0 / 3;

  /** A label that changes less often than once in so many times is a phase. */
  private static final int LONGEST_TURN = 3;

  /** Months, and so the steps of a steady record, differ in length by less than this share. */
  private static final double STEADY = 0.15;

  /**
   * A round takes less than this share of the time to the next. A steady rota takes half or more.
   */
  private static final double ROUND = 1.0 / 3;

  /** So many readings, with so many for each strand, settle every question here. */
  private static final int SAMPLE = 4096;

  private static final int SAMPLED_VISITS = 16;

  /** A value in a row. */
  record Reading(int row, double time, double value, String label) {}

  /** A strand's mean at one time, which is counted among the distinct times of all. */
  record Visit(int moment, double value, int readings) {}

  /** Two rows of strands whose spans of time overlap. */
  record Meeting(Reading earlier, Reading later) {}

  private final List<Reading> whole;
  private final List<Reading> readings;
  private final Meeting meeting;
  private final Map<String, List<Visit>> strands = new LinkedHashMap<>();
  private final List<Double> times = new ArrayList<>();
  private final List<List<Visit>> moments = new ArrayList<>();
  private final List<Double> means = new ArrayList<>();

  private Strands(List<Reading> whole, List<Reading> readings, Meeting meeting) {
    this.whole = whole;
    this.readings = readings;
    this.meeting = meeting;
    for (int from = 0, to = 0; from < readings.size(); from = to) {
      Map<String, Visit> visits = new LinkedHashMap<>();
      for (; to < readings.size() && readings.get(to).time == readings.get(from).time; to++) {
        visits.merge(
            readings.get(to).label,
            new Visit(times.size(), readings.get(to).value, 1),
            (some, one) ->
                new Visit(
                    some.moment,
                    some.value + (one.value - some.value) / (some.readings + 1),
                    some.readings + 1));
      }
      visits.forEach(
          (label, visit) -> strands.computeIfAbsent(label, any -> new ArrayList<>()).add(visit));
      times.add(readings.get(from).time);
      moments.add(List.copyOf(visits.values()));
      double sum = 0;
      for (Visit visit : visits.values()) {
        sum += visit.value;
      }
      means.add(sum / visits.size());
    }
  }

  /**
   * The strands of some readings, which are in order of time. There are none unless most readings
   * are in one, as they are not in a column that numbers rows or samples, and some overlap in time,
   * as phases do not.
   */
  static Optional<Strands> of(List<Reading> readings) {
    List<Reading> followed = followed(readings);
    return 2 * followed.size() > readings.size()
        ? meeting(followed)
            .map(meeting -> new Strands(followed, sample(followed, meeting), meeting))
        : Optional.empty();
  }

  private static List<Reading> followed(List<Reading> readings) {
    Map<String, Reading> first = new HashMap<>();
    Set<String> again = new HashSet<>();
    for (Reading each : readings) {
      if (first.computeIfAbsent(each.label, any -> each).time < each.time) {
        again.add(each.label);
      }
    }
    return again.size() == first.size()
        ? readings
        : readings.stream().filter(each -> again.contains(each.label)).toList();
  }

  /** A long record is judged by a stretch from where its strands meet, if that follows them. */
  private static List<Reading> sample(List<Reading> readings, Meeting meeting) {
    for (int size = SAMPLE; size < readings.size(); size *= 2) {
      int from = Math.min(readings.indexOf(meeting.later), readings.size() - size);
      List<Reading> stretch = followed(readings.subList(from, from + size));
      long labels = stretch.stream().map(Reading::label).distinct().count();
      if (labels > 1 && SAMPLED_VISITS * labels <= stretch.size() && 2 * stretch.size() > size) {
        return stretch;
      }
    }
    return readings;
  }

  /** The same with one time for each round of visits, since subjects are measured in turn. */
  Strands inRounds() {
    double soonest = Double.POSITIVE_INFINITY;
    for (List<Visit> strand : all()) {
      for (int i = 1; i < strand.size(); i++) {
        soonest = Math.min(soonest, time(strand.get(i).moment) - time(strand.get(i - 1).moment));
      }
    }
    List<Reading> rounded = new ArrayList<>();
    double began = time(0);
    for (Reading each : readings) {
      began = each.time - began < ROUND * soonest ? began : each.time;
      rounded.add(new Reading(each.row, began, each.value, each.label));
    }
    return new Strands(whole, rounded, meeting);
  }

  private static Optional<Meeting> meeting(List<Reading> readings) {
    Map<String, Reading> last = new HashMap<>();
    readings.forEach(each -> last.put(each.label, each));
    Reading open = null;
    for (Reading each : readings) {
      if (open != null && each.time < open.time && !each.label.equals(open.label)) {
        return Optional.of(new Meeting(open, each));
      }
      Reading end = last.getOrDefault(each.label, each);
      open = open == null || end.time > open.time ? end : open;
    }
    return Optional.empty();
  }

  Meeting meeting() {
    return meeting;
  }

  /** How many readings they have, sampled or not. */
  int size() {
    return whole.size();
  }

  /** Those that are sampled. */
  List<Reading> readings() {
    return readings;
  }

  Set<String> labels() {
    return strands.keySet();
  }

  Collection<List<Visit>> all() {
    return strands.values();
  }

  double time(int moment) {
    return times.get(moment);
  }

  /** The visits of all the strands at one time. */
  List<Visit> at(int moment) {
    return moments.get(moment);
  }

  /** Their mean. */
  double mean(int moment) {
    return means.get(moment);
  }

  /** Whether each is written out in order of time before the next begins. */
  boolean areStacked() {
    List<Reading> written = whole.stream().sorted(Comparator.comparingInt(Reading::row)).toList();
    Set<String> ended = new HashSet<>();
    boolean rises = false;
    boolean falls = false;
    for (int i = 1; i < written.size(); i++) {
      Reading before = written.get(i - 1);
      Reading each = written.get(i);
      if (each.label.equals(before.label)) {
        rises |= each.time > before.time;
        falls |= each.time < before.time;
      } else if (ended.contains(each.label)) {
        return false;
      } else {
        ended.add(before.label);
      }
    }
    return !(rises && falls);
  }

  /** Whether most visits have another strand's at their time. */
  boolean shareTimes() {
    return 2 * moments.stream().filter(visits -> visits.size() == 1).count() < visits();
  }

  /** Whether they share their times by design, so that the label is what tells the rows apart. */
  boolean areSideBySide() {
    Multiset<Integer> sizes = HashMultiset.create();
    long spanned = 0;
    for (List<Visit> strand : all()) {
      strand.forEach(visit -> sizes.add(visit.readings));
      spanned += strand.get(strand.size() - 1).moment - strand.get(0).moment + 1;
    }
    return shareTimes()
        && visits() > PRESENT * spanned
        && sizes.entrySet().stream().anyMatch(size -> size.getCount() >= ALIKE * visits());
  }

  /** Whether the label keeps changing from one time to the next. */
  boolean takeTurns() {
    return LONGEST_TURN * (returns().size() + strands.size()) >= times.size();
  }

  /** Whether they keep a rota: their turns come back after one time, or each gets as many. */
  boolean comeRound() {
    List<Double> returns = returns();
    return all().stream().map(List::size).distinct().count() == 1
        || (!returns.isEmpty() && recurEvery(Quantiles.median().compute(returns), Double.NaN));
  }

  /** The usual step, if the record is steady: more than three steps in four are about that. */
  Optional<Double> step() {
    return step(times);
  }

  static Optional<Double> step(List<Double> times) {
    double[] steps =
        IntStream.range(1, times.size())
            .mapToDouble(i -> times.get(i) - times.get(i - 1))
            .toArray();
    double usual = Quantiles.median().compute(steps);
    long steady = IntStream.range(0, steps.length).filter(i -> isNear(steps[i], usual)).count();
    return 4 * steady > 3L * steps.length ? Optional.of(usual) : Optional.empty();
  }

  /** Whether most labels that come back do so after a period, as nearly as any step allows. */
  boolean recurEvery(double period, double step) {
    List<Double> returns = returns();
    long timely =
        returns.stream()
            .filter(gap -> isNear(gap, period) && !(Math.abs(gap - period) > step / 2))
            .count();
    return 2 * timely > returns.size();
  }

  /** The times from the start of a label's turn to the start of its next. */
  private List<Double> returns() {
    List<Double> returns = new ArrayList<>();
    for (List<Visit> strand : all()) {
      int began = strand.get(0).moment;
      for (int i = 1; i < strand.size(); i++) {
        int moment = strand.get(i).moment;
        if (moment > strand.get(i - 1).moment + 1) {
          returns.add(time(moment) - time(began));
          began = moment;
        }
      }
    }
    return returns;
  }

  private static boolean isNear(double length, double usual) {
    return Math.abs(length - usual) < STEADY * usual;
  }

  private long visits() {
    return all().stream().mapToLong(List::size).sum();
  }
}
