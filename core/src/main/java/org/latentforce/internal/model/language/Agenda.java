package org.latentforce.internal.model.language;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.language.tree.Parser;
import org.latentforce.internal.model.language.tree.Trees;

/** Resolves named values after those that they use, whatever their declared order. */
final class Agenda {
  private static final int LONGEST_CYCLE_SHOWN = 12;

  private final Map<String, Task> tasks = new LinkedHashMap<>();

  private record Task(Entry entry, Collection<String> uses, Runnable work) {}

  private record Visit(String name, Task task, Iterator<String> uses) {}

  /** Adds work that follows every name in its entry. */
  void add(String name, Entry entry, Runnable work) {
    add(name, entry, uses(entry), work);
  }

  /** Every name in an entry. */
  static Set<String> uses(Entry entry) {
    Set<String> uses = new LinkedHashSet<>();
    collect(entry, uses);
    return uses;
  }

  void add(String name, Entry entry, Collection<String> uses, Runnable work) {
    tasks.put(name, new Task(entry, uses, work));
  }

  /** Does the work depth first, on a stack of its own, since a chain may be of any length. */
  void run() {
    Set<String> done = new HashSet<>();
    Set<String> open = new LinkedHashSet<>();
    Deque<Visit> stack = new ArrayDeque<>();
    Iterator<String> roots = tasks.keySet().iterator();
    while (roots.hasNext() || !stack.isEmpty()) {
      Iterator<String> next = stack.isEmpty() ? roots : stack.element().uses();
      if (next.hasNext()) {
        String name = next.next();
        Task task = tasks.get(name);
        if (task != null && !done.contains(name)) {
          if (!open.add(name)) {
            throw cycle(name, task.entry(), open);
          }
          stack.push(new Visit(name, task, task.uses().iterator()));
        }
      } else {
        Visit visit = stack.pop();
        visit.task().work().run();
        open.remove(visit.name());
        done.add(visit.name());
      }
    }
  }

  private static InputException cycle(String name, Entry entry, Set<String> open) {
    List<String> loop = open.stream().dropWhile(each -> !each.equals(name)).toList();
    String shown = loop.stream().limit(LONGEST_CYCLE_SHOWN).collect(Collectors.joining(" -> "));
    String gap = loop.size() > LONGEST_CYCLE_SHOWN ? " -> ... -> " : " -> ";
    String cure =
        name.endsWith("'")
            ? "If the equation is of a higher order, say so, as in order = 2."
            : "Break the cycle.";
    return entry.fault("depends on itself: " + shown + gap + name, cure);
  }

  private static void collect(Entry entry, Set<String> uses) {
    if (entry.isBlock() && entry.name().equals(ParameterSection.CORRELATION)) {
      entry.children().forEach(child -> uses.add(child.name()));
    }
    if (!(entry.node() instanceof Node.Text)) {
      (entry.isBlock() ? entry.children() : entry.items())
          .stream()
              .filter(child -> !Set.of("bijector", ParameterSection.PER).contains(child.name()))
              .forEach(child -> collect(child, uses));
      return;
    }
    if (entry.name().equals(Trees.TYPE) && Parser.isName(entry.text())) {
      return;
    }
    try {
      Parser.parse(entry).forEachName(uses::add);
    } catch (InputException e) {
      // It may be plain text, such as a file's name. If not, the work itself reports the error.
    }
  }
}
