package org.latentforce;

import java.util.List;
import java.util.Optional;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/** The names that a model reads and reports, with its indices expanded, in declared order. */
public final class Outline {
  private final ResolvedModel resolved;

  Outline(ResolvedModel resolved) {
    this.resolved = resolved;
  }

  /** {@return the uncertain parameters, and then the definitions that do not vary in time} */
  public List<String> parameters() {
    return Names.of(resolved.model().scalars());
  }

  /** {@return the first of the {@link #parameters}, which have priors} */
  public List<String> uncertainParameters() {
    return resolved.model().parameters().stream().map(SymbolicModel.Parameter::name).toList();
  }

  /** {@return the forces, the states and the definitions that vary in time} */
  public List<String> paths() {
    return Names.of(resolved.model().curves());
  }

  /**
   * {@return the parameters with {@code per = series}, and then the definitions that vary only with
   * them}
   */
  public List<String> seriesParameters() {
    return Names.of(resolved.model().perSeries());
  }

  /** {@return the columns that are observed} */
  public List<String> observedColumns() {
    return resolved.model().observations().stream()
        .map(SymbolicModel.Observation::column)
        .distinct()
        .toList();
  }

  /**
   * {@return the columns of numbers that are known: those of inputs, and those that events and
   * observations' arguments use}
   */
  public List<String> knownColumns() {
    return resolved.model().knownColumns();
  }

  /**
   * {@return the columns that may hold text: those by which {@code where} selects rows, and those
   * of inputs with {@code levels}}
   */
  public List<String> textColumns() {
    return resolved.model().textColumns();
  }

  /**
   * {@return the names of the observations, which are those of their columns unless they select
   * rows}
   */
  public List<String> observations() {
    return Names.observed(resolved.model());
  }

  /**
   * {@return the events that happen at rows of the table, and not at times that the model names}
   */
  public List<String> rowEvents() {
    return resolved.model().actions().stream()
        .filter(action -> action.where().isPresent())
        .map(Action::name)
        .distinct()
        .toList();
  }

  /**
   * {@return {@code data.time}; without it, the column called {@code time} or {@code t} is used}
   */
  public Optional<String> timeColumn() {
    return resolved.data().get(DataSettings.Key.TIME).map(DataSettings.Setting::text);
  }

  /** {@return {@code data.series}, if it is set} */
  public Optional<String> seriesColumn() {
    return resolved.data().get(DataSettings.Key.SERIES).map(DataSettings.Setting::text);
  }

  /** {@return {@code mesh.start} as it is written, if it is set} */
  public Optional<String> meshStart() {
    return resolved.data().get(DataSettings.Key.START).map(DataSettings.Setting::text);
  }

  /** {@return {@code mesh.end} as it is written, if it is set} */
  public Optional<String> meshEnd() {
    return resolved.data().get(DataSettings.Key.END).map(DataSettings.Setting::text);
  }
}
