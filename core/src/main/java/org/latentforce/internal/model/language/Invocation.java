package org.latentforce.internal.model.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.language.syntax.Syntax;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.HoconReader;
import org.latentforce.internal.model.language.tree.Place;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;

/**
 * A component as a model writes it: a bare name, a call, or an object.
 *
 * @param site where its name is written
 * @param settings an object's keys, each of which lies over the call and over the earlier ones
 */
record Invocation(Term site, Syntax.Call call, List<Entry> settings) {
  private static final Pattern HYPHENATED = Pattern.compile("[a-z][a-z0-9_]*+-[a-z0-9_-]++");

  static Invocation of(Term term, Kind<?> kind) {
    if (term.isBlock()) {
      Term base = term.entry().find(Trees.TYPE).map(Term::of).orElse(term.under());
      if (base == null) {
        throw term.entry().fault("has no 'type'", "Add type = NAME, which names the " + kind + ".");
      }
      Invocation inner = of(base, kind);
      Stream<Entry> own =
          term.entry().children().stream().filter(child -> !child.name().equals(Trees.TYPE));
      return new Invocation(
          inner.site, inner.call, Stream.concat(inner.settings.stream(), own).toList());
    }
    boolean hyphenated = term.part() == null && HYPHENATED.matcher(term.text()).matches();
    Syntax syntax = hyphenated ? new Syntax.Name(term.text().replace('-', '_')) : term.syntax();
    if (syntax instanceof Syntax.Name name) {
      return new Invocation(term, new Syntax.Call(name.name(), List.of(), Map.of()), List.of());
    }
    if (syntax instanceof Syntax.Call call) {
      return new Invocation(term, call, List.of());
    }
    throw term.entry()
        .error(
            "expected a " + kind + " but found a formula",
            "Write one " + kind + ", as name(arguments), with any arithmetic inside its brackets.");
  }

  /** The value of each of a factory's arguments, by name. */
  Map<String, Term> match(Factory<?> factory) {
    List<Argument<?>> arguments = factory.arguments();
    Map<String, Term> given = positional(factory);
    call.named()
        .forEach(
            (name, value) -> {
              requireKnown(factory, name, site.entry());
              if (given.put(name, site.within(value)) != null) {
                throw site.entry()
                    .error(factory.name() + " is given '" + name + "' twice", usage(factory));
              }
            });
    for (Argument<?> argument : arguments) {
      Place place = site.entry().node().place();
      argument
          .fallback()
          .flatMap(text -> HoconReader.looseValue(text, place))
          .ifPresent(
              node ->
                  given.putIfAbsent(
                      argument.name(),
                      Term.of(new Entry(site.entry().key(), argument.name(), node))));
    }
    for (Entry setting : settings) {
      requireKnown(factory, setting.name(), setting);
      given.put(setting.name(), new Term(setting, null, given.get(setting.name())));
    }
    for (Argument<?> argument : arguments) {
      if (!given.containsKey(argument.name())) {
        throw site.entry()
            .error(
                factory.name()
                    + " lacks its argument '"
                    + argument.name()
                    + "' ("
                    + argument.help()
                    + ")",
                usage(factory));
      }
    }
    return given;
  }

  /** Whether the model gives an argument itself. */
  boolean names(Factory<?> factory, String argument) {
    return positional(factory).containsKey(argument)
        || call.named().containsKey(argument)
        || settings.stream().anyMatch(setting -> setting.name().equals(argument));
  }

  /** A last argument that is repeated takes all the values that are left. */
  private Map<String, Term> positional(Factory<?> factory) {
    List<Argument<?>> arguments = factory.arguments();
    List<Syntax> values = call.positional();
    int last = arguments.size() - 1;
    boolean surplus = values.size() > arguments.size();
    if (surplus && (last < 0 || !arguments.get(last).isRepeated())) {
      throw site.entry().error(factory.name() + " has too many arguments", usage(factory));
    }
    Map<String, Term> given = new HashMap<>();
    for (int i = 0; i < Math.min(values.size(), arguments.size()); i++) {
      Syntax value =
          surplus && i == last
              ? new Syntax.Sequence(values.subList(i, values.size()))
              : values.get(i);
      given.put(arguments.get(i).name(), site.within(value));
    }
    return given;
  }

  private static void requireKnown(Factory<?> factory, String name, Entry user) {
    List<String> names = factory.arguments().stream().map(Argument::name).toList();
    if (!names.contains(name)) {
      throw user.error(
          factory.name() + " has no argument " + Entry.quote(name),
          (Spelling.suggest(name, names, "") + " " + usage(factory)).strip());
    }
  }

  static String usage(Factory<?> factory) {
    return factory.arguments().stream()
        .map(argument -> argument.name() + argument.fallback().map(text -> " = " + text).orElse(""))
        .collect(Collectors.joining(", ", "Write " + factory.name() + "(", ")."));
  }
}
