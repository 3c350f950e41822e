package org.latentforce.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that is damaged, or that a small heap cannot hold, is refused in one message. */
@Tag("long")
class LargeFilesIT {
  private static final byte[] MEGABYTE = "0,1\n".repeat(250_000).getBytes(UTF_8);

  @TempDir Path folder;

  @Test
  void aGzipThatExpandsToGigabytes() throws Exception {
    Path member = folder.resolve("member.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(member))) {
      out.write(MEGABYTE);
    }
    try (OutputStream out = Files.newOutputStream(folder.resolve("data"))) {
      repeat(out, Files.readAllBytes(member), 3000);
    }
    assertThat(refusal("")).containsPattern("limit of [\\d,]+ bytes when unpacked");
  }

  @Test
  void aWorkbookThatExpandsBeyondTheHeap() throws Exception {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("data")))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      repeat(zip, MEGABYTE, 300);
    }
    assertThat(refusal("")).containsPattern("limit of [\\d,]+ bytes when unpacked");
  }

  @Test
  void damageIsReportedOnceAndNeverLogged() throws Exception {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("data")))) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.write("<Types".getBytes(UTF_8));
    }
    assertThat(refusal("")).contains("it is damaged").doesNotContain("Exception", "FATAL", "Log4j");
  }

  @Test
  void aMatrixOfNineMillionEntries() throws Exception {
    try (OutputStream out = Files.newOutputStream(folder.resolve("k.csv"))) {
      repeat(out, ("1,".repeat(2999) + "1\n").getBytes(UTF_8), 3000);
    }
    assertThat(refusal("matrices.K.file = k.csv\ndefinitions.k = K_1_1"))
        .containsPattern("k.csv: the matrix is over the limit of [\\d,]+ entries");
  }

  private static void repeat(OutputStream out, byte[] bytes, int times) throws IOException {
    for (int i = 0; i < times; i++) {
      out.write(bytes);
    }
  }

  private String refusal(String more) throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            "data.file = data\nparameters.m = \"normal(0, 1)\"\nobservations.y = \"normal(m, 1)\"\n"
                + more);
    Path output = folder.resolve("output.txt");
    Process lfm =
        new ProcessBuilder(
                Ran.words(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-Xmx256m",
                    "-jar",
                    Manual.ROOT.resolve("dist/target/latentforce/lib/latentforce.jar"),
                    "check",
                    model))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(lfm.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      lfm.destroy();
    }
    assertThat(lfm.exitValue()).as(Files.readString(output)).isEqualTo(2);
    return Files.readString(output).replaceAll("\\s+", " ");
  }
}
