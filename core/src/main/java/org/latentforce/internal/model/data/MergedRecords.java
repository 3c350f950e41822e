package org.latentforce.internal.model.data;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.data.Strands.Meeting;
import org.latentforce.internal.model.data.Strands.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/**
 * The doubts about a series that may be several subjects or days, which only an unread column tells
 * apart. They go by how its labels divide the rows, whatever its name. A name can only add a doubt.
 */
final class MergedRecords {
  /** Subjects have about as many rows as one another. A flag or a reading has rare values. */
  private static final int UNEVEN = 3;

  private static final double DAY = TimeUnit.DAYS.seconds().doubleValue();

  /** A week and a year. */
  private static final double[] CYCLES_IN_DAYS = {7, 365};

  /** The days of a week, the months of a year and the hours of a day. */
  private static final double[] COUNTED_CYCLES = {7, 12, 24};

  /** Seasons and the parts of a week go by many names. More labels are weekdays or months. */
  private static final int SEASONS = 4;

  /** The loose name of a column that says that it holds subjects, as "Animal ID" does. */
  private static final Pattern SUBJECTS =
      Pattern.compile(
          "id|series|(u?subj(ect)?|patient|participant|individual|animal)(id|no|nr|number)?");

  /** And of one that says that it holds replicates of a measurement. */
  private static final Pattern REPLICATES =
      Pattern.compile(
          "(tech(nical)?)?(rep(l|licate|lica|eat)?|dup(licate)?|triplicate|aliquot)s?(no|nr|number|#)?");

  /** Duplicates and triplicates, as they are numbered under any header. */
  private static final Set<String> NUMBERED = Set.of("1", "2", "3");

  private final SymbolicModel model;
  private final Rows rows;
  private final int column;
  private final String header;

  /** Each row's label. A blank has the one above, since many write a name once for its rows. */
  private final String[] labels;

  /** The labels of the rows that set off events. */
  private final Set<String> dosed;

  private MergedRecords(SymbolicModel model, Rows rows, int column, BitSet events) {
    this.model = model;
    this.rows = rows;
    this.column = column;
    Table table = rows.table();
    header = Cells.loose(table.names().get(column));
    labels = new String[table.rows()];
    for (int row = 0; row < labels.length; row++) {
      String text = table.text(row, column);
      labels[row] = !Cells.isMissing(text) ? text : row > 0 ? labels[row - 1] : "";
    }
    dosed = events.stream().mapToObj(row -> labels[row]).collect(Collectors.toSet());
  }

  static void check(SymbolicModel model, Rows rows) {
    boolean random =
        !model.forces().isEmpty()
            || model.states().stream()
                .anyMatch(
                    state ->
                        !state.noise().terms().isEmpty()
                            || !(state.initial() instanceof Initial.Fixed));
    BitSet events = rows.taken(-1);
    // Subjects may share a path that the parameters alone decide.
    boolean dateless = ClockDoubts.mayHideDays(rows);
    if (!random && events.isEmpty() && !dateless) {
      return;
    }
    for (int column = 0; column < rows.table().names().size(); column++) {
      if (!rows.reads(column) && !TimeParts.isOne(rows, column)) {
        MergedRecords merged = new MergedRecords(model, rows, column, events);
        merged.checkDoses();
        boolean ownPaths = random || merged.dosed.size() > 1;
        for (int i = 0; i < rows.observations().size(); i++) {
          if ((ownPaths || dateless) && !rows.observed(i).values().isEmpty()) {
            merged.check(i, ownPaths, dateless);
          }
        }
      }
    }
  }

  /** However well their values agree, one path would get the doses of them all. */
  private void checkDoses() {
    boolean named = SUBJECTS.matcher(header).matches();
    for (int action = 0;
        dosed.size() > 1 && !header.isEmpty() && action < model.actions().size();
        action++) {
      for (String series : rows.series()) {
        Regimens regimens = new Regimens(rows, action, series, labels);
        if (named || regimens.areOfSubjects()) {
          regimens.meeting().ifPresent(meeting -> subjects(meeting, true));
        }
      }
    }
  }

