package org.latentforce.internal.results.output;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Names for groups' folders that are safe, and distinct, on every file system. */
public final class FolderNames {
  private static final int LONGEST = 60;
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern UNSAFE = Pattern.compile("^-|[^A-Za-z0-9_-]+");
  private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  private FolderNames() {}

  /** The folder of each group. A group whose own name is safe has the first claim to it. */
  public static Map<String, String> of(List<String> groups) {
    Map<String, String> folders = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (String group : groups) {
      if (safe(group).equals(group) && taken.add(group.toLowerCase(Locale.ROOT))) {
        folders.put(group, group);
      }
    }
    Map<String, Integer> copies = new HashMap<>();
    for (String group : groups) {
      if (!folders.containsKey(group)) {
        String stem = safe(group);
        String name = stem;
        while (!taken.add(name.toLowerCase(Locale.ROOT))) {
          name = stem + "_" + (1 + copies.merge(stem, 1, Integer::sum));
        }
        folders.put(group, name);
      }
    }
    return folders;
  }

  /** Whether a name is one that a folder can have been given. */
  static boolean isSafe(String name) {
    return !name.isEmpty() && !UNSAFE.matcher(name).find();
  }

  private static String safe(String group) {
    String plain = ACCENTS.matcher(Normalizer.normalize(group, Normalizer.Form.NFD)).replaceAll("");
    String name = UNSAFE.matcher(plain).replaceAll("_");
    if (name.isEmpty() || name.equals("_")) {
      return "group";
    }
    return WINDOWS_DEVICE.matcher(name).matches()
        ? name + "_"
        : name.substring(0, Math.min(LONGEST, name.length()));
  }
}
