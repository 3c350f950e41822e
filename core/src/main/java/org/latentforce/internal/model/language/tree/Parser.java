package org.latentforce.internal.model.language.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.language.syntax.Syntax;

/**
 * Parses an expression by recursive descent, to a limited depth.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name {"'"} | name "(" arguments ")" | "(" sum ")" | "[" sums "]" | quoted
 * </pre>
 *
 * <p>A name or a number may hold indices, as {@code x_{i-1}} does. It is then one word.
 */
public final class Parser {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern WORD = Pattern.compile(NAME + "'*+|-?" + NUMBER);

  /** A number or a name, in which an index may stand for any digit or letter. */
  private static final Pattern INDEXED =
      Pattern.compile(
          "(?:D++\\.?+D*+|\\.D++)(?:[eE][+-]?D++)?(?!W)|(?!\\d)W++"
              .replace("D", "(?:\\d|I)")
              .replace("W", "(?:[\\p{L}\\p{M}\\p{N}_]|I)")
              .replace("I", Index.USE.pattern()));

  private static final Pattern UNIT =
      Pattern.compile("(second|minute|hour|day|week|month|year)s?\\s*");
  private static final int CONTEXT = 30;

  private final Entry entry;
  private final String text;
  private final Matcher names;
  private final Matcher numbers;
  private final Matcher indexed;
  private int at;
  private int depth;

  private Parser(Entry entry) {
    this.entry = entry;
    this.text = entry.text();
    this.names = NAME.matcher(text);
    this.numbers = NUMBER.matcher(text);
    this.indexed = INDEXED.matcher(text);
  }

  /** Parses an entry's text, unless it has its syntax already. */
  public static Syntax parse(Entry entry) {
    Supplier<Syntax> known = entry.node() instanceof Node.Text own ? own.syntax() : null;
    if (known != null) {
      return known.get();
    }
    Parser parser = new Parser(entry);
    Syntax whole = parser.sum();
    if (!parser.ended()) {
      throw parser.unexpected("an operator, such as *");
    }
    return whole;
  }

  /** Whether an expression can refer to something by this name. */
  public static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  /** Whether some text is one name, with any primes, or one number, with any sign. */
  static boolean isWord(String text) {
    return WORD.matcher(text).matches();
  }

  private Syntax sum() {
    List<Syntax.Operand> terms = new ArrayList<>(List.of(new Syntax.Operand(false, product())));
    while (sees('+') || sees('-')) {
      terms.add(new Syntax.Operand(text.charAt(at++) == '-', product()));
    }
    return terms.size() == 1 ? terms.get(0).value() : new Syntax.Sum(terms);
  }

  private Syntax product() {
    List<Syntax.Operand> factors = new ArrayList<>(List.of(new Syntax.Operand(false, signed())));
    while (sees('*') || sees('/')) {
      if (text.startsWith("**", at)) {
        throw entry.error("unexpected '**'", "Write a power as x^2.");
      }
      factors.add(new Syntax.Operand(text.charAt(at++) == '/', signed()));
    }
    return factors.size() == 1 ? factors.get(0).value() : new Syntax.Product(factors);
  }

  private Syntax signed() {
    if (depth++ > Limits.EXPRESSION_NESTING) {
      throw entry.fault(
          "is nested deeper than the limit of " + Limits.EXPRESSION_NESTING + " levels",
          "Give its parts names under definitions.");
    }
    Syntax result;
    if (sees('+') || sees('-')) {
      result = new Syntax.Sum(List.of(new Syntax.Operand(text.charAt(at++) == '-', signed())));
    } else {
      Syntax base = atom();
      result = take('^') ? new Syntax.Power(base, signed()) : base;
    }
    depth--;
    return result;
  }

