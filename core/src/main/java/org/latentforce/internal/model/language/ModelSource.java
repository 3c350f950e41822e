package org.latentforce.internal.model.language;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.FileNames;
import org.latentforce.internal.model.language.tree.HoconReader;
import org.latentforce.internal.model.language.tree.HoconWriter;
import org.latentforce.internal.model.language.tree.Limits;
import org.latentforce.internal.model.language.tree.ModelFiles;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.language.tree.Place;
import org.latentforce.internal.model.language.tree.Trees;

/**
 * A model as it was written, before any name is resolved. It is immutable. A file and a builder
 * make the same object, and two sources are equal if they {@link #render} alike.
 */
public final class ModelSource {
  private static final List<String> SECTIONS =
      List.of(
          "data",
          "mesh",
          "indices",
          "grid",
          "parameters",
          "matrices",
          "forces",
          "fields",
          "inputs",
          "definitions",
          "states",
          "structures",
          "dynamics",
          "events",
          "observations",
          "inference",
          Trees.VARIANTS);

  /** What a model is called among its variants. */
  public static final String BASE = "base";

  /** These end the names of files that the engine has worked out from the model. */
  static final String BASIS = " (basis)";

  static final String SETTING = " (setting)";

  /** The derived file that has the turns of its angles. */
  public static final String TURNS = "angles" + SETTING;

  /** No such file depends on these. */
  private static final List<String> INCIDENTAL = List.of("data", "mesh", "inference");

  /** The keys under {@code data} that say how a file becomes a table, which all variants share. */
  private static final List<String> READING =
      List.of("file", "sheet", "delimiter", "decimal", "encoding");

  /** Above the rank of every line that a file can have. */
  private static final int FIRST_ADDED_RANK = 2 * Limits.VALUES;

  private final Origin origin;
  private final Node.Block root;
  private final int nextRank;
  private final Map<String, byte[]> files;

  /**
   * A model as results hold it.
   *
   * @param model as it was fitted
   * @param text as it was written
   * @param files by the names that the first gives them
   */
  public record Extract(String model, String text, SortedMap<String, byte[]> files) {}

  /** Where a model came from. A built one, or a variant, has no text of its own. */
  private record Origin(
      String name, @Nullable Path base, HoconReader.@Nullable Document written, boolean saved) {}

  private ModelSource(Origin origin, Node.Block root, int nextRank, Map<String, byte[]> files) {
    this.origin = origin;
    this.root = root;
    this.nextRank = nextRank;
    this.files = files;
  }

  /** Reads a model file. */
  public static ModelSource read(Path file) {
    String name = String.valueOf(file.getFileName());
    return parse(
        ModelFiles.text(file, name),
        name,
        Objects.requireNonNullElse(file.getParent(), Path.of("")));
  }

  /**
   * Reads a model from its text.
   *
   * @param name what messages call it
   * @param base the folder that its paths start from; if null, they start from the working
   *     directory, and includes are refused
   */
  public static ModelSource parse(String text, String name, @Nullable Path base) {
    HoconReader.Document document = HoconReader.read(text, name, base);
    if (!document.repeats().isEmpty()) {
      throw new InputException(document.repeats().get(0));
    }
    return new ModelSource(
            new Origin(name, base, document, false), document.root(), FIRST_ADDED_RANK, Map.of())
        .withinLimit();
  }

  /**
   * A model from a saved fit. It reads no file: components get the given ones alone.
   *
   * @param rendered what {@link #render} gave
   * @param text what {@link #text} gave
   */
  public static ModelSource saved(
      String name, String rendered, String text, Map<String, byte[]> files) {
    Node.Block root = HoconReader.read(rendered, name, null).root();
    HoconReader.Document written;
    try {
      written = HoconReader.read(text, name, null);
    } catch (InputException e) {
      // It had includes. Messages cannot name its lines, and its variants cannot be told apart.
      written =
          root.entries().containsKey(Trees.VARIANTS)
              ? null
              : new HoconReader.Document(Node.Block.empty(root.place()), text, Map.of(), List.of());
    }
    return new ModelSource(
        new Origin(name, null, written, true),
        (Node.Block) Trees.placedAsIn(root, written == null ? null : written.root(), name),
        FIRST_ADDED_RANK,
        Map.copyOf(files));
  }

