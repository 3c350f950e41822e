package org.latentforce.internal.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;

/** Any input gives a model or an {@link InputException}. */
class HardModelsTest {
  private static final int MANY = 100_000;
  private static final String MODEL =
      """
      data { file = data.csv, time = t }
      indices.i = "1..2"
      parameters { "k_{i}" = "lognormal(log(2), 1)", c { prior = "normal(0, 1)", lower = 0 }, n = ${mesh.step} }
      mesh.step = 0.1
      forces.u = "matern32(1, c) + rough(b = 2)"
      inputs.p { column = pump, interpolation = hold }
      definitions.d = "sum([k_{i}]) * -x^2"
      dynamics = [{ type = decay, names = [w], rates = ["n"] }]
      states { x { order = 2, derivative = "u - d * x' + p", initial = [0, "normal(0, 1)"] }, w.initial = 1 }
      observations.y = "censored(normal(x, `std err`), lower = -inf)"
      inference { preset = old, transition.alpha = 2, seed = 3 }
      """;
  private static final List<String> PIECES =
      List.of(
          "{",
          "}",
          "[",
          "]",
          "(",
          ")",
          ",",
          "=",
          "\"",
          "\"\"\"",
          "'",
          "`",
          ".",
          "\n",
          " ",
          "+",
          "-",
          "*",
          "/",
          "^",
          "#",
          "\\",
          "${",
          "${?",
          "+=",
          "{i}",
          "{i-1}",
          "x",
          "u",
          "t",
          "c",
          "0",
          "1e999",
          "inf",
          "null",
          "type",
          "include ",
          "exp(",
          "normal(",
          "[]",
          "{}",
          "\"\"",
          "\0",
          "é",
          "\uD83D");

  private static ResolvedModel define(String formula) {
    return Fixtures.resolve(
        "parameters.x = \"normal(0, 1)\", definitions.d = \"" + formula + "\"" + Fixtures.OBSERVED);
  }

  private static double last(ResolvedModel resolved, double x) {
    List<Quantity> scalars = resolved.model().scalars();
    return Fixtures.value(resolved.model(), scalars.get(scalars.size() - 1).value(), x);
  }

  @ParameterizedTest
  @CsvSource({"(,)", "-,''", "x^,''", "sin(,)", "[,]"})
  void refusesDeepExpressions(String open, String close) {
    assertThatThrownBy(() -> define(open.repeat(MANY) + "x" + close.repeat(MANY)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 200 levels");
  }

  @Test
  void acceptsExpressionsAtTheLimit() {
    assertThat(last(define("sum(1 + 1 * ".repeat(200) + "x" + ")".repeat(200)), 2)).isEqualTo(202);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a {", "a.", "a = [{"})
  void refusesDeepObjects(String open) {
    assertThatThrownBy(() -> Fixtures.source(open.repeat(MANY) + "a = 1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 50 levels");
  }

  @Test
  void refusesWhatIsTooLargeOrWouldBecomeSo() {
    assertThatThrownBy(() -> Fixtures.source(" ".repeat(4_000_001)))
        .hasMessageContaining("limit of 4,000,000 characters");
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "a" + (i + 1) + " = ${a" + i + "}${a" + i + "}\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> Fixtures.source("a = x\n" + "a = ${a}${a}\n".repeat(60)))
        .hasMessageContaining("past the limit");
    assertThatThrownBy(() -> Fixtures.source("a0 = x\n" + doubling))
        .hasMessageContaining("past the limit");
    assertThatThrownBy(
            () ->
                Fixtures.resolve(
                    "indices { i = \"1..9999\", j = \"1..9999\" }, parameters.\"a{i}_{j}\" = 1"))
        .hasMessageContaining("limit of 500,000 values");
  }

  @Test
  void longSumsAndChainsResolve() {
    assertThat(last(define("x+".repeat(MANY) + "x"), 1)).isEqualTo(MANY + 1);
    int length = 20_000;
    String chain =
        IntStream.range(0, length)
            .mapToObj(i -> "definitions.d" + i + " = \"d" + (i + 1) + " + x\"\n")
            .collect(Collectors.joining());
    assertThat(
            last(
                Fixtures.resolve(
                    "parameters.x = \"normal(0, 1)\", "
                        + chain
                        + "definitions { d"
                        + length
                        + " = 0, all = d0 }"
                        + Fixtures.OBSERVED),
                1))
        .isEqualTo(length);
  }

  @Test
  void damagedModelsResolveOrAreRefusedAndRenderFaithfully() {
    Fixtures.resolve(MODEL);
    Random random = new Random(1);
    int resolved = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder(MODEL);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
      }
      ModelSource source = unlessRefused(text, () -> Fixtures.source(text.toString()));
      if (source != null) {
        assertThat(Fixtures.source(source.render()).render())
            .as("%s", text)
            .isEqualTo(source.render());
        resolved += unlessRefused(text, () -> Fixtures.resolve(source)) == null ? 0 : 1;
      }
    }
    assertThat(resolved).isPositive();
  }

  @Test
  void randomSettingsResolveOrAreRefused() {
    Random random = new Random(2);
    ModelSource source = Fixtures.source(MODEL);
    List<String> keys =
        List.of(
            "definitions.e",
            "parameters.c",
            "parameters.c.upper",
            "forces.u",
            "inputs.p",
            "dynamics",
            "states.w.initial",
            "observations.y",
            "indices.i",
            "inference.flow",
            "inference.seed",
            "data.file");
    int resolved = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String key = keys.get(random.nextInt(keys.size()));
      String value =
          random
              .ints(random.nextInt(6), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      resolved +=
          unlessRefused(key + "=" + value, () -> Fixtures.resolve(source.with(key, value))) == null
              ? 0
              : 1;
    }
    assertThat(resolved).isPositive();
  }

  @Test
  void randomArithmeticAgreesWithJava() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      Formula formula = formula(random, 4);
      assertThat(last(define(formula.text), 0.7))
          .as(formula.text)
          .isCloseTo(formula.value, within(1e-9 * (1 + Math.abs(formula.value))));
    }
  }

  /** Text with no more brackets than precedence needs, and its value at x = 0.7. */
  private record Formula(String text, int precedence, double value) {
    String atLeast(int needed) {
      return precedence >= needed ? text : "(" + text + ")";
    }
  }

  private static Formula formula(Random random, int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? new Formula("x", 4, 0.7) : new Formula("1.5", 4, 1.5);
    }
    Formula a = formula(random, random.nextInt(depth));
    Formula b = formula(random, depth - 1);
    return switch (random.nextInt(Math.abs(b.value) < 0.01 ? 5 : 6)) {
      case 0 -> new Formula(a.atLeast(0) + "+" + b.atLeast(1), 0, a.value + b.value);
      case 1 -> new Formula(a.atLeast(0) + "-" + b.atLeast(1), 0, a.value - b.value);
      case 2 -> new Formula(a.atLeast(1) + "*" + b.atLeast(2), 1, a.value * b.value);
      case 3 -> new Formula("-" + b.atLeast(2), 2, -b.value);
      case 4 -> new Formula(b.atLeast(4) + "^2", 3, b.value * b.value);
      default -> new Formula(a.atLeast(1) + "/" + b.atLeast(2), 1, a.value / b.value);
    };
  }

  private static <T> T unlessRefused(CharSequence input, Supplier<T> attempt) {
    try {
      return attempt.get();
    } catch (InputException e) {
      assertThat(e.getMessage()).as("%s", input).containsPattern("^(model.conf|--set|preset)");
      return null;
    } catch (RuntimeException e) {
      throw new AssertionError(input.toString(), e);
    }
  }
}
