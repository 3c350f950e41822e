package org.latentforce.plugin.iaf;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What this JVM can do quickly. */
final class Processor {
  /** Whether multiply-add is one instruction. Where it is not, {@link Math#fma} is very slow. */
  static final boolean FUSED = option("UseFMA").equals("true");

  /** Whether the Vector API is present and wanted, with the compiler that makes it fast. */
  static final boolean VECTORS =
      FUSED
          && has("jdk.incubator.vector.Vector")
          && !"false".equals(System.getProperty("latentforce.vector"))
          && option("UseCompiler").equals("true")
          && option("TieredStopAtLevel").equals("4")
          && !option("UseJVMCICompiler").equals("true")
          && !option("EnableVectorSupport").equals("false")
          && !System.getProperty("java.vm.info", "").contains("emulated-client");

  private Processor() {}

  /**
   * Asks for a class, since its module may have been added outside the boot layer. It then reads
   * that module, as the descriptor cannot require an incubating one without a warning in each
   * host's build.
   */
  private static boolean has(String type) {
    try {
      Class<?> found = Class.forName(type, false, ClassLoader.getPlatformClassLoader());
      Processor.class.getModule().addReads(found.getModule());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** A HotSpot option's value, or nothing on another JVM. */
  private static String option(String name) {
    if (!has("com.sun.management.HotSpotDiagnosticMXBean")) {
      return "";
    }
    try {
      var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null ? "" : options.getVMOption(name).getValue();
    } catch (IllegalArgumentException unknown) {
      return "";
    }
  }
}