  private Syntax atom() {
    if (take('(')) {
      Syntax inner = sum();
      close(')', "')'");
      // The brackets around an index are kept, since earlier editions read a bare one differently.
      return inner instanceof Syntax.Name name && name.isIndexed()
          ? Syntax.sum(List.of(inner))
          : inner;
    }
    if (take('[')) {
      List<Syntax> items = new ArrayList<>();
      while (!sees(']') && (items.isEmpty() || take(','))) {
        items.add(sum());
      }
      close(']', "',' or ']'");
      return new Syntax.Sequence(items);
    }
    if (sees('`')) {
      return new Syntax.Column(quoted());
    }
    if (sees('"') || sees('\'')) {
      return new Syntax.Quoted(quoted());
    }
    int start = at;
    if (matches(indexed) && indexed.group().contains("{")) {
      return named(start);
    }
    at = start;
    if (matches(numbers)) {
      double value = Double.parseDouble(numbers.group());
      if (Double.isInfinite(value)) {
        throw entry.error(
            Entry.quote(numbers.group()) + " is too large a number", "Write inf for infinity.");
      }
      return StrayDates.at(text, start)
          .<Syntax>map(date -> new Syntax.DateStart(value, date))
          .orElseGet(() -> new Syntax.Literal(value));
    }
    if (!matches(names)) {
      throw unexpected("a number, a name or '('");
    }
    return named(start);
  }

  /** What begins with the word that has just been read. */
  private Syntax named(int start) {
    String name = text.substring(start, at);
    while (text.startsWith("'", at)) {
      at++;
    }
    if (at > start + name.length()) {
      return new Syntax.Name(text.substring(start, at));
    }
    return take('(') ? call(name) : new Syntax.Name(name);
  }

  private Syntax call(String name) {
    List<Syntax> positional = new ArrayList<>();
    Map<String, Syntax> named = new LinkedHashMap<>();
    for (boolean first = true; !sees(')') && (first || take(',')); first = false) {
      Syntax argument = sum();
      if (argument instanceof Syntax.Name key && take('=')) {
        if (named.put(key.name(), sum()) != null) {
          throw entry.error(
              name + " is given " + Entry.quote(key.name()) + " twice", "Remove one.");
        }
      } else if (named.isEmpty()) {
        positional.add(argument);
      } else {
        throw entry.error(
            name + " has an argument without a name after a named one",
            "Put the named arguments last.");
      }
    }
    close(')', "',' or ')'");
    return new Syntax.Call(name, positional, named);
  }

  private String quoted() {
    char mark = text.charAt(at);
    int end = text.indexOf(mark, at + 1);
    if (end < 0) {
      throw entry.error(
          "a " + mark + " is never closed",
          "Close it. A derivative's prime follows the name directly, as in x'.");
    }
    String content = text.substring(at + 1, end);
    at = end + 1;
    return content;
  }

  private boolean matches(Matcher token) {
    boolean found = !ended() && token.region(at, text.length()).lookingAt();
    at = found ? token.end() : at;
    return found;
  }

  /** Passes white space, and says whether nothing follows. */
  private boolean ended() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    return at == text.length();
  }

  private boolean sees(char c) {
    return !ended() && text.charAt(at) == c;
  }

  private boolean take(char c) {
    boolean seen = sees(c);
    at += seen ? 1 : 0;
    return seen;
  }

  private void close(char c, String expected) {
    if (!take(c)) {
      throw unexpected(expected);
    }
  }

  private InputException unexpected(String expected) {
    String before = text.substring(Math.max(0, at - CONTEXT), at).strip();
    String after = before.isEmpty() ? "" : " after " + Entry.quote(before);
    if (ended()) {
      return entry.error("the expression ends too soon", "Expected " + expected + after + ".");
    }
    String found = Character.toString(text.codePointAt(at));
    String cure =
        switch (found) {
          case "’", "‘", "′", "´", "“", "”", "″" ->
              "Replace this curly quote with a straight one, as in x'.";
          case "−", "–", "—" -> "Replace this dash with a plain minus sign, -.";
          case "×", "·" -> "Multiply with *.";
          case "<", ">", "≤", "≥", "?" ->
              "There are no comparisons. Switch a term with step(t - 3), or use min or max.";
          case "=" -> "Write only the right-hand side of an equation.";
          case ";" -> "Remove it. A line needs no ending, and commas separate arguments.";
          case "²", "³" -> "Write a power as x^2.";
          default ->
              UNIT.matcher(text.substring(at)).matches()
                  ? "Leave out the unit. A time is a plain number here, in the units of t."
                  : StrayDates.explain(text)
                      ? StrayDates.CURE
                      : "Expected " + expected + after + ".";
        };
    return entry.error("unexpected '" + found + "'", cure);
  }
}
