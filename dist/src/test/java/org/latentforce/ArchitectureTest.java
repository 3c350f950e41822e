package org.latentforce;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.inject.Guice;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latentforce.internal.compiler.kernel.WarmUp;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.TextTable;
import org.latentforce.internal.wiring.Engine;

/** Dependencies run one way, between modules and between packages. */
class ArchitectureTest {
  private static final Path ROOT = Path.of(System.getProperty("latentforce.root"));
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.latentforce");

  /** The wings and their packages. Each may use only those before it. */
  private static final List<String> ORDER =
      Stream.of(
              wing("compiler", "expression kernel algebra"),
              wing("model", "symbolic timing components table data language system stepper"),
              wing(
                  "engine",
                  "statistics posterior guide approximation search training sampling study refinement checks loop"),
              wing("analysis", "prediction criticism scoring comparison"),
              wing("results", "archive migration store chart report output review"),
              Stream.of("wiring", "cli"))
          .flatMap(packages -> packages)
          .toList();

  private static Stream<String> wing(String name, String packages) {
    return Splitter.on(' ').splitToStream(packages).map(each -> name + "." + each);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void internalPackagesKeepTheirOrder() {
    classes()
        .that()
        .resideInAPackage("org.latentforce.internal..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(
            ORDER.stream()
                .map(name -> "org.latentforce.internal." + name + "..")
                .toArray(String[]::new))
        .check(CLASSES);
    for (int i = 0; i < ORDER.size() - 1; i++) {
      String[] later =
          ORDER.stream()
              .skip(i + 1)
              .map(name -> "org.latentforce.internal." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.latentforce.internal." + ORDER.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  /** It shares only the forms of numbers, tables and spellings, and an early start for the JIT. */
  @Test
  void theCommandLineIsAClientOfTheFacade() {
    classes()
        .that()
        .resideInAPackage("org.latentforce.internal.cli")
        .should()
        .onlyDependOnClassesThat(
            resideInAPackage("org.latentforce.internal.cli")
                .or(resideOutsideOfPackage("org.latentforce.internal.."))
                .or(belongToAnyOf(Digits.class, TextTable.class, Spelling.class, WarmUp.class)))
        .check(CLASSES);
  }

  /**
   * A class that has moved would otherwise lose its tuning, and the product its speed, in silence.
   */
  @Test
  void everyMethodThatTheLauncherTunesExists() throws IOException {
    List<MatchResult> tuned =
        Pattern.compile("(org\\.latentforce[\\w.*]+)::([\\w*]+)")
            .matcher(Files.readString(ROOT.resolve("dist/src/main/tree/lib/jvm.options")))
            .results()
            .toList();
    assertThat(tuned).isNotEmpty();
    for (MatchResult each : tuned) {
      assertThat(
              CLASSES.stream()
                  .filter(type -> type.getName().matches(each.group(1).replace("*", ".*")))
                  .flatMap(type -> type.getMethods().stream()))
          .as(each.group())
          .anyMatch(method -> method.getName().matches(each.group(2).replace("*", ".*")));
    }
  }

  @Test
  void onlyTheEngineMakesAnInjector() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Engine.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Guice.class)
        .check(CLASSES);
  }

  @Test
  void theSpiNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("org.latentforce.spi")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.latentforce.spi", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theFacadeShowsNoInternalType() {
    List<JavaClass> facade =
        CLASSES.that(resideInAPackage("org.latentforce")).stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertThat(facade).isNotEmpty();
    facade.stream()
        .flatMap(type -> type.getMembers().stream())
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .forEach(
            member ->
                assertThat(member.getAllInvolvedRawTypes())
                    .as(member.getFullName())
                    .noneMatch(type -> type.getPackageName().contains(".internal")));
  }

  /** The sources are read as text, so that modules which dist does not use are covered too. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "api; org\\.latentforce\\.(?!spi)",
        "core; org\\.latentforce\\.(plugin|testkit|tribuo|spark|nd4j)|System\\.(out|err|exit)",
        "plugins/standard; org\\.latentforce\\.(?!spi|plugin)",
        "plugins/tables; org\\.latentforce\\.(?!spi|plugin\\.tables)",
        "plugins/local-iaf; org\\.latentforce\\.(?!spi|plugin\\.iaf)",
        "plugins/dl4j; org\\.latentforce\\.internal",
        "plugins/tribuo; org\\.latentforce\\.(internal|plugin)",
        "plugins/spark; org\\.latentforce\\.(internal|plugin)",
        "dist; org\\.latentforce\\.plugin\\."
      })
  void aModuleNamesNothingThatItMayNot(String module, String forbidden) throws IOException {
    Pattern pattern = Pattern.compile(forbidden);
    try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readAllLines(file))
            .as(file.toString())
            .noneMatch(line -> pattern.matcher(line).find());
      }
    }
  }

  @Test
  void vectorCodeStaysInClassesThatAreLoadedOnlyWithItsModule() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.(VectorLoops|VectorFunctions|VectorKernels|VectorProducts)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(CLASSES);
  }
}
