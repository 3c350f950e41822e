package org.latentforce.internal.engine.refinement;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.symbolic.Space;

/** The few functions of position that stand for a field. */
public record FieldBasis(Space.Field field) implements StandIn {
  /** A finer basis leaves out this share of what was left out, or has twice the functions. */
  private static final double FINER = 0.01;

  static Stream<FieldBasis> of(Study study) {
    return study.model().space().fields().stream()
        .filter(field -> !field.complete())
        .map(FieldBasis::new);
  }

  @Override
  public String name() {
    return "fields." + field.lattice().name();
  }

  @Override
  public String setting() {
    return field.functions() + " functions";
  }

  @Override
  public Assessment assess(Trial trial) {
    double tolerance = FINER * field.tolerance();
    Map<String, byte[]> files = field.widening().at(tolerance);
    Gap error = Comparison.with(trial, files).gap().extrapolated(Truncation.REMAINING);
    return Assessment.ofFile(
        this,
        error,
        Optional.of(files).filter(any -> !field.named()),
        new Assessment.Sentences(
            "The basis of the field %s is too small: more than its %s would %s."
                .formatted(field.lattice().name(), setting(), error.words()),
            "It now has more.",
            "Set %s.tolerance = %s.".formatted(name(), Words.figure(tolerance, 1))));
  }
}