  private void check(int observation, boolean ownPaths, boolean dateless) {
    List<List<Reading>> records = records(observation);
    List<Strands> found = records.stream().flatMap(each -> Strands.of(each).stream()).toList();
    if (ownPaths) {
      checkSubjects(found, records.stream().mapToInt(List::size).sum());
    }
    for (Strands strands : dateless ? found : List.<Strands>of()) {
      boolean stopwatch = ClockDoubts.isStopwatch(strands.time(0));
      if (StrandValues.lieApart(strands) || (!stopwatch && strands.areStacked())) {
        rows.doubt(
            RowDoubt.IGNORED_COLUMNS,
            written(strands.meeting()),
            "%s may be another day or record than %s, but their times would be read as on one day. Add dates, or name separate records in the column of data.series."
                .formatted(
                    rows.cell(written(strands.meeting()), column),
                    Cells.quote(strands.meeting().earlier().label())));
      }
    }
  }

  /** An observation's labelled values, for each series and, in a field, for each place. */
  private List<List<Reading>> records(int observation) {
    Rows.Part part = rows.observed(observation);
    boolean placed = !model.space().probes().isEmpty();

    List<List<Reading>> records = new ArrayList<>();
    for (String series : rows.series()) {
      Map<String, List<Reading>> places = new LinkedHashMap<>();
      for (Rows.Row each : rows.of(series, observation)) {
        int row = each.index();
        if (part.values().has(row) && !labels[row].isEmpty()) {
          places
              .computeIfAbsent(
                  placed ? Arrays.toString(part.covariates(row)) : "", any -> new ArrayList<>())
              .add(
                  new Reading(
                      row, each.position().doubleValue(), part.values().at(row), labels[row]));
        }
      }
      records.addAll(places.values());
    }
    return records;
  }

  /**
   * A table that is laid out by subject is doubted unless its values show replicates. Where labels
   * only mingle, as those of operators or the weather do, the values must show several paths.
   *
   * @param total how many values the observation has, also in series with no strands
   */
  private void checkSubjects(List<Strands> found, int total) {
    boolean named = SUBJECTS.matcher(header).matches();
    List<Strands> laidOut =
        found.stream().filter(each -> named || each.areStacked()).map(Strands::inRounds).toList();
    boolean unmarked = laidOut.isEmpty();
    if (unmarked) {
      // In one series of many, labels fall side by side by chance.
      laidOut = most(found.stream().map(Strands::inRounds).filter(Strands::areSideBySide), total);
    }
    if (!laidOut.isEmpty()) {
      boolean numbered = unmarked && NUMBERED.containsAll(laidOut.get(0).labels());
      if (laidOut.stream().anyMatch(this::haveOwnDoses)
          || (REPLICATES.matcher(header).matches()
              ? StrandValues.differ(laidOut)
              : !StrandValues.areReplicates(laidOut, numbered))) {
        subjects(laidOut.get(0).meeting(), true);
      }
      return;
    }
    List<Strands> even =
        found.stream().filter(each -> areEven(each) && !StrandValues.areBands(each)).toList();
    List<Strands> together = most(even.stream().filter(Strands::shareTimes), total);
    List<Strands> mingled =
        together.isEmpty() ? most(even.stream().filter(this::mayTakeTurns), total) : together;
    if (together.isEmpty()
        ? StrandValues.zigzag(mingled)
        : StrandValues.keepTheirDistance(mingled)) {
      Strands first = mingled.get(0);
      // Two words in turn are more often the ends of a cycle, as high and low water are.
      subjects(
          first.meeting(),
          !together.isEmpty()
              || (first.labels().size() > 2 && first.comeRound())
              || first.labels().stream().allMatch(Labels::isNumbered));
    }
  }

