package org.latentforce.internal.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

class ResolverTest {
  private static SymbolicModel model(String text) {
    return Fixtures.resolve(text + Fixtures.OBSERVED).model();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -3^2|-9
      2^3^2|512
      2^-1|0.5
      8/4/2|1
      8-4-2|2
      1+2*3^2|19
      -(1+2)*-2|6
      .5e1 + 2.|7
      sum(1, 2, 3) + sum([4, 5]) + sum(6)|21
      exp(log(10))*sin(pi/2)|10
      exp(a = 0)|1
      1/inf|0
      """)
  void constantsFold(String formula, double expected) {
    ModelSource source = Fixtures.source(Fixtures.OBSERVED).with("parameters.c", formula);
    assertThat(Fixtures.resolve(source).constants().get("c")).isCloseTo(expected, within(1e-12));
  }

  @Test
  void definitionsComeInAnyOrderAndAreReportedAsDeclared() {
    SymbolicModel model =
        model(
            """
        definitions.late = "early * u"
        states.x { order = 2, derivative = "late - k * x'", initial = [k, "lognormal(0, 1)"], diffusion = 0.5, bijector = half }
        forces.u = "matern32(1, 1)"
        definitions.early = "2 * k"
        definitions.energy = "x^2"
        parameters { k = "normal(m, 1)", m = "normal(0, 1)" }
        """);
    assertThat(Fixtures.names(model.scalars())).containsExactly("k", "m", "early");
    assertThat(Fixtures.names(model.paths())).containsExactly("late", "x", "x'", "u", "energy");
    State position = model.states().get(0);
    State velocity = model.states().get(1);
    assertThat(position.derivative()).isSameAs(velocity.symbol());
    assertThat(Fixtures.value(model, velocity.derivative(), 3, 0, 5, 7, 11))
        .isEqualTo(2 * 3 * 5 - 3 * 11);
    assertThat(position.diffusion().isZero()).isTrue();
    assertThat(velocity.diffusion().constant()).hasValue(0.5);
    assertThat(position.bijector()).isNotNull();
    assertThat(velocity.bijector()).isNull();
    assertThat(position.initial()).isEqualTo(new Initial.Fixed(model.parameters().get(0).symbol()));
    assertThat(((Initial.Drawn) velocity.initial()).bijector()).isNotNull();
  }

  @Test
  void theHighestDerivativeAndASlopeAreNames() {
    SymbolicModel model =
        model(
            """
        forces.u = "matern32(1, 1) + matern32(2, 2)"
        states.x { derivative = "-2 * x", initial = 1 }
        definitions { speed = "x'", slope = "u'" }
        """);
    assertThat(model.forces().get(0).prior().output()).hasSize(4);
    assertThat(Fixtures.value(model, model.paths().get(2).value(), 0, 4)).isEqualTo(-8);
    assertThat(model.paths().get(3).value()).isSameAs(model.forces().get(0).slope());
  }

  @Test
  void boundsNarrowTheSupport() {
    List<Parameter> parameters =
        model(
                """
        parameters {
          free = "normal(0, 1)"
          idle { prior = "lognormal(0, 1)", lower = -1, upper = inf }
          above { prior = "normal(0, 1)", upper = "log(1)" }
          lognormal { prior { type = lognormal, a = 0, b = 1 }, upper = 2 }
        }
        """)
            .parameters();
    assertThat(parameters)
        .extracting(Parameter::truncated)
        .containsExactly(false, false, true, true);
    assertThat(parameters)
        .extracting(Parameter::bijector)
        .containsExactly(
            null,
            new Fixtures.Onto(Support.POSITIVE),
            new Fixtures.Onto(Support.POSITIVE),
            new Fixtures.Onto(Support.UNIT));
    assertThat(parameters)
        .extracting(each -> each.support().lower() + " " + each.support().upper())
        .containsExactly("-Infinity Infinity", "0.0 Infinity", "-Infinity 0.0", "0.0 2.0");
  }

  @Test
  void indicesCrossChainAndYieldToExplicitKeys() {
    ResolvedModel resolved =
        Fixtures.resolve(
            """
        indices { i = "1..3", g = [A, 01] }
        parameters { "k_{g}_{i}" = "{i+1}", k_A_2 = 9 }
        states.x_1.derivative = "-x_1"
        states."x_{i}" { derivative = "x_{i-1} - x_{i}", initial = "{i}" }
        definitions.total = "sum([x_{i}, 100])"
        """
                + Fixtures.OBSERVED);
    assertThat(resolved.constants().toString())
        .isEqualTo("{k_A_1=2.0, k_A_2=9.0, k_A_3=4.0, k_01_1=2.0, k_01_2=3.0, k_01_3=4.0}");
    SymbolicModel model = resolved.model();
    assertThat(model.states())
        .extracting(state -> Fixtures.value(model, state.derivative(), 1, 10, 30))
        .containsExactly(-1.0, -9.0, -20.0);
    assertThat(((Initial.Fixed) model.states().get(0).initial()).value().constant()).hasValue(1);
    assertThat(Fixtures.value(model, model.paths().get(3).value(), 1, 10, 30)).isEqualTo(141);
  }

  @Test
  void dynamicsTakeListsAndMayUseTheirOwnStates() {
    SymbolicModel model =
        model(
            """
        indices.g = [a, b]
        parameters { k_a = 2, k_b = 3 }
        dynamics = [{ type = decay, names = ["x_{g}"], rates = ["k_{g}"] }, "decay([w, w'], [1, mass])"]
        definitions.mass = "x_a + w"
        states { "x_{g}".initial = 1, w { initial = [0, 0], diffusion = 1 } }
        """);
    assertThat(model.states()).extracting(State::name).containsExactly("x_a", "x_b", "w", "w'");
    assertThat(model.states())
        .extracting(state -> Fixtures.value(model, state.derivative(), 1, 10, 5, 7))
        .containsExactly(-2.0, -30.0, -5.0, -42.0);
  }

  @Test
  void observationsAreWrittenOnSlots() {
    SymbolicModel model =
        Fixtures.resolve(
                """
        parameters.m = "normal(0, 1)"
        inputs { p = pump, q { column = "std err", interpolation = hold } }
        observations.y = "censored(normal(2 * m, `std err`), lower = log(1))"
        """)
            .model();
    Observation seen = model.observations().get(0);
    List<Object> outer = ((Fixtures.Law) seen.distribution()).given();
    assertThat(((Fixtures.Law) outer.get(0)).given()).isEqualTo(seen.slots()).hasSize(2);
    assertThat(((Real) outer.get(1)).isZero()).isTrue();
    assertThat(Fixtures.value(model, seen.arguments().get(0), 4)).isEqualTo(8);
    assertThat(seen.covariates())
        .containsExactly(new Covariate("std err", seen.arguments().get(1)));
    assertThat(model.inputs())
        .extracting(input -> input.column() + input.held())
        .containsExactly("pumpfalse", "std errtrue");
  }

  @Test
  void withoutATableUnknownNamesInObservationsAreColumns() {
    ModelSource source = Fixtures.source("observations.w = \"normal(0, se)\"");
    assertThat(
            Resolver.resolve(source, Fixtures.REGISTRY, null)
                .model()
                .observations()
                .get(0)
                .covariates())
        .extracting(Covariate::column)
        .containsExactly("se");
  }

  @Test
  void warnsOfWhatIsUnused() {
    assertThat(Fixtures.resolve("parameters.a = 1" + Fixtures.OBSERVED).warnings())
        .containsExactly("model.conf:1: nothing uses parameters.a. Use it or remove it.");
  }

  @Test
  void settingsLieOverPresets() {
    ModelSource source = Fixtures.source(Fixtures.OBSERVED);
    InferenceSettings usual = Fixtures.resolve(source).inference();
    assertThat(List.of(usual.method(), usual.seed(), usual.draws(), usual.guide(), usual.chains()))
        .isEqualTo(List.of(InferenceSettings.Method.AUTO, 1L, 4000, true, 4));
    assertThat(usual.transition().text()).isEqualTo("plain_step");
    ModelSource old = source.with("inference.preset", "old");
    InferenceSettings tuned =
        Fixtures.resolve(
                old.with("inference.transition.alpha", "1/2")
                    .with("inference.flow.network.width", "3")
                    .with("inference.seed", "9007199254740993"))
            .inference();
    assertThat(tuned.transition().text()).isEqualTo("sigma(alpha = 0.5, fast = true)");
    assertThat(tuned.flow().text()).isEqualTo("layers(network = dense(width = 3))");
    assertThat(tuned.seed()).isEqualTo(9007199254740993L);
    assertThat(tuned.learningRate()).hasValue(5e-3);
    assertThat(tuned.guide()).isFalse();
    InferenceSettings changed =
        Fixtures.resolve(old.with("inference", "{ transition = plain-step, flow = none }"))
            .inference();
    assertThat(changed.transition().text()).isEqualTo("plain_step");
    assertThat(changed.flow()).isNull();
  }

  @Test
  void aSettingAddsToAComponentThatIsNamedAlone() {
    String named = Fixtures.OBSERVED + "inference.transition = \"sigma(2, true)\"\n";
    for (ModelSource source :
        List.of(
            Fixtures.source(named).with("inference.transition.alpha", "3"),
            Fixtures.source(named + "inference.transition.alpha = 3"),
            Fixtures.source(named + "inference { transition { alpha = 3 } }"))) {
      assertThat(Fixtures.resolve(source).inference().transition().text())
          .isEqualTo("sigma(alpha = 3, fast = true)");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      parameters.omega = 1, states.x { derivative = "omgea", initial = 0 }|unknown name 'omgea' in states.x.derivative. Did you mean 'omega'?
      paramters.a = 1|unknown key 'paramters'. Did you mean 'parameters'?
      mesh.stpe = 1|unknown key 'stpe' in mesh. Did you mean 'step'?
      parameters = 3|parameters is not an object
      parameters.a = "nromal(0, 1)"|unknown distribution 'nromal' in parameters.a. Did you mean 'normal'? Choose from: censored,
      parameters.a = "epx(1)"|unknown function 'epx' in parameters.a. Did you mean 'exp'?
      parameters.a = "2 * normal(0, 1)"|It is a distribution
      parameters.a = 1, definitions.a = 2|definitions.a has the same name as parameters.a
      parameters.t = 1|reserved for the time
      parameters."a b" = 1|not a valid name
      parameters.a = "poisson(1)"|discrete prior
      parameters.a = "normal(t, 1)"|'t' varies in time
      parameters { a = "normal(b, 1)", b = "normal(a, 1)" }|a -> b -> a
      parameters { a = "normal(0, 1)", b = "2 * a" }|Move it to definitions
      parameters { a = "normal(0, 1)", b { prior = "normal(a, 1)", lower = 0 } }|needs a distribution function
      parameters.a { prior = "normal(0, 1)", lower = 1, upper = 1 }|can take no value
      parameters.a { prior = "lognormal(0, 1)", upper = -1 }|can take no value
      parameters.a { prior = "normal(0, 1)", lower = inf }|can take no value
      parameters.a { prior = "lognormal(0, 1)", bijector = unit }|does not suit a quantity with one limit
      parameters.a = "normal(0, log(0.1))"|It must be above 0
      parameters.a = "normal(0, 0)"|'b' of normal is 0
      parameters.a = "normal(0)"|lacks its argument 'b' (a scale) in parameters.a. Write normal(a, b).
      parameters.a = "normal(0, 1, 2)"|too many arguments
      parameters.c = "normal(0, a = 1)"|given 'a' twice
      parameters.a = "log(-1)"|not a number
      parameters.a = "0/0"|division by zero
      parameters.a = fussy|in parameters.a, fussy: it is never content.
      definitions { a = "b", b = "c + 1", c = "a" }|a -> b -> c -> a
      definitions.a = "z"|'z' is a column
      definitions.a = "2 t"|Expected an operator
      definitions.a = "t**2"|x^2
      definitions.a = "(t"|ends too soon
      definitions.a = "t’"|curly quote
      definitions.a = "t{j}"|unknown index 'j'
      indices.g = [A, B], definitions."a{g}" = "a{g-1}"|{g-1} has no value
      indices.g = "1..999999999"|limit of 500,000 values
      forces.u = "rough(d)", definitions.d = "exp(t)"|'d' varies in time
      forces.u = "rough(1) - rough(2)"|expected a force prior
      forces.u = "rough(1)", definitions.d = "u'"|too rough
      forces.u = "rough(1)", definitions.d = "u(t)"|'u' is not a function
      inputs.p = pmup|Did you mean 'pump'?
      inputs.p { column = pump, interpolation = held }|Did you mean 'hold'?
      states.x.derivative = 1|states.x has no 'initial'
      states.x.initial = 1|states.x has no 'derivative'
      states.x { derivative = 1, order = 2, initial = 0 }|has 1 value, but the state's order is 2
      states.x { derivative = "-x'", initial = 0 }|order = 2
      states.x { derivative = 1, initial = x }|but no state
      states.x { derivative = 1, initial = 0, bijector = half }|cannot reach
      states.x { derivative = 1, initial = 0, diffusion = 1 }, definitions.v = "x'"|there is no derivative x'
      dynamics = "decay(x, 1)"|Add states.x.initial
      dynamics = "decay(x, 1)", states.x { derivative = 1, initial = 0 }|two equations
      observations.w = "normal(0, 1)"|the table has no column 'w'
      observations.z = "normal(z, 1)"|its own column
      inference.draws = 0.5|whole number
      inference.target_acceptance = 1|below 1
      inference.method = atuo|Did you mean 'auto'?
      inference.preset = odl|Did you mean 'old'?
      inference.posterior.widht = 1|Did you mean 'width'?
      inference.posterior.width = 1.5|a whole number
      """)
  void mistakesGetAPlaceACauseAndACure(String line, String expected) {
    assertThatThrownBy(() -> Fixtures.resolve("\n" + line + Fixtures.OBSERVED))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("model.conf:2: ")
        .hasMessageContaining(expected);
  }

  @Test
  void aModelNeedsObservations() {
    assertThatThrownBy(() -> Fixtures.resolve(""))
        .hasMessageStartingWith("model.conf: the model has no observations");
  }

  @ParameterizedTest
  @CsvSource({
    "coal,u",
    "matern,u",
    "toy,u x",
    "duffing,u x x'",
    "lynx-hare,prey predator",
    "p53,log_u u x_DDB2 x_BIK x_TNFRSF10b x_p21 x_SESN1"
  })
  void theReferenceCasesResolve(String name, String paths) {
    Path file = Path.of(System.getProperty("latentforce.shared", ""), "cases", name, "model.conf");
    assumeTrue(Files.exists(file), "the reference cases are absent");
    ResolvedModel resolved = Resolver.resolve(ModelSource.read(file), Fixtures.REGISTRY, null);
    assertThat(String.join(" ", Fixtures.names(resolved.model().paths()))).isEqualTo(paths);
    assertThat(resolved.warnings()).isEmpty();
  }
}
