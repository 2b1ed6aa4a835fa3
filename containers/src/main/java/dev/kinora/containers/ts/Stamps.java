package dev.kinora.containers.ts;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Pairs timestamps with access units. That of a PES packet belongs to the first access unit that
 * starts in it (H.222.0, 2.4.3.7), wherever that is.
 */
final class Stamps {
  /** Only an access unit that spans this many packets gets here, and it needs none of them. */
  private static final int CAPACITY = 1024;

  private record Packet(long position, @Nullable Stamp stamp) {}

  private final Deque<Packet> packets = new ArrayDeque<>();

  /** Notes a packet whose payload starts at a position in the elementary stream. */
  void add(long position, @Nullable Stamp stamp) {
    if (packets.size() == CAPACITY) {
      packets.removeLast();
    }
    packets.add(new Packet(position, stamp));
  }

  /** Returns the stamp of the packet around a position, unless it has been taken. */
  @Nullable Stamp take(long position) {
    Stamp stamp = null;
    while (!packets.isEmpty() && packets.element().position <= position) {
      stamp = packets.remove().stamp;
    }
    return stamp;
  }
}
