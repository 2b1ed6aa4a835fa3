package dev.kinora.engine.extractor;

import dev.kinora.data.DataSpec;
import java.io.IOException;
import java.net.URI;

/**
 * The bytes of a container, with a movable position. Passing network faults are retried below this
 * interface, so an exception from it is either final or a cancellation.
 */
public interface ExtractorInput {
  /** Returns the resource, for messages. Its name says nothing about its format. */
  URI uri();

  /** Blocks, then reads at least one byte and at most {@code length}; returns -1 at the end. */
  int read(byte[] buffer, int offset, int length) throws IOException;

  /** Returns the offset of the next byte. */
  long position();

  /** Returns the size of the whole container, or {@link DataSpec#LENGTH_UNSET}. */
  long length();

  /** Returns whether {@link #seek} may be called. */
  boolean isSeekable();

  /** Moves the position, which costs nothing until the next read. It may lie past the end. */
  void seek(long position);

  /** Returns whether the input is local, so that jumping about in it is cheap. */
  boolean isLocal();
}
