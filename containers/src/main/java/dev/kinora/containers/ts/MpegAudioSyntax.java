package dev.kinora.containers.ts;

import dev.kinora.Format;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** MPEG-1, 2 and 2.5 audio, layers I to III (ISO/IEC 11172-3, 2.4.2.3), but not free format. */
final class MpegAudioSyntax implements AudioSyntax {
  private static final int[] SAMPLE_RATES = {44100, 48000, 32000};
  private static final String[] MIME_TYPES = {"audio/mpeg-L1", "audio/mpeg-L2", "audio/mpeg"};

  /** By layer. */
  private static final int[][] MPEG1_KBPS = {
    {32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
    {32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
    {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}
  };

  /** For layer I, and for the others. */
  private static final int[][] MPEG2_KBPS = {
    {32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
    {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}
  };

  private record Header(int layer, int sampleRate, int channelCount, int sampleCount, int length) {}

  @Override
  public int frameLength(ByteBuffer bytes) {
    if (bytes.limit() < Integer.BYTES) {
      return UNDECIDED;
    }
    Header header = parse(bytes.getInt(0));
    return header == null ? NO_FRAME : header.length;
  }

  @Override
  public Sound read(ByteBuffer unit) {
    Header header = Objects.requireNonNull(parse(unit.getInt(0)));
    String mimeType = MIME_TYPES[header.layer - 1];
    Format.Builder format =
        AudioSyntax.format(mimeType, "mp" + header.layer, header.sampleRate, header.channelCount);
    return new Sound(format.build(), header.sampleCount, unit);
  }

  private static @Nullable Header parse(int word) {
    int version = word >> 19 & 3;
    int layer = 4 - (word >> 17 & 3);
    int bitrateIndex = word >> 12 & 15;
    int rateIndex = word >> 10 & 3;
    boolean reserved = version == 1 || layer == 4 || bitrateIndex == 15 || rateIndex == 3;
    if (word >>> 21 != 0x7FF || reserved || bitrateIndex == 0) {
      return null;
    }
    boolean mpeg1 = version == 3;
    int sampleRate = SAMPLE_RATES[rateIndex] / (mpeg1 ? 1 : version == 2 ? 2 : 4);
    int kbps = (mpeg1 ? MPEG1_KBPS[layer - 1] : MPEG2_KBPS[layer == 1 ? 0 : 1])[bitrateIndex - 1];
    int sampleCount = layer == 1 ? 384 : layer == 3 && !mpeg1 ? 576 : 1152;
    int slotBytes = layer == 1 ? 4 : 1;
    int slots = sampleCount / 8 / slotBytes * kbps * 1000 / sampleRate + (word >> 9 & 1);
    int channelCount = (word >> 6 & 3) == 3 ? 1 : 2;
    return new Header(layer, sampleRate, channelCount, sampleCount, slots * slotBytes);
  }
}
