package dev.kinora.containers.webm;

import dev.kinora.Limits;
import dev.kinora.containers.SegmentInput;
import dev.kinora.internal.Excess;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The start of an EBML element (RFC 8794, 4 to 6).
 *
 * @param size of its body, or {@link #UNKNOWN_SIZE}
 */
record ElementHeader(int id, long size) {
  static final long UNKNOWN_SIZE = -1;

  /** Consumes a header, and waits for no byte beyond it. */
  static ElementHeader read(SegmentInput input) throws IOException, WebmException {
    int idLength = lengthAt(input, 0);
    return read(input.take(idLength + lengthAt(input, idLength)));
  }

  static ElementHeader read(ByteBuffer bytes) throws WebmException {
    int start = bytes.position();
    long id = readVint(bytes);
    int idLength = bytes.position() - start;
    if (idLength > 4) {
      throw new WebmException("a WebM element has an invalid identifier");
    }
    long size = readVint(bytes);
    int sizeLength = bytes.position() - start - idLength;
    return new ElementHeader(
        (int) (id | (1L << (7 * idLength))),
        size == (1L << (7 * sizeLength)) - 1 ? UNKNOWN_SIZE : size);
  }

  /** Consumes an integer of variable length, and returns it without its length marker. */
  static long readVint(ByteBuffer bytes) throws WebmException {
    int length = bytes.hasRemaining() ? lengthOf(bytes.get(bytes.position())) : 1;
    if (length > bytes.remaining()) {
      throw new WebmException("a WebM element is cut short");
    }
    long value = bytes.get() & (0xFF >> length);
    for (int i = 1; i < length; i++) {
      value = (value << 8) | (bytes.get() & 0xFF);
    }
    return value;
  }

  /** Consumes the body. Like all that the input returns, it is valid until the next read. */
  Element take(SegmentInput input, Limits limits) throws IOException, WebmException {
    WebmException.check(
        id == Id.SIMPLE_BLOCK || id == Id.BLOCK_GROUP
            ? Excess.ofSample(limits, "a sample", knownSize())
            : Excess.ofHeader(limits, id == Id.CUES ? "an index" : "a header", knownSize()));
    return new Element(id, input.take((int) size));
  }

  /** Consumes as much of the body as there is. */
  void skip(SegmentInput input) throws IOException, WebmException {
    input.skip(knownSize());
  }

  long knownSize() throws WebmException {
    if (size == UNKNOWN_SIZE) {
      throw new WebmException("a WebM element other than a segment or a cluster has no size");
    }
    return size;
  }

  private static int lengthAt(SegmentInput input, int offset) throws IOException, WebmException {
    ByteBuffer bytes = input.peek(offset + 1);
    return offset < bytes.remaining() ? lengthOf(bytes.get(offset)) : 1;
  }

  private static int lengthOf(byte first) throws WebmException {
    if (first == 0) {
      throw new WebmException("a WebM element has an invalid length");
    }
    return Integer.numberOfLeadingZeros(first & 0xFF) - 23;
  }
}
