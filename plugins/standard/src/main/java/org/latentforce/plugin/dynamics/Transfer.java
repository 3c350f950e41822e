package org.latentforce.plugin.dynamics;

import java.util.List;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Event;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** Moves a share of one state into another, as a vaccination campaign does. */
record Transfer(String from, String to, Real share) implements Event {
  private static final Argument<String> FROM =
      Argument.of(String.class, "from", "the state that loses");
  private static final Argument<String> TO =
      Argument.of(String.class, "to", "the state that gains");
  private static final Argument<Real> SHARE =
      Argument.real("share", "how much of the first state moves").in(Support.UNIT);

  static final Factory<Event> FACTORY =
      Factory.of(
          "transfer",
          "Moves a share of one state into another.",
          List.of(FROM, TO, SHARE),
          given -> new Transfer(given.get(FROM), given.get(TO), given.get(SHARE)));

  @Override
  public List<String> states() {
    return List.of(from, to);
  }

  @Override
  public List<Real> after(List<Real> before) {
    Real moved = before.get(0).times(share);
    return List.of(before.get(0).minus(moved), before.get(1).plus(moved));
  }
}
