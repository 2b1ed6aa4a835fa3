package dev.kinora.ffmpeg.internal.demux;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works out the times of one track's packets. */
interface TrackTiming extends AutoCloseable {
  /**
   * The times of a packet, on a timeline that starts at zero but may still have splices.
   *
   * @param decodeTimeUs no later than the time of this packet or any that follows it
   */
  record Span(long decodeTimeUs, long timeUs, long endTimeUs) {}

  /** Takes a packet, and passes on those that are ready, in the order they came. */
  default void add(Packet packet, Consumer<Packet> ready) {
    ready.accept(packet);
  }

  /** Passes on the rest, at the end of the stream. */
  default void drain(Consumer<Packet> ready) {}

  /**
   * Returns the times of the next ready packet, or null if they cannot be known.
   *
   * @param origin the track's timestamp at the start of the content
   */
  @Nullable Span spanOf(Packet packet, long origin);

  /** Returns how much must be decoded before the output is right. */
  default long preRollUs() {
    return 0;
  }

  /** Forgets the packets so far, for a seek. */
  default void reset() {}

  @Override
  default void close() {}
}
