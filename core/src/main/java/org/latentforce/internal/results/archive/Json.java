package org.latentforce.internal.results.archive;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** JSON trees to and from text, without Gson's reflection, which is slow to load. */
public final class Json {
  private Json() {}

  public static String print(JsonElement tree) {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      print(tree, writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  public static JsonObject object(Map<String, String> entries) {
    JsonObject object = new JsonObject();
    new TreeMap<>(entries).forEach(object::addProperty);
    return object;
  }

  public static JsonArray array(Collection<String> items) {
    JsonArray array = new JsonArray();
    items.forEach(array::add);
    return array;
  }

  public static <T> JsonArray array(List<T> items, Function<T, JsonElement> form) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(form.apply(item)));
    return array;
  }

  /** A member that must be there. */
  public static JsonElement member(JsonElement object, String key) {
    JsonElement member = object.getAsJsonObject().get(key);
    if (member == null) {
      throw new JsonParseException("'" + key + "' is missing");
    }
    return member;
  }

  public static String text(JsonElement object, String key) {
    return member(object, key).getAsString();
  }

  public static List<String> list(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  public static Map<String, String> map(JsonElement object) {
    Map<String, String> map = new TreeMap<>();
    object.getAsJsonObject().asMap().forEach((key, value) -> map.put(key, value.getAsString()));
    return map;
  }

  private static void print(JsonElement tree, JsonWriter writer) throws IOException {
    if (tree instanceof JsonObject object) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> member : object.entrySet()) {
        print(member.getValue(), writer.name(member.getKey()));
      }
      writer.endObject();
    } else if (tree instanceof JsonArray array) {
      writer.beginArray();
      for (JsonElement item : array) {
        print(item, writer);
      }
      writer.endArray();
    } else if (tree instanceof JsonPrimitive value
        && value.isNumber()
        && !Double.isFinite(value.getAsDouble())) {
      writer.nullValue();
    } else {
      writer.jsonValue(tree.toString());
    }
  }
}
