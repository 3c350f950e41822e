package org.latentforce.internal.model.data;

import com.google.common.collect.Lists;
import com.google.common.math.StatsAccumulator;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.spi.Real;

/** The doubts about what an input is between its rows, and beyond them. */
final class InputDoubts {
  /** A signal with no more values than this, each of which recurs, is a setting and no reading. */
  private static final int MOST_SETTINGS = 4;

  private InputDoubts() {}

  /** The inputs that move the states. The others matter only at rows. */
  static IntStream drivers(SymbolicModel model) {
    List<Real> changes =
        Stream.concat(
                model.states().stream().flatMap(x -> Stream.of(x.derivative(), x.diffusion())),
                model.actions().stream()
                    .flatMap(action -> action.changes().stream())
                    .map(Action.Change::value))
            .toList();
    Tracer tracer = new Tracer();
    return IntStream.range(0, model.inputs().size())
        .filter(i -> tracer.uses(changes, List.of(model.inputs().get(i).symbol())));
  }

  /**
   * Refuses to ramp what looks like a switch, unless the model asks for that.
   *
   * @param tables the last is the one to check, and the others were fitted
   */
  static void ramps(SymbolicModel model, List<Rows> tables) {
    Rows rows = tables.get(tables.size() - 1);
    List<Real> derivatives = model.states().stream().map(SymbolicModel.State::derivative).toList();
    Tracer tracer = new Tracer();
    for (int i = 0; i < model.inputs().size(); i++) {
      Input input = model.inputs().get(i);
      int index = i;
      boolean between =
          tracer.uses(derivatives, List.of(input.symbol()))
              || tables.stream().anyMatch(each -> isReadBetweenRows(model, each, index, tracer));
      if (input.interpolation() != Input.Interpolation.UNSTATED
          || !between
          || !isSwitched(tables, i)) {
        continue;
      }
      Numbers values = rows.input(i).values();
      for (String series : rows.series()) {
        double before = Double.NaN;
        for (Rows table : tables) {
          for (Rows.Row row : given(table, i, series)) {
            double value = table.input(i).values().at(row.index());
            if (table.equals(rows) && !Double.isNaN(before) && values.at(row.index()) != before) {
              rows.refuse(
                  row.index(),
                  "%s may be a switch at this row, or the end of a ramp from the row before. Set inputs.%s.interpolation to hold for a switch, or to linear for a ramp."
                      .formatted(rows.cell(row.index(), rows.input(i).column()), input.name()));
            }
            before = value;
          }
        }
      }
    }
  }

  /** Whether an observation reads an input at a time for which no row gives it. */
  private static boolean isReadBetweenRows(
      SymbolicModel model, Rows rows, int input, Tracer tracer) {
    BitSet measured = new BitSet();
    for (int i = 0; i < model.observations().size(); i++) {
      if (tracer.uses(
          model.observations().get(i).arguments(), List.of(model.inputs().get(input).symbol()))) {
        measured.or(rows.observed(i).filled());
      }
    }
    measured.andNot(rows.input(input).filled());
    return !measured.isEmpty();
  }

  private static boolean isSwitched(List<Rows> tables, int input) {
    Supplier<DoubleStream> values =
        () -> tables.stream().flatMapToDouble(rows -> rows.input(input).values().stream());
    double[] settings = values.get().distinct().limit(MOST_SETTINGS + 1).sorted().toArray();
    // Three whole numbers that follow one another are a rounded reading, unless they count as codes
    // do.
    boolean rounded =
        settings.length > 2
            && settings[0] > 1
            && IntStream.range(0, settings.length)
                .allMatch(i -> settings[i] == Math.rint(settings[0]) + i);
    return values.get().allMatch(value -> value == 0 || value == 1)
        || (settings.length <= MOST_SETTINGS
            && !rounded
            && values.get().count() >= 2L * settings.length);
  }

