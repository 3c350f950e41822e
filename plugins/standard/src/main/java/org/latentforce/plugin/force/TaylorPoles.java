package org.latentforce.plugin.force;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The poles of {@link SquaredExponential}: the stable μ for which −(μ / 1.5)² / 2 is a root of the
 * Taylor polynomial of exp.
 *
 * <p>Saved fits depend on their order and their last digits, in which root finders differ. At order
 * 8, a step's noise magnifies such a difference to the fifth digit.
 */
final class TaylorPoles {
  private static final int LEAST_ORDER = 2;
  private static final List<List<Complex>> BY_ORDER =
      List.of(
          List.of(
              new Complex(-2.330660961045056, -0.9653913793583739),
              new Complex(-2.330660961045056, 0.9653913793583739)),
          List.of(
              new Complex(-2.4375980764409513, -1.6682462551227555),
              new Complex(-2.6799855169244755),
              new Complex(-2.437598076440951, 1.6682462551227553)),
          List.of(
              new Complex(-2.87514770794395, -0.6956833350675253),
              new Complex(-2.87514770794395, 0.6956833350675251),
              new Complex(-2.5054497210444673, 2.249394884071375),
              new Complex(-2.5054497210444673, -2.249394884071375)),
          List.of(
              new Complex(-3.0051997464667695, -1.2682518572242014),
              new Complex(-3.0051997464667703, 1.2682518572242012),
              new Complex(-2.5533976617064678, 2.756622642056471),
              new Complex(-3.132528061830902),
              new Complex(-2.5533976617064678, -2.756622642056471)),
          List.of(
              new Complex(-3.1000447918296867, -1.7669667381921528),
              new Complex(-3.1000447918296863, 1.7669667381921528),
              new Complex(-3.309531085732729, 0.5699563099579605),
              new Complex(-3.3095310857327283, -0.5699563099579603),
              new Complex(-2.589577909456118, -3.212812758127437),
              new Complex(-2.5895779094561187, 3.212812758127437)),
          List.of(
              new Complex(-3.1732061990977707, -2.2151375752479643),
              new Complex(-3.1732061990977707, 2.215137575247965),
              new Complex(-3.523565267570651),
              new Complex(-3.441474979549033, -1.065022328687001),
              new Complex(-3.4414749795490343, 1.0650223286870009),
              new Complex(-2.6181193807696967, 3.6310034106778586),
              new Complex(-2.6181193807696967, -3.6310034106778586)),
          List.of(
              new Complex(-3.5449245010180714, -1.50915802325268),
              new Complex(-3.5449245010180714, 1.5091580232526804),
              new Complex(-3.231865294413457, 2.6259059369082274),
              new Complex(-3.685719418975333, 0.4937913144135614),
              new Complex(-3.231865294413457, -2.6259059369082274),
              new Complex(-3.6857194189753355, -0.49379131441356133),
              new Complex(-2.6413716991726393, -4.019458333771649),
              new Complex(-2.64137169917264, 4.019458333771648)));

  private TaylorPoles() {}

  static List<Complex> of(int order) {
    return BY_ORDER.get(order - LEAST_ORDER);
  }
}
