package org.latentforce.internal.results.archive;

import java.io.IOException;
import java.io.OutputStream;

/** What a file holds. */
@FunctionalInterface
public interface Content {
  /** Writes it all, and flushes any writer that it wraps around the stream. */
  void writeTo(OutputStream out) throws IOException;
}
