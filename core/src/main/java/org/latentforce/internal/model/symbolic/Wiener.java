package org.latentforce.internal.model.symbolic;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Real;

/**
 * One Wiener process, which is independent of all others.
 *
 * @param name as in {@link Noise}
 * @param states the places of those that it moves, in rising order
 * @param coefficients one for each of those
 */
public record Wiener(String name, List<Integer> states, List<Real> coefficients) {
  public Wiener {
    states = ImmutableList.copyOf(states);
    coefficients = ImmutableList.copyOf(coefficients);
  }

  /** Those of some states, in the order in which they are first used. */
  public static List<Wiener> of(List<State> states) {
    Map<Object, Map<Integer, Real>> columns = new LinkedHashMap<>();
    for (int i = 0; i < states.size(); i++) {
      for (Map.Entry<String, Real> term : states.get(i).noise().terms().entrySet()) {
        Object key = term.getKey().equals(Noise.OWN) ? Integer.valueOf(i) : term.getKey();
        columns.computeIfAbsent(key, any -> new LinkedHashMap<>()).put(i, term.getValue());
      }
    }
    List<Wiener> all = new ArrayList<>();
    columns.forEach(
        (key, column) ->
            all.add(
                new Wiener(
                    key instanceof String name ? name : Noise.OWN,
                    List.copyOf(column.keySet()),
                    List.copyOf(column.values()))));
    return List.copyOf(all);
  }

  public boolean isShared() {
    return states.size() > 1;
  }

  /** Its coefficient in any state. */
  public Real on(int state) {
    int at = states.indexOf(state);
    return at < 0 ? Real.ZERO : coefficients.get(at);
  }

  /** The same process with its coefficients rewritten. */
  public Wiener with(List<Real> others) {
    return new Wiener(name, states, others);
  }
}
