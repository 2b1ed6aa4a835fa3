package dev.kinora.io.internal.http;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.HttpStatusException;
import dev.kinora.io.internal.RangeStream;
import dev.kinora.io.internal.ResourceVersion;
import java.io.EOFException;
import java.io.IOException;

/**
 * Reads on past a 206 that holds less than was asked for, or a body that has {@linkplain OpenBodies
 * given way}, by asking for the rest.
 */
final class PartSequence extends BulkInputStream {
  private final HttpSession session;
  private final DataSpec spec;
  private final Cancellation cancellation;
  private final ResourceVersion version;
  private Part part;

  /** The position that the present part was asked for. */
  private long askedPosition;

  private boolean ended;

  // The monitor guards these, and the part while nobody is reading.
  private boolean reading;
  private long idleSinceNs = System.nanoTime();
  private boolean gaveWay;

  PartSequence(Part first, HttpSession session, DataSpec spec, Cancellation cancellation) {
    this.session = session;
    this.spec = spec;
    this.cancellation = cancellation;
    part = first;
    version = first.version();
    askedPosition = spec.position;
    offerConnection();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      if (beginRead()) {
        ended = !requestRest();
      }
      return readOn(buffer, offset, length);
    } finally {
      endRead();
    }
  }

  /** Gives the connection up if the body has lain unread for a time. Any thread may call this. */
  synchronized void giveWayIfIdle(long idleNs) {
    if (!reading
        && !ended
        && part.position() < Math.min(part.range.end(), RangeStream.endOf(spec))
        && System.nanoTime() - idleSinceNs >= idleNs) {
      gaveWay = true;
      part.exchange.cancel();
    }
  }

  /** Returns whether the connection has been given up since the last read. */
  private synchronized boolean beginRead() {
    reading = true;
    return gaveWay;
  }

  private synchronized void endRead() {
    reading = false;
    idleSinceNs = System.nanoTime();
  }

  private void offerConnection() {
    if (part.exchange.holdsConnection()
        && (part.honoursRange() || version.length() != DataSpec.LENGTH_UNSET)) {
      OpenBodies.add(this, part.exchange.response.request().url());
    }
  }

  private int readOn(byte[] buffer, int offset, int length) throws IOException {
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
    OpenBodies.remove(this);
    part.close();
  }

  /** Moves to the next part, and returns whether there is one. */
  private boolean advance() throws IOException {
    if (part.position() <= askedPosition) {
      throw new EOFException("The response holds none of the range");
    }
    return requestRest();
  }

  private boolean requestRest() throws IOException {
    long position = part.position();
    close();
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
    synchronized (this) {
      gaveWay = false;
    }
    offerConnection();
    return true;
  }
}
