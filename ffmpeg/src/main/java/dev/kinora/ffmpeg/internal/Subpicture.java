package dev.kinora.ffmpeg.internal;

import dev.kinora.engine.decoder.DecoderException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;

/**
 * A DVD subpicture with its commands gathered into one control sequence. FFmpeg draws a sequence by
 * itself, and so loses an area, colours or pixel addresses that are in another.
 *
 * @param packet the rewritten packet; empty if there is nothing to show
 * @param startUs the delay from the sample's time to the start command
 * @param stopUs the delay to the stop command
 */
record Subpicture(ByteBuffer packet, long startUs, long stopUs) {
  private static final int FORCED_START = 0;
  private static final int START = 1;
  private static final int STOP = 2;
  private static final int COLORS = 3;
  private static final int CONTRAST = 4;
  private static final int AREA = 5;
  private static final int PIXEL_ADDRESSES = 6;
  private static final int COLOR_CHANGES = 7;
  private static final byte END = (byte) 0xFF;

  private static final int HEADER_BYTES = 4;
  private static final int MAX_PACKET_BYTES = 0xFFFF;
  private static final int MERGED_SEQUENCE_BYTES = 24;

  /** Returns whether a stop command ends it. */
  boolean stops() {
    return stopUs > startUs;
  }

  /** Reads a packet that starts at index 0. */
  static Subpicture read(ByteBuffer data) throws DecoderException {
    if (data.limit() <= HEADER_BYTES) {
      return new Subpicture(ByteBuffer.allocate(0), 0, 0); // MP4 fills the gaps with these.
    }
    Commands commands = new Commands();
    int first = data.getChar(2);
    int sequence = first;
    while (sequence >= HEADER_BYTES && sequence + HEADER_BYTES <= data.limit()) {
      // A delay counts 1024 ticks of 90 kHz.
      long delayUs = data.getChar(sequence) * 1024L * 1_000_000 / 90_000;
      int next = data.getChar(sequence + 2);
      int end = commands.read(data, sequence + HEADER_BYTES, delayUs);
      sequence = next >= end ? next : 0; // The last one points to itself.
    }
    Map<Integer, ByteBuffer> settings = commands.settings;
    if (settings.isEmpty() && commands.stopUs >= 0) {
      return new Subpicture(ByteBuffer.allocate(0), commands.stopUs, 0);
    } else if (!settings.containsKey(AREA) || !settings.containsKey(PIXEL_ADDRESSES)) {
      throw new DecoderException("a VobSub packet does not say where its picture is");
    }
    // The pixels may lie after the sequences, so the new one goes at the end if there is room.
    int at = data.limit() + MERGED_SEQUENCE_BYTES <= MAX_PACKET_BYTES ? data.limit() : first;
    ByteBuffer packet = ByteBuffer.allocate(at + MERGED_SEQUENCE_BYTES).put(data.slice(0, at));
    packet.putChar((char) 0).putChar((char) at).put((byte) START);
    settings.values().forEach(packet::put);
    packet.put(END).flip();
    packet.putChar(0, (char) packet.limit()).putChar(2, (char) at);
    return new Subpicture(packet, Math.max(0, commands.startUs), commands.stopUs);
  }

  /** What the sequences say, taken together. */
  private static final class Commands {
    final Map<Integer, ByteBuffer> settings = new TreeMap<>();
    long startUs = -1;
    long stopUs = -1;

    /** Reads the commands of a sequence, and returns where they end. */
    int read(ByteBuffer data, int from, long delayUs) {
      int at = from;
      while (at < data.limit()) {
        int command = Byte.toUnsignedInt(data.get(at));
        int length = length(command, data, at);
        if (length == 0 || at + length > data.limit()) {
          break;
        }
        switch (command) {
          case FORCED_START, START -> startUs = startUs < 0 ? delayUs : startUs;
          case STOP -> stopUs = delayUs;
          // A fade is shown at its strongest.
          case CONTRAST ->
              settings.merge(
                  command, data.slice(at, length), (a, b) -> opacity(b) > opacity(a) ? b : a);
          case COLOR_CHANGES -> {}
          default -> {
            // What changes once it is shown is animation, of which the first state is kept.
            if (startUs < 0 || delayUs <= startUs || !settings.containsKey(command)) {
              settings.put(command, data.slice(at, length));
            }
          }
        }
        at += length;
      }
      return at;
    }

    /** Returns a command's length, or 0 for one that ends the sequence. */
    private static int length(int command, ByteBuffer data, int at) {
      return switch (command) {
        case FORCED_START, START, STOP -> 1;
        case COLORS, CONTRAST -> 3;
        case AREA -> 7;
        case PIXEL_ADDRESSES -> 5;
        case COLOR_CHANGES -> at + 3 <= data.limit() ? 1 + data.getChar(at + 1) : 0;
        default -> 0;
      };
    }

    private static int opacity(ByteBuffer contrast) {
      int levels = contrast.getChar(1);
      return (levels >> 12) + (levels >> 8 & 15) + (levels >> 4 & 15) + (levels & 15);
    }
  }
}
