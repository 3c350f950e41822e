package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Event;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Transition;

/** What every {@link Plugin} must do. */
public abstract class PluginContract {
  static final String NAME = "[a-z][a-z0-9_]*";
  private static final int LEVEL_OF_SAMPLERS = 3;
  private static final List<Class<?>> ARGUMENT_TYPES =
      List.of(
          Real.class,
          Double.class,
          Integer.class,
          Boolean.class,
          String.class,
          byte[].class,
          Matrix.class,
          Distribution.class,
          JointDistribution.class,
          Bijector.class,
          ForcePrior.class,
          Dynamics.class,
          Event.class,
          Transition.class,
          ParameterPosterior.class,
          PathFlow.class,
          Conditioner.class,
          Sampler.class);

  /** For subclasses. */
  protected PluginContract() {}

  /** {@return the plugin to test} */
  protected abstract Plugin plugin();

  @Test
  void isNamedInItsServiceFile() {
    Class<?> type = plugin().getClass();
    List<String> named =
        ServiceLoader.load(Plugin.class, type.getClassLoader()).stream()
            .map(provider -> provider.type().getName())
            .toList();
    assertThat(named)
        .as("the classes in META-INF/services/%s", Plugin.class.getName())
        .contains(type.getName());
    assertThat(Modifier.isPublic(type.getModifiers())).as("the plugin's class is public").isTrue();
  }

  @Test
  void needsALevelThatExists() {
    assertThat(plugin().requiredLevel()).as("the required level").isBetween(1, Plugin.SPI_LEVEL);
  }

  @Test
  void namesAreWellFormedAndDistinct() {
    for (List<? extends Factory<?>> kind : kinds()) {
      assertNames("the names of one kind of component", kind.stream().map(Factory::name).toList());
      for (Factory<?> factory : kind) {
        assertNames(
            "the arguments of " + factory.name(),
            factory.arguments().stream().map(Argument::name).toList());
      }
    }
    assertNames("the presets", plugin().presets().stream().map(Preset::name).toList());
  }

  @Test
  void everythingHasHelp() {
    for (Factory<?> factory : factories()) {
      assertThat(factory.help()).as("the help of %s", factory.name()).isNotBlank();
      for (Argument<?> argument : factory.arguments()) {
        assertThat(argument.help())
            .as("the help of %s in %s", argument.name(), factory.name())
            .isNotBlank();
      }
    }
    for (Preset preset : plugin().presets()) {
      assertThat(preset.help()).as("the help of the preset %s", preset.name()).isNotBlank();
    }
  }

  @Test
  void argumentsHaveSupportedTypes() {
    for (Factory<?> factory : factories()) {
      for (Argument<?> argument : factory.arguments()) {
        assertThat(argument.type())
            .as("the type of %s in %s", argument.name(), factory.name())
            .isIn(ARGUMENT_TYPES);
      }
    }
  }

  @Test
  void samplersAndChecksCanBeReached() {
    Plugin plugin = plugin();
    assertThat(plugin.samplers().stream().map(Factory::name))
        .as("the names of the samplers, which the engine's own methods would hide")
        .doesNotContain("auto", "vi");
    for (Factory<?> check : plugin.checks()) {
      assertThat(check.arguments())
          .as("the arguments of the check %s, which no model can give", check.name())
          .isEmpty();
    }
    if (!plugin.samplers().isEmpty() || !plugin.checks().isEmpty()) {
      assertThat(plugin.requiredLevel())
          .as("the required level, without which an older engine would ignore them in silence")
          .isGreaterThanOrEqualTo(LEVEL_OF_SAMPLERS);
    }
  }

  @Test
  void settingsThatTheEngineChangesHaveDefaults() {
    for (Factory<?> factory : factories()) {
      for (Argument<?> argument : factory.arguments()) {
        if (argument.isRefined() || argument.isWidened()) {
          assertThat(argument.fallback())
              .as("the default of %s in %s", argument.name(), factory.name())
              .isPresent();
        }
      }
    }
  }

  private static void assertNames(String what, List<String> names) {
    assertThat(names)
        .as(what)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches(NAME), "lower case with underscores");
  }

  private List<Factory<?>> factories() {
    return kinds().stream().<Factory<?>>flatMap(List::stream).toList();
  }

  private List<List<? extends Factory<?>>> kinds() {
    Plugin plugin = plugin();
    return List.of(
        plugin.distributions(),
        plugin.jointDistributions(),
        plugin.bijectors(),
        plugin.functions(),
        plugin.forcePriors(),
        plugin.spatialKernels(),
        plugin.dynamics(),
        plugin.events(),
        plugin.transitions(),
        plugin.parameterPosteriors(),
        plugin.pathFlows(),
        plugin.conditioners(),
        plugin.tableReaders(),
        plugin.samplers(),
        plugin.checks());
  }
}
