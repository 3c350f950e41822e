package org.latentforce.internal.results.report;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/** Small fits for the report's tests. */
final class Fits {
  static final String SCRIPT = "<script>ran=1</script>";
  static final String IMAGE = "\">" + (char) 7 + "<img src=x onerror=ran=1>";

  private static Result awkward;

  private Fits() {}

  /** NUTS on two dated series of tiny values, whose names are markup. */
  static synchronized Result awkward() {
    if (awkward == null) {
      String model =
          """
          # </pre><script>ran=1</script>
          data { time = date, series = site }
          mesh.step = 2
          parameters {
            noise = "lognormal(-15, 0.5)"
            a_decay_rate_whose_name_is_much_too_long_for_any_panel_to_hold_in_full = "lognormal(-1, 0.5)"
          }
          forces.u = "matern32(1e-12, 8)"
          definitions { U = "2 * u", fixed = "5 + 0 * t", sometimes = "sqrt(u)" }
          states.x {
            derivative = "u - a_decay_rate_whose_name_is_much_too_long_for_any_panel_to_hold_in_full * x"
            initial = "normal(0, 1e-6)"
          }
          observations."<script>ran=1</script>" = "normal(x, noise)"
          inference { method = nuts, draws = 80, warmup = 30, max_depth = 5, iterations = 30, flow = none, starts = 1 }
          """;
      awkward =
          SmallFits.fit(
              model,
              Table.builder("/home/someone/<i>.csv")
                  .add("date", text(16, i -> "2024-02-" + (10 + i % 8 * 2)))
                  .add("site", text(16, i -> i < 8 ? IMAGE : "north"))
                  .add(SCRIPT, text(16, i -> Double.toString(1e-6 * Math.sin(i / 2.0))))
                  .build());
    }
    return awkward;
  }

  static Map<String, String> report(Result result) {
    return Report.files(result, Workers.serial());
  }

  static String[] text(int rows, IntFunction<String> cell) {
    return IntStream.range(0, rows).mapToObj(cell).toArray(String[]::new);
  }
}
