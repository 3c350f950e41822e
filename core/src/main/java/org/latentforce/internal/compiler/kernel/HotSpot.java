package org.latentforce.internal.compiler.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the options of this JVM let it compile. */
final class HotSpot {
  private HotSpot() {}

  /**
   * Whether the Vector API's operations become single instructions. Only the C2 compiler makes them
   * so, and multiply-add only if it may be fused. Otherwise they are far slower than plain loops.
   */
  static boolean compilesVectors() {
    return option("UseFMA").equals("true")
        && option("UseCompiler").equals("true")
        && option("TieredStopAtLevel").equals("4")
        && !option("UseJVMCICompiler").equals("true")
        && !option("EnableVectorSupport").equals("false")
        && !System.getProperty("java.vm.info", "").contains("emulated-client");
  }

  /** An option's value, or nothing if this JVM has no such option or no way to ask. */
  private static String option(String name) {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return "";
    }
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (IllegalArgumentException unknown) {
      return "";
    }
  }
}
