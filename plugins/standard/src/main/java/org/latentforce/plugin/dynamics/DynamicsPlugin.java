package org.latentforce.plugin.dynamics;

import java.util.List;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Event;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;

/** Offers the standard systems of equations, and the standard events. */
public final class DynamicsPlugin implements Plugin {
  /** Called by the service loader. */
  public DynamicsPlugin() {}

  @Override
  public int requiredLevel() {
    return 2;
  }

  @Override
  public List<Factory<Event>> events() {
    return List.of(Transfer.FACTORY);
  }

  @Override
  public List<Factory<Dynamics>> dynamics() {
    return List.of(MassSpringDamper.FACTORY, Sine.FACTORY, Transcription.FACTORY);
  }
}
