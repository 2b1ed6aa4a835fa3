package dev.kinora.io.internal.http;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.HttpStatusException;
import dev.kinora.io.internal.ResourceVersion;
import java.io.EOFException;
import java.io.IOException;

/** Reads on past a 206 that holds less than was asked for, by asking for the rest. */
final class PartSequence extends BulkInputStream {
  private final HttpSession session;
  private final DataSpec spec;
  private final Cancellation cancellation;
  private final ResourceVersion version;
  private Part part;

  /** The position that the present part was asked for. */
  private long askedPosition;

  private boolean ended;

  PartSequence(Part first, HttpSession session, DataSpec spec, Cancellation cancellation) {
    this.session = session;
    this.spec = spec;
    this.cancellation = cancellation;
    part = first;
    version = first.version();
    askedPosition = spec.position;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (!ended) {
      int count = part.read(buffer, offset, length);
      if (count >= 0) {
        return count;
      }
      ended = !part.honoursRange() || part.position() == part.range.total() || !advance();
    }
    return -1;
  }

  @Override
  public void close() {
    part.close();
  }

  /** Moves to the next part, and returns whether there is one. */
  private boolean advance() throws IOException {
    long position = part.position();
    if (position <= askedPosition) {
      throw new EOFException("The response holds none of the range");
    }
    part.close();
    Part next;
    try {
      next = Part.request(session, spec.skip(position - spec.position), cancellation);
    } catch (HttpStatusException e) {
      // Where the size was never given, this is the only sign of the end.
      if (e.statusCode == 416 && version.length() == DataSpec.LENGTH_UNSET) {
        return false;
      }
      throw e;
    }
    try {
      version.checkSame(next.version(), spec.uri);
      if (!next.coding().isEmpty()) {
        throw new EOFException("The rest of the range comes compressed");
      }
      next.skipNBytes(position - next.position());
    } catch (IOException e) {
      next.close();
      throw e;
    }
    part = next;
    askedPosition = position;
    return true;
  }
}
