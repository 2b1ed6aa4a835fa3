package dev.kinora.containers.ts;

import dev.kinora.Format;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Opus in a transport stream: each packet follows a control header. Its trims are not applied. */
final class OpusSyntax implements AudioSyntax {
  static final int MAX_CHANNELS = 8;

  private static final int SAMPLE_RATE = 48000;
  private static final int PREFIX = 0x3FF;
  private static final int START_TRIM = 0x10;
  private static final int END_TRIM = 0x08;
  private static final int EXTENSION = 0x04;
  private static final int MAX_PACKET_BYTES = 1 << 19;
  private static final int[] SILK_SAMPLES = {480, 960, 1920, 2880};

  /** For three to eight channels: streams, coupled streams, then the stream of each channel. */
  private static final byte[][] SURROUND = {
    {2, 1, 0, 2, 1},
    {2, 2, 0, 1, 2, 3},
    {3, 2, 0, 4, 1, 2, 3},
    {4, 2, 0, 4, 1, 2, 3, 5},
    {4, 3, 0, 4, 1, 2, 3, 5, 6},
    {5, 3, 0, 6, 1, 2, 3, 4, 5, 7}
  };

  private final Format format;

  OpusSyntax(int channelCount) {
    // The identification header of RFC 7845, 5.1, without pre-skip or gain.
    ByteBuffer head = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    head.put("OpusHead".getBytes(StandardCharsets.US_ASCII)).put((byte) 1).put((byte) channelCount);
    head.putShort((short) 0).putInt(SAMPLE_RATE).putShort((short) 0);
    if (channelCount > 2) {
      head.put((byte) 1).put(SURROUND[channelCount - 3]);
    } else {
      head.put((byte) 0);
    }
    format =
        AudioSyntax.format("audio/opus", "opus", SAMPLE_RATE, channelCount)
            .setInitializationData(ByteQueue.copyOf(head.flip()))
            .build();
  }

  @Override
  public int frameLength(ByteBuffer bytes) {
    Bits bits = new Bits(bytes);
    if (bits.read(11) != PREFIX) {
      return bits.hasOverrun() ? UNDECIDED : NO_FRAME;
    }
    int size = readPacketSize(bits);
    if (size > MAX_PACKET_BYTES) {
      return NO_FRAME;
    }
    return bits.hasOverrun() ? UNDECIDED : (int) (bits.position() / 8) + size;
  }

  @Override
  public @Nullable Sound read(ByteBuffer unit) {
    Bits bits = new Bits(unit);
    bits.skip(11);
    int size = readPacketSize(bits);
    // The table of contents: RFC 6716, 3.1.
    int config = bits.read(5);
    bits.skip(1);
    int code = bits.read(2);
    int frames = code == 0 ? 1 : code < 3 ? 2 : bits.read(8) & 0x3F;
    int frameSamples =
        config < 12
            ? SILK_SAMPLES[config & 3]
            : config < 16 ? 480 << (config & 1) : 120 << (config & 3);
    return bits.hasOverrun()
        ? null
        : new Sound(format, frames * frameSamples, unit.slice(unit.limit() - size, size));
  }

  /** Reads the control header from after its prefix. */
  private static int readPacketSize(Bits bits) {
    int flags = bits.read(5);
    int size = 0;
    for (int part = 255; part == 255 && size <= MAX_PACKET_BYTES; size += part) {
      part = bits.read(8);
    }
    bits.skip(16L * Integer.bitCount(flags & (START_TRIM | END_TRIM)));
    if ((flags & EXTENSION) != 0) {
      bits.skip(8L * bits.read(8));
    }
    return size;
  }
}
