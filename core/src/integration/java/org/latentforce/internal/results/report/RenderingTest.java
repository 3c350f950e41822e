package org.latentforce.internal.results.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report as real programs draw it. */
class RenderingTest {
  private static final String POLICY = "style-src 'unsafe-inline'\">";

  /**
   * Lets scripts run, so that only escaping stops an injected one. The policy still refuses every
   * request, and each refusal is counted.
   */
  private static final String WATCHED =
      "style-src 'unsafe-inline'; script-src 'unsafe-inline'\"><script>requests = 0;"
          + " addEventListener('securitypolicyviolation', () => requests++)</script>";

  @TempDir Path folder;

  @BeforeEach
  void writeReport() throws Exception {
    Files.createDirectory(folder.resolve("figures"));
    for (Map.Entry<String, String> file : Fits.report(Fits.awkward()).entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  @Test
  void chromiumLaysThePageOutOnADeskAndOnAPhone() throws Exception {
    String chromium = find("chromium", "chromium-browser", "google-chrome");
    String page = Files.readString(folder.resolve(Report.PAGE));
    assertThat(page).contains(POLICY);
    String watched = page.replace(POLICY, WATCHED);
    Files.writeString(folder.resolve(Report.PAGE), watched);
    String faults =
        Fits.SCRIPT + "<img src=\"absent.png\"><hr style=\"width: 900px\"><figure></figure>";
    Files.writeString(
        folder.resolve("control.html"), watched.replace("</main>", faults + "</main>"));

    JsonObject found = probe(chromium);
    for (String screen : List.of("desk", "phone")) {
      JsonObject seen = found.getAsJsonObject(screen);
      assertThat(seen.get("figures").getAsInt())
          .isEqualTo(page.split("<figure>").length - 1)
          .isPositive();
      assertThat(seen.get("showsMarkup").getAsBoolean()).isTrue();
      for (String count : List.of("blank", "overflow", "requests", "ran")) {
        assertThat(seen.get(count).getAsInt()).as("%s: %s", screen, count).isZero();
        assertThat(found.getAsJsonObject("control").get(count).getAsInt())
            .as("control: %s", count)
            .isPositive();
      }
    }
    for (String frame : List.of("desk", "phone", "figure")) {
      JsonObject seen = found.getAsJsonObject(frame);
      assertThat(seen.get("pictures").getAsInt()).as(frame).isPositive();
      for (String fault : List.of("clipped", "overlapping", "tiny")) {
        assertThat(seen.getAsJsonArray(fault)).as("%s: %s text", frame, fault).isEmpty();
      }
    }
  }

  @Test
  void rsvgDrawsAFigureWithItsBandAndItsData() throws Exception {
    Path picture =
        run(List.of(find("rsvg-convert"), folder.resolve("figures/path-x.svg").toString()));
    BufferedImage image = ImageIO.read(picture.toFile());
    // Below the legend and the titles. The band is 22% of #0072b2 on white.
    int[] pixels =
        image.getRGB(0, 50, image.getWidth(), image.getHeight() - 50, null, 0, image.getWidth());
    assertThat(count(pixels, 0xc7e0ee)).isGreaterThan(2000);
    assertThat(count(pixels, 0x1a1a1a)).isGreaterThan(16 * 5);
  }

  private JsonObject probe(String chromium) throws Exception {
    try (InputStream in = getClass().getResourceAsStream("probe.html")) {
      Files.copy(in, folder.resolve("probe.html"));
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--allow-file-access-from-files",
                "--virtual-time-budget=5000",
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(folder.resolve("probe.html").toUri().toString());
    String dom = Files.readString(run(command));
    assertThat(dom).contains("<pre id=\"found\">{");
    return JsonParser.parseString(dom.substring(dom.indexOf('{'), dom.indexOf("</pre>")))
        .getAsJsonObject();
  }

  /** Returns the file that holds the standard output. */
  private Path run(List<String> command) throws Exception {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command.get(0)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
    return output;
  }

  private static String find(String... names) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(place -> Arrays.stream(names).map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), "Skipped: " + names[0] + " is not on the PATH.");
    return found.get().toString();
  }

  private static long count(int[] pixels, int colour) {
    return Arrays.stream(pixels)
        .filter(
            pixel ->
                Math.abs((pixel >> 16 & 255) - (colour >> 16)) < 4
                    && Math.abs((pixel & 255) - (colour & 255)) < 4)
        .count();
  }
}
