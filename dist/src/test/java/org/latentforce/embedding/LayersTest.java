package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.embedding.Known.CLOSE;
import static org.latentforce.embedding.Known.times;
import static org.latentforce.embedding.Known.values;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Coefficients of diffusion that differ between cells, against closed forms. */
class LayersTest {

  /** Four cells of width 1, whose material is one thing in the first two and another beyond. */
  private static String slab(String ends, String first, String second, String law, String start) {
    return """
        grid.i { cells = 4, to = 4, ends = %s }
        parameters.a = "lognormal(0, 1)"
        definitions."k_{i}" = "(%s) * step(2 - {i}) + (%s) * step({i} - 3)"
        definitions."D_{i}" = "%s"
        states."c_{i}" { derivative = "diffusion(D_{i}, c_{i})", initial = "%s" }
        """
        .formatted(ends, first, second, law, start);
  }

  private static double last(String model, String formula, double time, double a) {
    return values(model, formula, times(0, time), Map.of("a", a))[1];
  }

  /** The resistances are 2 / 1 and 2 / 0.25, so the flux is 0.1. */
  @Test
  void layersAreResistancesInSeries() {
    String model = slab("[1, 0]", "1", "a", "k_{i}", "0");
    assertThat(last(model, "c_2", 100, 0.25)).isCloseTo(1 - 0.1 * 1.5, CLOSE);
    assertThat(last(model, "c_4", 100, 0.25)).isCloseTo(0.1 * 0.5 / 0.25, CLOSE);
  }

  @ParameterizedTest
  @CsvSource({"0, k_{i}", "a - 1, k_{i}", "a - 1, k_{i} * (1 + c_{i})"})
  void aCellWithoutDiffusionIsAWall(String wall, String law) {
    String model = slab("[1, closed]", "1", wall, law, "0") + "data.allow = impossible_prior";
    assertThat(last(model, "c_2", 40, 1)).isCloseTo(1, CLOSE);
    assertThat(last(model, "c_3 + c_4", 40, 1)).isCloseTo(0, CLOSE);
  }

  /** Where D = k c, the steady c² / 2 is what c is where D = k. */
  @ParameterizedTest
  @CsvSource({"1, 0.625, 0.125", "0.25, 0.85, 0.2"})
  void aFrontEntersEmptyCellsAndComesToItsSteadyProfile(double a, double second, double fourth) {
    String model = slab("[1, 0]", "1", "a", "k_{i} * c_{i}", "0");
    assertThat(last(model, "c_2^2", 200, a)).isCloseTo(second, CLOSE);
    assertThat(last(model, "c_4^2", 200, a)).isCloseTo(fourth, CLOSE);
  }

  /** The face has half of the full cell's coefficient. */
  @Test
  void anotherStateCarriesTheFrontToo() {
    String model =
        slab("closed", "1", "a", "k_{i} * n_{i}", "step(1 - {i})")
            + "states.\"n_{i}\" { derivative = 0, initial = \"step(1 - {i})\" }";
    assertThat(last(model, "c_1 - c_2", 1, 1)).isCloseTo(Math.exp(-1), CLOSE);
  }

  /** The lower layer's coefficient is 2 throughout, and the upper one's is 0.5. */
  @Test
  void aLayerThatDependsOnAStateMeetsOneThatDoesNot() {
    String model =
        slab("[1, 0]", "1 + n_{i}", "a", "k_{i}", "0")
            + "states.\"n_{i}\" { derivative = 0, initial = 1 }";
    assertThat(last(model, "c_2", 100, 0.5)).isCloseTo(0.85, CLOSE);
  }

  @Test
  void eachAxisOfAPlaneHasItsOwnNeighbours() {
    String model =
        """
        grid { i { cells = 3, to = 3 }, j { cells = 4, to = 4 } }
        definitions."D_{i}_{j}" = "(1 - 0.75 * step({j} - 3)) * c_{i}_{j}"
        states."c_{i}_{j}" { derivative = "diffusion(D_{i}_{j}, c_{i}_{j})", initial = "step(2 - {j})" }
        """;
    // At first the face between the layers has 0.4 × 0.5, and nothing else flows.
    assertThat(values(model, "c_2_3", times(0, 1e-3), Map.of())[1]).isCloseTo(2e-4, within(1e-6));
  }
}
