package org.latentforce;

import java.util.List;
import java.util.Map;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.results.output.StudyText;

/** What was understood of a model and its data, as {@code lfm check} shows it. */
public final class Description {
  private final Study study;

  Description(Study study) {
    this.study = study;
  }

  /** {@return lists for people to read, under headings such as "States" and "Mesh"} */
  public Map<String, List<String>> entries() {
    return StudyText.of(study);
  }

  /** {@return what is allowed in the model or the data, but may not be what was meant} */
  public List<String> warnings() {
    return study.warnings();
  }
}
