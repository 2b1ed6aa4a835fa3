package dev.kinora.containers.webm;

/** The length of the tick in which a segment counts time. */
record TimestampScale(long tickNs) {
  static final TimestampScale DEFAULT = new TimestampScale(1_000_000);

  static TimestampScale of(Element info) throws WebmException {
    long tickNs = info.child(Id.TIMESTAMP_SCALE).unsigned(DEFAULT.tickNs);
    if (tickNs == 0) {
      throw new WebmException("the WebM timestamp scale is zero");
    }
    return new TimestampScale(tickNs);
  }

  long toUs(long ticks) throws WebmException {
    return toUs(ticks, 0);
  }

  /** Converts the sum of a time and an offset from it. */
  long toUs(long ticks, int offsetTicks) throws WebmException {
    try {
      return Math.floorDiv(Math.multiplyExact(Math.addExact(ticks, offsetTicks), tickNs), 1000);
    } catch (ArithmeticException e) {
      throw new WebmException("a WebM timestamp is out of range");
    }
  }
}
