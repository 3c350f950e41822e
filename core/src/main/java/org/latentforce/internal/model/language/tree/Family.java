package org.latentforce.internal.model.language.tree;

import java.util.List;

/**
 * The names that one indexed key gives to the positions of a line or a plane.
 *
 * @param name the key without those indices
 * @param axes the index of each axis
 * @param rings those of them whose ends are joined
 * @param shape how many positions each axis has
 * @param members with the first axis varying slowest
 * @param ofCells whether they are states, and every axis is a grid
 */
public record Family(
    String section,
    String name,
    List<String> axes,
    List<String> rings,
    List<Integer> shape,
    List<Member> members,
    boolean ofCells) {
  /** One name, with a formula for each of its coordinates. */
  public record Member(String name, List<Entry> position) {}

  /** The member that is some positions from one along an axis, or the last before an end. */
  public Member neighbour(int member, String axis, int by) {
    int along = axes.indexOf(axis);
    int size = shape.get(along);
    int stride = shape.stream().skip(along + 1L).reduce(1, (a, b) -> a * b);
    int from = member / stride % size;
    int to =
        rings.contains(axis)
            ? Math.floorMod(from + by, size)
            : Math.max(0, Math.min(size - 1, from + by));
    return members.get(member + (to - from) * stride);
  }
}