  /** A model with no entries, to {@link #put} them in. */
  public static ModelSource empty(String name) {
    return new ModelSource(
        new Origin(name, null, null, false),
        Node.Block.empty(new Place(name, 0)),
        FIRST_ADDED_RANK,
        Map.of());
  }

  /**
   * This model with one more entry, declared after the others. An entry that exists keeps its turn.
   *
   * @param key its parts, such as {@code [states, x, initial]}
   * @param value a string, number or boolean, or a list or an ordered map of such values
   */
  public ModelSource put(List<String> key, Object value) {
    Place place = new Place(origin.name(), nextRank);
    return set(key, node(value, place, key.size()), place);
  }

  /** This model after {@code --set KEY=VALUE}. The value {@code null} removes the key. */
  public ModelSource with(String key, String value) {
    return with(key, value, "--set " + key);
  }

  /** The same, for a change that messages call by another label, such as {@code --seed}. */
  public ModelSource with(String key, String value, String label) {
    Place place = new Place(label, nextRank);
    List<String> path = HoconReader.looseKey(key, label);
    for (Map.Entry<String, Node> section : root.entries().entrySet()) {
      if (!SECTIONS.contains(path.get(0))
          && !section.getKey().equals(Trees.VARIANTS)
          && section.getValue() instanceof Node.Block block
          && block.entries().containsKey(path.get(0))) {
        throw new InputException(
            "%s: a key begins with its section. Write %s.%s."
                .formatted(label, section.getKey(), key));
      }
    }
    return set(path, HoconReader.looseValue(value, place).orElse(null), place);
  }

  /** This model with one more change in a variant, given as for {@link #with}. */
  public ModelSource withVariant(String name, String key, String value) {
    Place place = new Place("variant " + Entry.quote(name), nextRank);
    return set(
            Stream.concat(
                    Stream.of(Trees.VARIANTS, name),
                    HoconReader.looseKey(key, place.label()).stream())
                .toList(),
            HoconReader.looseValue(value, place).orElse(new Node.Text(Trees.REMOVED, place)),
            place)
        .withinLimit();
  }

  /** This model with the content of files that it names, from {@link ResolvedModel#files}. */
  public ModelSource withFiles(Map<String, byte[]> contents) {
    Map<String, byte[]> all = new HashMap<>(files);
    contents.forEach((name, bytes) -> all.put(name, bytes.clone()));
    return new ModelSource(origin, root, nextRank, all);
  }

  /** Whether a file of some name is one that the engine has worked out from the model. */
  public static boolean isDerived(String name) {
    return name.endsWith(BASIS) || name.endsWith(SETTING);
  }

  /** What messages call it. */
  public String name() {
    return origin.name();
  }

  /**
   * The text as it was read, without its variants or later changes. A built model or a variant
   * gives its rendering.
   */
  public String text() {
    return origin.written() == null ? render() : origin.written().baseText();
  }

  /**
   * What results may hold of this model: no variants, and files' names without their folders.
   *
   * @param read the files that it took, from {@link ResolvedModel#files}
   */
  public Extract extract(Map<String, byte[]> read) {
    FileNames names = new FileNames(read.keySet());
    String model =
        HoconWriter.write(
            names.shorten(Trees.set(root, List.of(Trees.VARIANTS), null, root.place())));
    SortedMap<String, byte[]> renamed = new TreeMap<>();
    read.forEach((path, content) -> renamed.put(names.nameOf(path), content));
    HoconReader.Document written = origin.written();
    if (written == null) {
      return new Extract(model, model, renamed);
    }
    // The text also has the paths that later changes replaced.
    names.shorten(written.root());
    return new Extract(
        model, names.shortenText(written.baseText(), written.included().values()), renamed);
  }

  /** The files that it includes. */
  public List<Path> includes() {
    return origin.written() == null ? List.of() : List.copyOf(origin.written().included().keySet());
  }

  /** Where a file that it names lies. */
  public Path locate(String path) {
    return ModelFiles.locate(origin.base(), path, name());
  }

