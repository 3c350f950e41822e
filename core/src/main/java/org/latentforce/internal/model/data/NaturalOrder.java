package org.latentforce.internal.model.data;

/** Orders names as people do, so that {@code rat 2} comes before {@code rat 10}. */
final class NaturalOrder {
  private NaturalOrder() {}

  static int compare(String a, String b) {
    int order = key(a).compareTo(key(b));
    return order != 0 ? order : a.compareTo(b);
  }

  /** Each run of digits loses its leading zeros and is preceded by its length. */
  private static String key(String name) {
    StringBuilder key = new StringBuilder();
    int at = 0;
    while (at < name.length()) {
      int end = at;
      while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
        end++;
      }
      if (end == at) {
        key.append(Character.toLowerCase(name.charAt(at++)));
        continue;
      }
      while (at < end && name.charAt(at) == '0') {
        at++;
      }
      key.append('0').append((char) (end - at)).append(name, at, end);
      at = end;
    }
    return key.toString();
  }
}
