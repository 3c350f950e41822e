package org.latentforce.internal.path;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.algebra.Dense;

/**
 * The numeric guide's gains, for as many legs as memory has room for. The others are worked out
 * again from checkpoints when they are wanted, which gives the same bits.
 *
 * <p>Sweeps go to and fro, so the stretch that was used longest ago is the one to give up.
 */
final class Gains {
  /** Works out a leg's gain in each lane. */
  @FunctionalInterface
  interface Maker {
    Gain[] make(int leg, Future[] later, Gain.Room[] rooms);
  }

  /** The legs from one up to another, and a checkpoint of what follows them. */
  private static final class Stretch {
    final int from;
    final Dense.Room[] rooms;
    int to;
    Future[] later = {};

    Stretch(int from, int lanes) {
      this.from = from;
      rooms = Stream.generate(Dense.Room::new).limit(lanes).toArray(Dense.Room[]::new);
    }
  }

  private record Kept(Gain[] gains, Gain.Room[] rooms) {}

  private final Maker maker;
  private final int spacing;
  private final int lanes;
  private final int dimension;
  private final long mostBytes;
  private final @Nullable Stretch[] stretches;
  private final @Nullable Kept[] kept;
  private final Set<Stretch> recent = new LinkedHashSet<>();
  private final Deque<Gain.Room[]> free = new ArrayDeque<>();
  private long bytes;

  Gains(Legs legs, int dimension, int lanes, long mostBytes, Maker maker) {
    this.maker = maker;
    this.dimension = dimension;
    this.lanes = lanes;
    this.mostBytes = mostBytes;
    spacing = legs.spacing;
    stretches = new Stretch[legs.all.size()];
    kept = new Kept[stretches.length];
  }

  /** Sweeps back over the legs of a series, from its first up to some end. */
  void gather(int from, int to) {
    Future[] later = new Future[lanes];
    Arrays.fill(later, Future.none(dimension));
    for (int first = from + (to - 1 - from) / spacing * spacing; first >= from; first -= spacing) {
      Stretch stretch = stretches[first] == null ? new Stretch(first, lanes) : stretch(first);
      stretch.to = Math.min(to, first + spacing);
      Arrays.fill(stretches, first, stretch.to, stretch);
      bytes -= Stream.of(stretch.rooms).mapToLong(Dense.Room::bytes).sum();
      for (int lane = 0; lane < lanes; lane++) {
        later[lane] = later[lane].copyIn(stretch.rooms[lane]);
        bytes += stretch.rooms[lane].bytes();
      }
      stretch.later = later;
      make(stretch);
      later = earlier(first);
    }
  }

  /** A leg's gains, until the next call. */
  Gain[] at(int leg) {
    Stretch stretch = stretch(leg);
    if (recent.remove(stretch)) {
      recent.add(stretch);
    } else {
      make(stretch);
    }
    return Objects.requireNonNull(kept[leg]).gains;
  }

  /** What follows a leg whose gains were the last to be asked for. */
  Future[] later(int leg) {
    Stretch stretch = stretch(leg);
    return leg + 1 == stretch.to ? stretch.later : earlier(leg + 1);
  }

  private Stretch stretch(int leg) {
    return Objects.requireNonNull(stretches[leg]);
  }

  private Future[] earlier(int leg) {
    return Stream.of(Objects.requireNonNull(kept[leg]).gains)
        .map(Gain::earlier)
        .toArray(Future[]::new);
  }

  private void make(Stretch stretch) {
    recent.remove(stretch);
    for (int leg = stretch.to - 1; leg >= stretch.from; leg--) {
      Kept old = kept[leg];
      Gain.Room[] rooms = old == null ? takeRooms() : old.rooms;
      bytes -= bytesOf(rooms);
      kept[leg] = new Kept(maker.make(leg, later(leg), rooms), rooms);
      bytes += bytesOf(rooms);
    }
    recent.add(stretch);
  }

  private Gain.Room[] takeRooms() {
    if (free.isEmpty() && bytes > mostBytes && !recent.isEmpty()) {
      Stretch oldest = recent.iterator().next();
      recent.remove(oldest);
      for (int leg = oldest.from; leg < oldest.to; leg++) {
        free.add(Objects.requireNonNull(kept[leg]).rooms);
        kept[leg] = null;
      }
    }
    return free.isEmpty()
        ? Stream.generate(Gain.Room::new).limit(lanes).toArray(Gain.Room[]::new)
        : free.pop();
  }

  private static long bytesOf(Gain.Room[] rooms) {
    return Stream.of(rooms).mapToLong(Gain.Room::bytes).sum();
  }
}
