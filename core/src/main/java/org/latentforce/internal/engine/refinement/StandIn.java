package org.latentforce.internal.engine.refinement;

import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.engine.study.Study;

/** Something that the engine fits in place of a part of the model as it is written. */
interface StandIn {
  /** What diagnostics call it. */
  String name();

  /** Its setting, such as {@code order = 9}. */
  String setting();

  /**
   * Compares the study with a finer form.
   *
   * @throws InputException if memory cannot hold that form
   */
  Assessment assess(Trial trial);

  /** Those that a study has. A part of a dataset keeps the whole's forces and bases. */
  static List<StandIn> of(Study study) {
    return Stream.<Stream<? extends StandIn>>of(
            Steps.of(study).stream(),
            study.dataset().isPart() ? Stream.empty() : Truncation.of(study),
            study.dataset().isPart() ? Stream.empty() : FieldBasis.of(study))
        .<StandIn>flatMap(each -> each)
        .toList();
  }
}
