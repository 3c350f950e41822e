package org.latentforce.internal.model.data;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the offset of a local time from some timestamps, which show their offsets but not when the
 * clocks change between them. The world's time zones that agree with all of them do.
 */
final class Clocks {
  private final List<ZoneRules> zones;

  Clocks(Collection<Stamp> evidence) {
    List<Stamp> zoned = evidence.stream().filter(stamp -> stamp.offset() != null).toList();
    Set<ZoneOffset> offsets = zoned.stream().map(Stamp::offset).collect(Collectors.toSet());
    zones =
        offsets.size() == 1
            ? List.of(ZoneRules.of(Iterables.getOnlyElement(offsets)))
            : all()
                .filter(
                    zone ->
                        zoned.stream()
                            .allMatch(stamp -> zone.isValidOffset(stamp.local(), stamp.offset())))
                .toList();
  }

  /** Whether any clock agrees with the evidence. */
  boolean exist() {
    return !zones.isEmpty();
  }

  /** The offset on which all of them agree. A time that a change skips has the one before it. */
  Optional<ZoneOffset> at(LocalDateTime local) {
    List<ZoneOffset> found = zones.stream().map(zone -> zone.getOffset(local)).distinct().toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Whether the clocks of any zone go forward, or back, within some time after a local one. */
  static boolean anyChanges(LocalDateTime local, Duration within, boolean forward) {
    return all()
        .anyMatch(
            zone -> {
              Instant from = local.toInstant(zone.getOffset(local));
              ZoneOffsetTransition next = zone.nextTransition(from);
              return next != null
                  && next.isGap() == forward
                  && !next.getInstant().isAfter(from.plus(within));
            });
  }

  private static Stream<ZoneRules> all() {
    return ZoneId.getAvailableZoneIds().stream().map(id -> ZoneId.of(id).getRules());
  }
}
