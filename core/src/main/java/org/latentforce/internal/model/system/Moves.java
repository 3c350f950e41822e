package org.latentforce.internal.model.system;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * One thing for each of a model's moves, such as its formulas or its kernels, and the rule for
 * which of them a node takes.
 *
 * @param jump null if nothing acts at a known time
 * @param cut stands for the flow, on the same noise, in a step that something at an uncertain time
 *     cuts; null if nothing can
 */
public record Moves<T>(T start, T flow, @Nullable T jump, @Nullable T cut) {
  /** That of the move to a node, if its step is not cut. */
  public T at(Mesh mesh, int node) {
    return switch (mesh.arrivals()[node]) {
      case START -> start;
      case FLOW -> flow;
      case JUMP -> Objects.requireNonNull(jump);
    };
  }

  /** That of the move to a node, under a timetable if there is one. */
  public T at(Mesh mesh, int node, Timetable.@Nullable Sheet sheet) {
    return cut != null && sheet != null && sheet.cuts(node) ? cut : at(mesh, node);
  }

  /** The moves with one flow that serves every step, cut or not. */
  public Moves<T> general() {
    return cut == null ? this : new Moves<>(start, cut, jump, null);
  }

  public Moves<T> withStart(T other) {
    return new Moves<>(other, flow, jump, cut);
  }

  /** Applies a function to each, in the order of {@link #all}. */
  public <U> Moves<U> map(Function<T, U> function) {
    return new Moves<>(
        function.apply(start),
        function.apply(flow),
        jump == null ? null : function.apply(jump),
        cut == null ? null : function.apply(cut));
  }

  /** Applies a function to the flow, in both its forms. */
  public Moves<T> mapFlows(UnaryOperator<T> function) {
    return new Moves<>(start, function.apply(flow), jump, cut == null ? null : function.apply(cut));
  }

  public List<T> all() {
    return Stream.of(start, flow, jump, cut).filter(Objects::nonNull).toList();
  }
}
