package org.latentforce.internal.model.language;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.data.RowDoubt;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Parser;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** What one resolution has learnt so far: the declared names, their values and their uses. */
final class Context {
  private static final Map<String, String> RESERVED =
      Map.of("t", "the time", "pi", "the constant π", "inf", "infinity");

  private final ModelSource source;
  private final Registry registry;
  private final @Nullable Columns columns;
  private final Map<List<Object>, Space.Probe> probes = new LinkedHashMap<>();
  private final Rules rules;
  private final Tracer folder = new Tracer();
  private final Real time = Real.variable();
  private final Map<String, Entry> declared = new LinkedHashMap<>();
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Map<String, String> firstEntries = new HashMap<>();
  private final Map<String, Entry> uses = new HashMap<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final Map<Map.Entry<String, Double>, Boolean> shown = new HashMap<>();

  private final List<Use> components = new ArrayList<>();

  private final Map<Integer, Space.Diffusivity> diffusivities = new LinkedHashMap<>();

  private final Map<String, Integer> settingCounts = new HashMap<>();
  private final List<OpenSetting> openSettings = new ArrayList<>();
  private final HiddenStates hidden = new HiddenStates(this);
  private final Domains domains = new Domains(this);
  private @Nullable Matrices matrices;
  private final Faces faces = new Faces(this);
  private final Map<Real, Level> symbols = new HashMap<>();

  record Value(Real real, Level level) {}

  Context(ModelSource source, Registry registry, @Nullable Columns columns, Rules rules) {
    this.rules = rules;
    this.source = source;
    this.registry = registry;
    this.columns = columns;
    define("t", time, Level.SIGNAL);
    define("pi", Real.of(Math.PI), Level.CONSTANT);
    define("inf", Real.of(Double.POSITIVE_INFINITY), Level.CONSTANT);
  }

  Registry registry() {
    return registry;
  }

  Rules rules() {
    return rules;
  }

  Real time() {
    return time;
  }

  /** Claims an entry's name. */
  void declare(Entry entry) {
    String name = entry.name();
    if (!Parser.isName(name) || name.endsWith("__")) {
      throw entry.fault(
          "is not a valid name",
          name.endsWith("'")
              ? "Declare the state without primes, and list its initial values, lowest derivative first."
              : "Use letters, digits and underscores. Start with a letter, and do not end with '__'.");
    }
    if (RESERVED.containsKey(name)) {
      throw entry.fault("takes the name that is reserved for " + RESERVED.get(name), "Rename it.");
    }
    Entry rival = declared.putIfAbsent(name, entry);
    if (rival != null) {
      throw entry.fault(
          "has the same name as " + rival.key() + " at " + rival.place(), "Rename one of them.");
    }
  }

  /** Claims a matrix's name, which has no value of its own. */
  void declareMatrix(Entry entry, String firstEntry) {
    declare(entry);
    firstEntries.put(entry.name(), firstEntry);
  }

  /** The name of a matrix's first entry, if there is a matrix of some name. */
  Optional<String> firstEntry(String matrix) {
    return Optional.ofNullable(firstEntries.get(matrix));
  }

  Optional<Entry> declaration(String name) {
    return Optional.ofNullable(declared.get(name));
  }

  Real define(String name, Real real, Level level) {
    values.put(name, new Value(real, level));
    if (real.operator() == Real.Operator.VARIABLE) {
      symbols.putIfAbsent(real, level);
    }
    return real;
  }

