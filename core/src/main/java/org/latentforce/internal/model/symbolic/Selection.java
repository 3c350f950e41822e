package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.stream.Collectors;

/** The rows that match every one of some terms. */
public record Selection(List<Term> terms) {
  public static final Selection ALL = new Selection(List.of());

  /**
   * A column, and the values that it may have.
   *
   * @param key such as {@code events.dose.where}
   */
  public record Term(String column, List<String> values, String key, String place) {
    /** As a model file writes it. */
    public String text() {
      return column + " = " + (values.size() == 1 ? values.get(0) : values);
    }
  }

  public boolean isAll() {
    return terms.isEmpty();
  }

  public List<String> columns() {
    return terms.stream().map(Term::column).toList();
  }

  public String text() {
    return terms.stream().map(Term::text).collect(Collectors.joining(", "));
  }
}
