package org.latentforce.internal.engine.guide;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.algebra.Dense;

/**
 * The numeric guide's gains, for as many updates as memory has room for. The others are worked out
 * again from checkpoints when they are wanted, which gives the same bits.
 *
 * <p>Sweeps go to and fro, so the stretch that was used longest ago is the one to give up.
 */
final class Gains {
  /** Works out an update's gain in each lane. */
  @FunctionalInterface
  interface Maker {
    Gain[] make(int update, BackwardMessage[] later, Gain.Room[] rooms);
  }

  /** The updates from one up to another, and a checkpoint of what follows them. */
  private static final class Stretch {
    final int from;
    final Dense.Room[] rooms;
    int to;
    BackwardMessage[] later = {};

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

  Gains(FilterUpdates updates, int dimension, int lanes, long mostBytes, Maker maker) {
    this.maker = maker;
    this.dimension = dimension;
    this.lanes = lanes;
    this.mostBytes = mostBytes;
    spacing = updates.spacing;
    stretches = new Stretch[updates.all.size()];
    kept = new Kept[stretches.length];
  }

  /** Sweeps back over the updates of a series, from its first up to some end. */
  void gather(int from, int to) {
    BackwardMessage[] later = new BackwardMessage[lanes];
    Arrays.fill(later, BackwardMessage.none(dimension));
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

  /** An update's gains, until the next call. */
  Gain[] at(int update) {
    Stretch stretch = stretch(update);
    if (recent.remove(stretch)) {
      recent.add(stretch);
    } else {
      make(stretch);
    }
    return Objects.requireNonNull(kept[update]).gains;
  }

  /** What follows an update whose gains were the last to be asked for. */
  BackwardMessage[] later(int update) {
    Stretch stretch = stretch(update);
    return update + 1 == stretch.to ? stretch.later : earlier(update + 1);
  }

  private Stretch stretch(int update) {
    return Objects.requireNonNull(stretches[update]);
  }

  private BackwardMessage[] earlier(int update) {
    return Stream.of(Objects.requireNonNull(kept[update]).gains)
        .map(Gain::earlier)
        .toArray(BackwardMessage[]::new);
  }

  private void make(Stretch stretch) {
    recent.remove(stretch);
    for (int update = stretch.to - 1; update >= stretch.from; update--) {
      Kept old = kept[update];
      Gain.Room[] rooms = old == null ? takeRooms() : old.rooms;
      bytes -= bytesOf(rooms);
      kept[update] = new Kept(maker.make(update, later(update), rooms), rooms);
      bytes += bytesOf(rooms);
    }
    recent.add(stretch);
  }

  private Gain.Room[] takeRooms() {
    if (free.isEmpty() && bytes > mostBytes && !recent.isEmpty()) {
      Stretch oldest = recent.iterator().next();
      recent.remove(oldest);
      for (int update = oldest.from; update < oldest.to; update++) {
        free.add(Objects.requireNonNull(kept[update]).rooms);
        kept[update] = null;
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
