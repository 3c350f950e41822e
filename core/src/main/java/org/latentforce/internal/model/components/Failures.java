package org.latentforce.internal.model.components;

import java.util.Objects;
import org.latentforce.spi.Plugin;

/** Puts a plugin's failure into words, with a cure. */
public final class Failures {
  /** What the names of the SPI's classes begin with. */
  public static final String SPI = Plugin.class.getPackageName() + ".";

  private static final int DEEPEST_CAUSE = 20;

  private Failures() {}

  public static String explain(Throwable failure) {
    Throwable root = failure;
    for (int i = 0; i < DEEPEST_CAUSE && root.getCause() != null; i++) {
      root = root.getCause();
    }
    String detail = Objects.toString(root.getMessage(), root.getClass().getName());
    if (root instanceof UnsupportedClassVersionError) {
      return "it was compiled for a newer Java than "
          + Runtime.version().feature()
          + ". Use a newer Java, or rebuild it for this one.";
    }
    boolean missing =
        root instanceof ClassNotFoundException || root instanceof NoClassDefFoundError;
    String member = detail.replace('/', '.');
    if ((missing && member.startsWith(SPI))
        || (root instanceof IncompatibleClassChangeError && member.contains(SPI))) {
      return "it needs " + member + ", which this SPI lacks. Upgrade Latentforce.";
    }
    if (missing) {
      return "the class "
          + member
          + " is missing. Put the plugin and the jars that it needs together in one sub-folder of the plugin folder.";
    }
    return root.getClass().getSimpleName() + ": " + detail + ". Tell the plugin's author.";
  }
}
