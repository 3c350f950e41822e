package org.latentforce.internal.results.migration;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.latentforce.internal.results.archive.Json;

/** Gives the manifest of an earlier format the keys of today's. */
public final class Manifests {
  private Manifests() {}

  /**
   * Adds them in place. The format keeps its number, which says how the other entries are laid out.
   */
  public static void upgrade(JsonObject manifest, int format) {
    if (format < 2) {
      JsonObject integration = new JsonObject();
      integration.addProperty("stiff", false);
      integration.addProperty("parts", 1);
      integration.addProperty("exact_switches", false);
      integration.add("reasons", new JsonArray());
      manifest.add("integration", integration);
    }
    if (format < 3) {
      // A fit of format 1 that was saved again in format 2 is told by its approximate switches.
      boolean exact =
          Json.member(Json.member(manifest, "integration"), "exact_switches").getAsBoolean();
      manifest.addProperty("edition", exact ? 2 : 1);
    }
  }
}
