package org.latentforce.internal.results.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  private static final int REFUSED = 7;

  @TempDir Path folder;

  @Test
  void runsThatAreRefusedInThisProcessLeaveItHeldAgainstOthers() throws Exception {
    URL[] classes = {FolderLock.class.getProtectionDomain().getCodeSource().getLocation()};
    try (FolderLock first = FolderLock.take(folder).orElseThrow();
        URLClassLoader copy = new URLClassLoader(classes, null)) {
      Method take =
          copy.loadClass(FolderLock.class.getName()).getDeclaredMethod("take", Path.class);
      take.setAccessible(true);

      assertThat(FolderLock.take(folder)).isEmpty();
      assertThat((Optional<?>) take.invoke(null, folder)).isEmpty();
      assertThat(FolderLock.take(folder)).isEmpty();
      assertThat(first.isHeld()).isTrue();
      assertThat(anotherProcess()).isEqualTo(REFUSED);
    }
    assertThat(anotherProcess()).isZero();
  }

  private int anotherProcess() throws IOException, InterruptedException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Rival.class.getName(),
            folder.toString())
        .start()
        .waitFor();
  }

  /** Tries for the lock of a folder. */
  static final class Rival {
    private Rival() {}

    public static void main(String[] args) throws IOException {
      System.exit(FolderLock.take(Path.of(args[0])).isPresent() ? 0 : REFUSED);
    }
  }
}
