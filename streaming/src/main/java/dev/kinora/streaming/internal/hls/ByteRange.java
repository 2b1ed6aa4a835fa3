package dev.kinora.streaming.internal.hls;

import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Resource;
import java.net.URI;

/**
 * A range of a resource, written as {@code length[@offset]}.
 *
 * @param offset {@link #FOLLOWS} if it is not given
 */
record ByteRange(long offset, long length) {
  static final long FOLLOWS = -1;
  static final ByteRange ALL = new ByteRange(0, DataSpec.LENGTH_UNSET);

  /** Shares the usual one, as a live playlist keeps a range for each of its segments. */
  static ByteRange of(long offset, long length) {
    return offset == ALL.offset && length == ALL.length ? ALL : new ByteRange(offset, length);
  }

  static ByteRange parse(String text, Place place) throws LoadException {
    int at = text.indexOf('@');
    long length = Numbers.integer(text, 0, at < 0 ? text.length() : at);
    long offset = at < 0 ? FOLLOWS : Numbers.integer(text, at + 1, text.length());
    if (length == Numbers.INVALID || offset == Numbers.INVALID) {
      throw place.malformed(Place.quote(text) + " is not a byte range");
    }
    return new ByteRange(offset, length);
  }

  /** Returns this range, placed after another if it has no offset of its own. */
  ByteRange after(ByteRange previous, Place place) throws LoadException {
    if (offset != FOLLOWS) {
      return this;
    }
    long start = previous.offset + Math.max(previous.length, 0);
    if (start > Long.MAX_VALUE - length) {
      throw place.malformed("the byte range ends past the largest possible file");
    }
    return new ByteRange(start, length);
  }

  Resource of(URI uri) {
    return new Resource(uri, offset, length);
  }
}
