package org.latentforce.internal.model.data;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as it was written.
 *
 * @param offset null if no zone was given
 */
record Stamp(LocalDateTime local, @Nullable ZoneOffset offset) {}
