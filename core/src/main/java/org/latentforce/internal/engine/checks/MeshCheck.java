package org.latentforce.internal.engine.checks;

import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.stepper.Stiffness;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/** Whether the mesh is fine enough, by {@link StepHalving}. */
public final class MeshCheck implements Diagnostic {

  @Override
  public Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    MeshError mesh =
        StepHalving.measure(
            fit.posterior().draws(),
            fit.marginals(),
            StepHalving.NEGLIGIBLE,
            fit.dataset(),
            fit.workers());
    Scheme scheme = fit.dataset().scheme();
    findings.measured(
        new Measurement.Integration(
            mesh.shift().value(),
            mesh.roughness().value(),
            mesh.betterStep(),
            fit.settings().transition(scheme).text(),
            scheme.parts()));
    Refiner.afterDraws(fit, mesh).ifPresent(findings::ask);
    if (!scheme.reasons().isEmpty()) {
      findings.step(
          "integration", String.join(" ", scheme.reasons()), outcome(fit.settings(), scheme), 0);
    }
    if (!mesh.passes()) {
      findings.fault(fault(mesh, fit.model()));
    }
    return findings;
  }

  /** What a scheme does, in a sentence. */
  public static String outcome(InferenceSettings settings, Scheme scheme) {
    return "The transition is %s%s."
        .formatted(
            settings.transition(scheme).text().replaceFirst("\\(.*", ""),
            scheme.parts() > 1 ? ", with each step in " + scheme.parts() + " parts" : "");
  }

  /** Such as {@code x decays at a rate of 400, which a step of 0.1 cannot follow}. */
  public static String words(Stiffness.Strain strain, SymbolicModel model) {
    return "%s %s at a rate of %s, which a step of %s cannot follow"
        .formatted(
            model.states().get(strain.state()).name(),
            strain.decays() ? "decays" : "swings",
            Words.figure(strain.rate(), 3),
            Words.figure(strain.step(), 3));
  }

  /** Such as {@code halving the step moves x at t = 2 by 0.5 posterior standard deviations}. */
  public static String shift(Extreme shift) {
    return Double.isFinite(shift.value())
        ? "halving the step moves %s by %s".formatted(shift.where(), spreads(shift.value()))
        : "halving the step makes %s break down".formatted(shift.where());
  }

  public static String roughness(MeshError mesh) {
    return "its roughness between the nodes would move %s by %s"
        .formatted(mesh.roughness().where(), spreads(mesh.roughness().value()));
  }

  public static String unsolved(MeshError mesh) {
    return "Newton's method has not converged: it leaves %s out by %s"
        .formatted(mesh.unsolved().where(), spreads(mesh.unsolved().value()));
  }

  /** What is wrong, and the cure. */
  public static String fault(MeshError mesh, SymbolicModel model) {
    String cure = "mesh.step = " + Words.figure(mesh.betterStep(), 1) + " or less.";
    boolean shifted = mesh.shift().value() > MeshError.LARGEST_SHIFT;
    if (mesh.isStiff(MeshError.LARGEST_SHIFT)) {
      return "The system is stiff: %s, %s. Set %s"
          .formatted(
              words(mesh.strain(), model),
              shifted ? "and " + shift(mesh.shift()) : "so faster rates are cut off",
              mesh.strain().decays() ? "inference.transition = implicit." : cure);
    }
    if (mesh.unsolved().value() > MeshError.LARGEST_SHIFT) {
      return unsolved(mesh)
          + ". Raise the transition's iterations, as in inference.transition = \"implicit(iterations = 8)\", or set "
          + cure;
    }
    return mesh.shift().value() / MeshError.LARGEST_SHIFT
            >= mesh.roughness().value() / MeshError.LARGEST_ROUGHNESS
        ? "The mesh is too coarse for the dynamics: %s. Set %s".formatted(shift(mesh.shift()), cure)
        : "The mesh is too coarse for the force: %s. Choose a smoother force prior, or set %s"
            .formatted(roughness(mesh), cure);
  }

  private static String spreads(double count) {
    return (count < 1000 ? Words.figure(count, 2) : "over 1000") + " posterior standard deviations";
  }
}
