package org.latentforce.internal.diagnostics;

/** Whether the mesh is fine enough, by {@link StepHalving}. */
public final class MeshCheck implements Check {
  @Override
  public void inspect(Inspection fit, Findings findings) {
    MeshError mesh = StepHalving.measure(fit.posterior(), fit.dataset(), fit.workers());
    findings.figure("mesh_error", mesh.shift().value());
    findings.figure("mesh_roughness", mesh.roughness().value());
    findings.figure("suggested_step", mesh.betterStep());
    judge(mesh, findings);
  }

  private static void judge(MeshError mesh, Findings findings) {
    if (mesh.passes()) {
      return;
    }
    String cure = "mesh.step = " + Words.figure(mesh.betterStep(), 1) + " or less.";
    MeshError.Stiffness stiffness = mesh.stiffness();
    if (stiffness != null) {
      findings.fault(
          "The system is stiff: %s decays at a rate of %s, which a step of %s cannot follow, and %s. Set inference.transition = implicit."
              .formatted(
                  stiffness.state(),
                  Words.figure(stiffness.rate(), 3),
                  Words.figure(stiffness.step(), 3),
                  effect(mesh)));
    } else if (mesh.shift().value() / MeshError.LARGEST_SHIFT
        >= mesh.roughness().value() / MeshError.LARGEST_ROUGHNESS) {
      findings.fault(
          "The mesh is too coarse for the dynamics: %s. Set %s".formatted(effect(mesh), cure));
    } else {
      findings.fault(
          "The mesh is too coarse for the force: its roughness between the nodes would move %s by %s. Choose a smoother force prior, or set %s"
              .formatted(mesh.roughness().where(), spreads(mesh.roughness().value()), cure));
    }
  }

  private static String effect(MeshError mesh) {
    return Double.isFinite(mesh.shift().value())
        ? "halving the step moves %s by %s"
            .formatted(mesh.shift().where(), spreads(mesh.shift().value()))
        : "halving the step makes %s break down".formatted(mesh.shift().where());
  }

  private static String spreads(double count) {
    return (count < 1000 ? Words.figure(count, 2) : "over 1000") + " posterior standard deviations";
  }
}
