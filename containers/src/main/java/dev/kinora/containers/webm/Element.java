package dev.kinora.containers.webm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * An EBML element that is whole in memory. Children are found on demand and never by recursion, so
 * deep nesting costs nothing. An absent child reads as an empty one, and so gives its default.
 */
record Element(int id, ByteBuffer body) {
  private static final Element ABSENT = new Element(0, ByteBuffer.allocate(0));
  private static final int MAX_TEXT_BYTES = 4096;

  /** Takes each child of some kind. */
  @FunctionalInterface
  interface Visitor {
    void visit(Element child) throws WebmException;
  }

  boolean isPresent() {
    return id != ABSENT.id;
  }

  /** Returns the first child of a kind, or one that is not {@linkplain #isPresent present}. */
  Element child(int childId) throws WebmException {
    return next(body.duplicate(), childId);
  }

  void forEach(int childId, Visitor visitor) throws WebmException {
    ByteBuffer rest = body.duplicate();
    for (Element child = next(rest, childId); child.isPresent(); child = next(rest, childId)) {
      visitor.visit(child);
    }
  }

  long unsigned(long fallback) throws WebmException {
    long value = body.hasRemaining() ? bits() : fallback;
    if (body.hasRemaining() && value < 0) {
      throw new WebmException("a WebM integer is out of range");
    }
    return value;
  }

  long signed() throws WebmException {
    int unusedBits = Long.SIZE - Byte.SIZE * body.remaining();
    return (bits() << unusedBits) >> unusedBits;
  }

  double real(double fallback) throws WebmException {
    return switch (body.remaining()) {
      case 0 -> fallback;
      case Float.BYTES -> body.getFloat(0);
      case Double.BYTES -> body.getDouble(0);
      default -> throw new WebmException("a WebM float has an invalid length");
    };
  }

  /** Returns the text up to any zero that pads it, or the start of one that is absurdly long. */
  String text() {
    String text = UTF_8.decode(body.slice(0, Math.min(body.limit(), MAX_TEXT_BYTES))).toString();
    int end = text.indexOf(0);
    return end < 0 ? text : text.substring(0, end);
  }

  byte[] bytes() {
    byte[] copy = new byte[body.remaining()];
    body.get(0, copy);
    return copy;
  }

  private long bits() throws WebmException {
    if (body.remaining() > Long.BYTES) {
      throw new WebmException("a WebM integer has an invalid length");
    }
    long value = 0;
    for (int i = 0; i < body.remaining(); i++) {
      value = (value << 8) | (body.get(i) & 0xFF);
    }
    return value;
  }

  private static Element next(ByteBuffer rest, int id) throws WebmException {
    while (rest.hasRemaining()) {
      ElementHeader header = ElementHeader.read(rest);
      if (header.knownSize() > rest.remaining()) {
        throw new WebmException("a WebM element is larger than the one that holds it");
      }
      int start = rest.position();
      rest.position(start + (int) header.size());
      if (header.id() == id) {
        return new Element(id, rest.slice(start, (int) header.size()));
      }
    }
    return ABSENT;
  }
}