  Value value(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  /** A name's value, noting where it is used. */
  Optional<Value> use(String name, Entry user) {
    uses.putIfAbsent(name, user);
    return Optional.ofNullable(values.get(name));
  }

  Optional<Entry> firstUse(String name) {
    return Optional.ofNullable(uses.get(name));
  }

  Set<String> names() {
    Set<String> names = new LinkedHashSet<>(declared.keySet());
    names.addAll(values.keySet());
    return names;
  }

  /** A constant if the formula has one value, and otherwise the formula itself. */
  Real fold(Real formula) {
    int node = folder.node(formula);
    return folder.graph().isConstant(node) ? folder.real(node) : formula;
  }

  Support fold(Support support) {
    return new Support(fold(support.lower()), fold(support.upper()), support.integer());
  }

  /** A number that two formulas share if they are written alike. */
  int identity(Real formula) {
    return folder.node(formula);
  }

  boolean usesAny(Real formula, List<Real> symbols) {
    return folder.uses(List.of(formula), symbols);
  }

  boolean usesOnly(Real formula, List<Real> symbols) {
    return folder.usesOnly(formula, symbols);
  }

  /** Whether a name stands for one state. */
  boolean isState(String name) {
    return values.containsKey(name) && symbols.get(value(name).real()) == Level.STATE;
  }

  /** The states in a formula, and any other symbols that have no name, such as hidden states. */
  Set<Real> statesIn(Real formula) {
    return Streams.stream(Traverser.forGraph(Real::operands).depthFirstPreOrder(formula))
        .filter(part -> part.operator() == Real.Operator.VARIABLE)
        .filter(symbol -> symbols.getOrDefault(symbol, Level.STATE) == Level.STATE)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Takes the model's named matrices. */
  Matrices readMatrices(Entry section) {
    matrices = new Matrices(section, this);
    return matrices;
  }

  Matrices matrices() {
    return Objects.requireNonNull(matrices);
  }

  Faces faces() {
    return faces;
  }

  HiddenStates hidden() {
    return hidden;
  }

  Domains domains() {
    return domains;
  }

  boolean hasTable() {
    return columns != null;
  }

  boolean hasColumn(String name) {
    return columns != null && columns.lookup().test(name);
  }

  List<String> columnNames() {
    return columns == null ? List.of() : columns.names();
  }

  /**
   * Refuses a column that the table lacks. Without a table, any name will do.
   *
   * @param ofEvent whether an event reads it, and so a prediction's rows may bring it
   */
  String column(String name, Entry user, boolean ofEvent) {
    if (columns != null && !hasColumn(name)) {
      lacksColumn(
          user.complaint(
              "the table has no column " + Entry.quote(name) + ", which is named",
              columns.cure(name)),
          ofEvent);
    }
    return name;
  }

  /** Refuses a name that should be a column, or doubts it if it is an event's. */
  void lacksColumn(String complaint, boolean ofEvent) {
    if (!ofEvent || columns == null) {
      throw new InputException(complaint);
    }
    rules()
        .allowing(columns.allowed())
        .doubt(
            RowDoubt.UNUSED_EVENTS, complaint + " Or the event may be one for predictions alone.");
  }

  /** Whether a column may have a number, with all its digits. */
  boolean columnShows(String name, double value) {
    return columns != null
        && shown.computeIfAbsent(Map.entry(name, value), key -> columns.shows(name, value));
  }

  byte[] file(String name, Entry user) {
    return files.computeIfAbsent(name, key -> source.file(key, user.place())).clone();
  }

  /** What is worked out once for a model, and then kept with its fits as its files are. */
  byte[] derived(String name, Supplier<byte[]> work) {
    return files.computeIfAbsent(name, key -> source.kept(key).orElseGet(work));
  }

  /** What the engine has chosen for an earlier form of the model, if it has. */
  Optional<byte[]> kept(String name) {
    Optional<byte[]> kept = source.kept(name);
    kept.ifPresent(content -> files.put(name, content));
    return kept;
  }

  /** The file that would hold the next setting of some name, of which one key may have several. */
  String settingFile(String name) {
    return name + " " + settingCounts.merge(name, 1, Integer::sum) + ModelSource.SETTING;
  }

  void opened(OpenSetting setting) {
    openSettings.add(setting);
  }

  List<OpenSetting> openSettings() {
    return List.copyOf(openSettings);
  }

  void made(Component<?> component, Entry user) {
    components.add(new Use(user.key(), component));
  }

  List<Use> components() {
    return List.copyOf(components);
  }

  /** Notes a diffusion's coefficient where it is first used. */
  void diffuses(Real coefficient, Entry user) {
    diffusivities.putIfAbsent(
        identity(coefficient), new Space.Diffusivity(coefficient, user.key(), user.place()));
  }

  /** Notes a position where it is first read. */
  void probes(Space.Probe probe) {
    Space.Coordinate axis = probe.axis();
    probes.putIfAbsent(
        List.of(
            identity(axis.value()),
            axis.lower(),
            axis.upper(),
            probe.when(),
            probe.when() == Space.Probe.When.ALWAYS ? "" : probe.name()),
        probe);
  }

  List<Space.Probe> probes() {
    return List.copyOf(probes.values());
  }

  List<Space.Diffusivity> diffusivities() {
    return List.copyOf(diffusivities.values());
  }

  Map<String, byte[]> files() {
    return Collections.unmodifiableMap(files);
  }
}
