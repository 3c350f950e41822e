package org.latentforce.internal.model.components;

import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import org.latentforce.spi.Plugin;

/**
 * A plugin and its origin.
 *
 * @param jar the path of the jar or folder that holds its class
 * @param version its manifest's Implementation-Version, its module's version, or "unknown"
 */
public record LoadedPlugin(Plugin plugin, String jar, String version) {
  private static final String UNKNOWN = "unknown";

  /** A plugin, with the origin that its class states. */
  public static LoadedPlugin of(Plugin plugin) {
    Class<?> type = plugin.getClass();
    return new LoadedPlugin(plugin, location(type), Versions.of(type).orElse(UNKNOWN));
  }

  /** The name of the plugin's class. */
  public String name() {
    return plugin.getClass().getName();
  }

  /** The plugin and its jar, for messages. */
  public String describe() {
    return name() + " in " + jar;
  }

  private static String location(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    if (url == null) {
      return UNKNOWN;
    }
    try {
      return url.getProtocol().equals("file") ? Path.of(url.toURI()).toString() : url.toString();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return url.toString();
    }
  }
}