  /**
   * Doubts an input that varies, and is needed so far outside its rows that to hold it there is a
   * greater guess than any between them.
   */
  static void reaches(SymbolicModel model, Rows rows, Starts starts) {
    BitSet measured = rows.measured();
    for (int i = 0; i < model.inputs().size(); i++) {
      Input input = model.inputs().get(i);
      Numbers values = rows.input(i).values();
      for (String series : rows.series()) {
        List<Rows.Row> given = given(rows, i, series);
        if (given.stream()
            .allMatch(row -> values.at(row.index()) == values.at(given.get(0).index()))) {
          continue;
        }
        Rows.Row first = given.get(0);
        Rows.Row last = given.get(given.size() - 1);
        BigDecimal start = starts.of(series);
        // A setting that is blank until it is first changed may have been off.
        boolean blank =
            input.held() && rows.of(series).get(0).position().compareTo(first.position()) < 0;
        if (blank || isFar(given, values, first.position().subtract(start))) {
          doubt(rows, first.index(), input, "first", "from " + rows.axis().label(start));
        }
        Optional<Rows.Row> end =
            Lists.reverse(rows.of(series)).stream()
                .filter(row -> measured.get(row.index()))
                .findFirst();
        if (!input.held()
            && end.isPresent()
            && isFar(
                Lists.reverse(given), values, end.get().position().subtract(last.position()))) {
          doubt(
              rows,
              end.get().index(),
              input,
              "last",
              "up to " + rows.axis().label(end.get().position()));
        }
      }
    }
  }

  /**
   * Whether a stretch is longer than any gap between an input's rows, and the input travels further
   * in so long than it does in any such gap, or than it usually lies from its mean.
   *
   * @param inwards its rows, from the one that the stretch adjoins
   */
  private static boolean isFar(List<Rows.Row> inwards, Numbers values, BigDecimal stretch) {
    BigDecimal longest = BigDecimal.ZERO;
    BigDecimal span = BigDecimal.ZERO;
    double greatest = 0;
    double travelled = 0;
    StatsAccumulator all = new StatsAccumulator();
    all.add(values.at(inwards.get(0).index()));
    for (int k = 1; stretch.signum() > 0 && k < inwards.size(); k++) {
      BigDecimal gap = inwards.get(k).position().subtract(inwards.get(k - 1).position()).abs();
      double change =
          Math.abs(values.at(inwards.get(k).index()) - values.at(inwards.get(k - 1).index()));
      travelled += span.compareTo(stretch) < 0 ? change : 0;
      span = span.add(gap);
      longest = longest.max(gap);
      greatest = Math.max(greatest, change);
      all.add(values.at(inwards.get(k).index()));
    }
    return stretch.compareTo(longest) > 0
        && (stretch.compareTo(span) > 0
            || travelled > Math.max(greatest, all.populationStandardDeviation()));
  }

  private static void doubt(Rows rows, int row, Input input, String end, String stretch) {
    rows.doubt(
        RowDoubt.SHORT_INPUTS,
        row,
        "the input %s varies, but is needed %s, where no row gives it. Its %s value would be held there. Add a row with its value at that time."
            .formatted(Cells.quote(input.name()), stretch, end));
  }

  /** A series' prior reads an input at its first node alone. */
  static void covariates(SymbolicModel model, Rows rows) {
    Tracer tracer = new Tracer();
    for (int i = 0; i < model.inputs().size(); i++) {
      Input input = model.inputs().get(i);
      Optional<Effect> reader =
          model.effects().stream()
              .filter(
                  each ->
                      tracer.uses(
                          List.of(each.parameter().prior().logDensity(each.symbol())),
                          List.of(input.symbol())))
              .findFirst();
      Numbers values = rows.input(i).values();
      for (String series : reader.isPresent() ? rows.series() : List.<String>of()) {
        List<Rows.Row> given = given(rows, i, series);
        for (Rows.Row row : given) {
          if (values.at(row.index()) != values.at(given.get(0).index())) {
            rows.doubt(
                RowDoubt.CHANGING_COVARIATES,
                row.index(),
                "%s changes within series %s, but the prior of %s reads only its first value. Correct it or, if the change matters, use the input in a definition."
                    .formatted(
                        Cells.quote(input.column()),
                        Cells.quote(series),
                        Cells.quote(reader.orElseThrow().name())));
          }
        }
      }
    }
  }

  private static List<Rows.Row> given(Rows rows, int input, String series) {
    Numbers values = rows.input(input).values();
    return rows.of(series).stream().filter(row -> values.has(row.index())).toList();
  }
}
