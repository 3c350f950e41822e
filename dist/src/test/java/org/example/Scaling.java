package org.example;

import java.util.List;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;

/** Someone else's plugin, whose function multiplies by a factor that a new version may change. */
public record Scaling(double factor) implements Plugin {
  /** As it was when the fixtures were written. */
  public Scaling() {
    this(2);
  }

  @Override
  public List<Factory<Real>> functions() {
    Argument<Real> x = Argument.real("x", "a number");
    return List.of(
        Factory.of("scaled", "Multiplies.", List.of(x), given -> given.get(x).times(factor)));
  }
}