  /**
   * Subjects that are visited in turn have a rota, times of their own, or numbers. Other labels on
   * a steady record describe it, as the weather does, unless they do more than raise or scale its
   * values.
   */
  private boolean mayTakeTurns(Strands strands) {
    return strands.takeTurns()
        && !followsTheCalendar(strands)
        && (strands.step().isEmpty()
            || strands.comeRound()
            || areNumbered(strands)
            || StrandValues.driftApart(strands));
  }

  /** As in "well 3". A bare number may be a grade or a reading. */
  private static boolean areNumbered(Strands strands) {
    return strands.labels().stream().allMatch(label -> Labels.isNumbered(label) && !isCount(label));
  }

  private boolean haveOwnDoses(Strands strands) {
    return strands.labels().stream().filter(dosed::contains).count() > 1;
  }

  /** Some strands if they have most of the values, and otherwise none. */
  private static List<Strands> most(Stream<Strands> some, int total) {
    List<Strands> all = some.toList();
    return 2L * all.stream().mapToInt(Strands::size).sum() > total ? all : List.of();
  }

  /** Whether no label has nearly all the rows and, if they are numbers, each is whole and usual. */
  private boolean areEven(Strands strands) {
    Multiset<String> counts = HashMultiset.create();
    strands.readings().forEach(each -> counts.add(each.label()));
    List<Integer> sizes =
        counts.elementSet().stream().map(counts::count).sorted(Comparator.reverseOrder()).toList();
    boolean numbers = rows.table().looksNumeric(strands.readings().get(0).row(), column);
    return UNEVEN * sizes.get(numbers ? sizes.size() - 1 : 1) >= sizes.get(0)
        && (!numbers || counts.elementSet().stream().allMatch(MergedRecords::isCount));
  }

  private static boolean isCount(String label) {
    return Labels.whole(label).matches("\\d+");
  }

  /** Whether the labels come round as the times of day, weekdays, months or seasons do. */
  private boolean followsTheCalendar(Strands strands) {
    double step = strands.step().orElse(Double.NaN);
    if (rows.axis().isCalendar() && strands.recurEvery(day(), step)) {
      return true;
    }
    DoubleStream cycles =
        rows.axis().isCalendar()
            ? DoubleStream.of(CYCLES_IN_DAYS).map(days -> days * day())
            : step == 1
                ? DoubleStream.of(COUNTED_CYCLES)
                : TimeParts.YEARS.contains(strands.time(0))
                    ? DoubleStream.of(1)
                    : DoubleStream.empty();
    Set<String> names = strands.labels();
    return !Double.isNaN(step)
        && cycles.anyMatch(period -> strands.recurEvery(period, step))
        && (names.size() <= SEASONS
            || names.stream().allMatch(MergedRecords::isCount)
            || CalendarNames.cover(names));
  }

  /** A day's length in positions, which may count seconds or months. */
  private double day() {
    TimeAxis axis = rows.axis();
    return DAY
        * rows.last().subtract(rows.first()).doubleValue()
        / axis.plotted(rows.last()).subtract(axis.plotted(rows.first())).doubleValue();
  }

  /** Raises the doubt, with the likelier cure first. */
  private void subjects(Meeting meeting, boolean likely) {
    if (rows.rules().allows(RowDoubt.ONE_SERIES)) {
      return;
    }
    String several =
        "If each label is a subject or record with a course of its own, "
            + (rows.seriesColumn() >= 0
                ? "give each its own name in the column of data.series."
                : rows.use() == Rows.Use.EXTENSION
                    ? "give each a table of its own."
                    : "name that column in data.series.");
    String one =
        "If the labels only describe the rows of one record, as the weather, the tide or a replicate's number does, add one_series to data.allow.";
    int row = written(meeting);
    rows.refuse(
        row,
        "%s may be another subject or record than %s, but their rows would be one series, with one path. %s %s"
            .formatted(
                rows.cell(row, column),
                Cells.quote(meeting.earlier().label()),
                likely ? several : one,
                likely ? one : several));
  }

  /** The row in which the later label stands. */
  private int written(Meeting meeting) {
    int row = meeting.later().row();
    while (!rows.table().text(row, column).equals(labels[row])) {
      row--;
    }
    return row;
  }
}