  /** Canonical HOCON, in declared order, with includes, substitutions and changes applied. */
  public String render() {
    return HoconWriter.write(root);
  }

  /** The keys under {@code data} and {@code mesh}, which are needed before the table is read. */
  public DataSettings data() {
    return DataSection.read(Entry.root(tree()), origin.base());
  }

  /** The names of its variants, in declared order after {@link #BASE}. */
  public List<String> variants() {
    Entry section = Entry.root(root).section(Trees.VARIANTS);
    for (Entry variant : section.children()) {
      if (variant.name().equals(BASE)) {
        throw variant.fault("has the name of the model itself", "Call it something else.");
      }
      variant.allowing(SECTIONS.subList(0, SECTIONS.indexOf(Trees.VARIANTS)));
      Optional<Entry> reading =
          variant
              .find("data")
              .flatMap(
                  data -> READING.stream().flatMap(key -> data.find(key).stream()).findFirst());
      if (reading.isPresent()) {
        throw reading
            .get()
            .fault(
                "would change the table",
                "Variants are compared on the same data, so set it outside them.");
      }
    }
    return Stream.concat(Stream.of(BASE), section.children().stream().map(Entry::name)).toList();
  }

  /** One of the {@link #variants}, as a model that has none. */
  public ModelSource variant(String name) {
    if (!variants().contains(name)) {
      throw new InputException(
          "%s: there is no variant %s. %s"
              .formatted(name(), Entry.quote(name), Spelling.choices(name, variants())));
    }
    Node.Block changes = (Node.Block) Entry.root(root).section(Trees.VARIANTS).section(name).node();
    Origin own =
        name.equals(BASE) ? origin : new Origin(name(), origin.base(), null, origin.saved());
    return new ModelSource(own, Trees.overlay(root, changes), nextRank, files);
  }

  /** This model without an entry of a section, if it has that one. */
  public ModelSource without(String section, String name) {
    return set(List.of(section, name), null, root.place());
  }

  /** The tree of the model itself, whose sections are all known ones. */
  Node.Block tree() {
    Entry.root(root).allowing(SECTIONS);
    return variant(BASE).root;
  }

  private ModelSource withinLimit() {
    if (root.entries().get(Trees.VARIANTS) instanceof Node.Block all
        && all.entries().size() > Limits.VARIANTS) {
      throw Limits.exceeded(all.place().label(), Limits.VARIANTS, "variants");
    }
    return this;
  }

  /** The content that a saved fit holds under a name. */
  Optional<byte[]> kept(String name) {
    return Optional.ofNullable(files.get(name)).map(byte[]::clone);
  }

  byte[] file(String name, String place) {
    byte[] kept = files.get(name);
    if (kept == null && origin.saved()) {
      throw new InputException(
          place + ": the saved fit does not hold " + Entry.quote(name) + ". Fit the model again.");
    }
    return kept != null
        ? kept.clone()
        : ModelFiles.bytes(ModelFiles.locate(origin.base(), name, place), Limits.FILE_BYTES, place);
  }

  private ModelSource set(List<String> key, @Nullable Node value, Place place) {
    Map<String, byte[]> valid =
        Maps.filterKeys(files, name -> INCIDENTAL.contains(key.get(0)) || !isDerived(name));
    return new ModelSource(
        origin, Trees.set(root, key, value, place), nextRank + 1, Map.copyOf(valid));
  }

  private static Node node(Object value, Place place, int depth) {
    if (depth > Limits.NESTING) {
      throw Limits.exceeded(place.label(), Limits.NESTING, "levels of nesting");
    }
    if (value instanceof List<?> list) {
      return new Node.Items(
          list.stream().map(item -> node(item, place, depth + 1)).toList(), place);
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      map.forEach((key, each) -> entries.put(key.toString(), node(each, place, depth + 1)));
      return new Node.Block(entries, place);
    }
    boolean infinite = value instanceof Number number && Double.isInfinite(number.doubleValue());
    return new Node.Text(
        infinite ? value.toString().replace("Infinity", "inf") : value.toString(), place);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelSource source && render().equals(source.render());
  }

  @Override
  public int hashCode() {
    return render().hashCode();
  }

  @Override
  public String toString() {
    return render();
  }
}
