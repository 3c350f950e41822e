package org.latentforce.internal.model.language;

import java.util.List;
import java.util.Map;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/**
 * Everything that a model's source says.
 *
 * @param constants the values of the parameters that are constant, in declared order
 * @param references the levels at which a definition's plots have a line, by its name
 * @param files the content of the files that components took as arguments, by the name that the
 *     model gives; see {@link ModelSource#withFiles}
 * @param warnings what is allowed but is probably a mistake, each with its place
 */
public record ResolvedModel(
    SymbolicModel model,
    DataSettings data,
    InferenceSettings inference,
    Map<String, Double> constants,
    Map<String, List<Double>> references,
    Map<String, byte[]> files,
    List<Use> components,
    List<OpenSetting> openSettings,
    List<String> unusedParameters,
    List<String> warnings) {
  public ResolvedModel with(DataSettings other) {
    return new ResolvedModel(
        model,
        other,
        inference,
        constants,
        references,
        files,
        components,
        openSettings,
        unusedParameters,
        warnings);
  }
}
