package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.containers.AacTables;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * AAC in LATM (ISO/IEC 14496-3, 1.7) as broadcasts use it: one program of one layer, with one frame
 * in each element and a standard channel configuration. Samples are as in MP4.
 */
final class LatmSyntax implements AudioSyntax {
  private static final int HEADER_BYTES = 3;
  private static final int SYNC = 0x2B7;
  private static final int SBR = 5;
  private static final int PARAMETRIC_STEREO = 29;
  private static final int LAST_PLAIN_OBJECT_TYPE = 4;

  private record Config(Format format, int sampleCount) {}

  private @Nullable Config config;

  @Override
  public int frameLength(ByteBuffer bytes) {
    if (bytes.limit() < HEADER_BYTES) {
      return UNDECIDED;
    }
    return bytes.getShort(0) >> 5 == SYNC ? HEADER_BYTES + (bytes.getShort(1) & 0x1FFF) : NO_FRAME;
  }

  @Override
  public @Nullable Sound read(ByteBuffer unit) {
    Bits bits = new Bits(unit);
    bits.skip(8 * HEADER_BYTES);
    if (!bits.flag()) { // useSameStreamMux
      config = readStreamMuxConfig(bits);
    }
    int length = 0;
    for (int part = 255; part == 255; length += part) {
      part = bits.read(8);
    }
    if (config == null || length == 0 || 8L * length > bits.remaining()) {
      return null;
    }
    return new Sound(
        config.format, config.sampleCount, ByteBuffer.wrap(bits.readBytes(8 * length)));
  }

  private static @Nullable Config readStreamMuxConfig(Bits bits) {
    boolean version1 = bits.flag();
    if (version1) {
      if (bits.flag()) { // audioMuxVersionA
        return null;
      }
      readValue(bits); // taraBufferFullness
    }
    bits.skip(1); // allStreamsSameTimeFraming
    if (bits.read(6 + 4 + 3) != 0) { // numSubFrames, numProgram, numLayer
      return null;
    }
    long configEnd = version1 ? readValue(bits) + bits.position() : 0;
    Config config = readAudioSpecificConfig(bits);
    bits.seek(Math.max(configEnd, bits.position()));
    if (bits.read(3) != 0) { // frameLengthType
      return null;
    }
    bits.skip(8); // latmBufferFullness
    if (bits.flag()) { // otherDataPresent
      if (version1) {
        readValue(bits);
      } else {
        for (boolean more = true; more; bits.skip(8)) {
          more = bits.flag();
        }
      }
    }
    bits.skipOptional(8); // crcCheckSum
    return config;
  }

  private static @Nullable Config readAudioSpecificConfig(Bits bits) {
    long start = bits.position();
    int objectType = bits.read(5);
    int coreRate = readSampleRate(bits);
    int channels = bits.read(4);
    boolean extended = objectType == SBR || objectType == PARAMETRIC_STEREO;
    int rate = extended ? readSampleRate(bits) : coreRate;
    int coreType = extended ? bits.read(5) : objectType;
    int coreSamples = bits.flag() ? 960 : Aac.FRAME_SAMPLES;
    bits.skipOptional(14); // coreCoderDelay
    bits.skipOptional(1); // extensionFlag3
    if (coreType > LAST_PLAIN_OBJECT_TYPE || channels == 0 || coreRate == 0 || rate == 0) {
      return null;
    }
    int length = (int) (bits.position() - start);
    bits.seek(start);
    return new Config(
        Aac.format(objectType, rate, channels, bits.readBytes(length)),
        rate > coreRate ? 2 * coreSamples : coreSamples);
  }

  private static int readSampleRate(Bits bits) {
    int index = bits.read(4);
    return index == 15 ? bits.read(24) : AacTables.sampleRate(index);
  }

  private static long readValue(Bits bits) {
    return bits.readLong(8 * (bits.read(2) + 1));
  }
}
