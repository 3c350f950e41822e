package org.latentforce.internal.results.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FolderNamesTest {
  @Test
  void aSafeNameKeepsItsFolderEvenIfItComesLater() {
    assertThat(FolderNames.of(List.of("a b", "a_b", "Zürich", "NUL", "..", "groups.csv")))
        .isEqualTo(
            Map.of(
                "a b",
                "a_b_2",
                "a_b",
                "a_b",
                "Zürich",
                "Zurich",
                "NUL",
                "NUL_",
                "..",
                "group",
                "groups.csv",
                "groups_csv"));
  }

  @Test
  void anyNamesGetSafeFoldersThatDifferInMoreThanCase() {
    Random random = new Random(1);
    String alphabet = "aA2_-./\\: é字\n";
    List<String> groups =
        Stream.generate(
                () ->
                    random
                        .ints(random.nextInt(5), 0, alphabet.length())
                        .mapToObj(
                            i ->
                                alphabet
                                    .substring(i, i + 1)
                                    .repeat(random.nextInt(20) == 0 ? 300 : 1))
                        .collect(Collectors.joining()))
            .limit(3000)
            .distinct()
            .toList();
    assertThat(FolderNames.of(groups).values().stream().map(name -> name.toLowerCase(Locale.ROOT)))
        .hasSameSizeAs(groups)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("\\w[\\w-]{0,70}"));
  }
}
