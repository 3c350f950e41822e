package org.latentforce.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.model.SymbolicModel;

/** Whether every reported quantity is finite in every draw. */
public final class DomainCheck implements Check {
  @Override
  public void inspect(Inspection fit, Findings findings) {
    SymbolicModel model = fit.model();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < model.scalars().size(); i++) {
      if (!Double.isFinite(fit.marginals().scalar(i).mean())) {
        names.add(model.scalars().get(i).name());
      }
    }
    for (int i = 0; i < model.paths().size(); i++) {
      int path = i;
      if (Arrays.stream(fit.dataset().mesh().shown())
          .anyMatch(node -> !Double.isFinite(fit.marginals().path(path, node).mean()))) {
        names.add(model.paths().get(i).name());
      }
    }
    if (!names.isEmpty()) {
      findings.note(
          "Some draws give no finite value for %s, so the summaries have gaps. Look for a log, a root or a division that leaves its domain."
              .formatted(String.join(", ", names)));
    }
  }
}
