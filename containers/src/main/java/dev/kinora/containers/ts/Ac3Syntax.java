package dev.kinora.containers.ts;

import dev.kinora.Format;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * AC-3 and E-AC-3 (ETSI TS 102 366, 4.3 and E.1.2). An access unit is a frame of independent
 * substream 0, which may be plain AC-3, with the frames of other substreams that follow it.
 */
final class Ac3Syntax implements AudioSyntax {
  private static final int HEADER_BYTES = 8;
  private static final int SYNC = 0x0B77;
  private static final int LAST_AC3_ID = 10;
  private static final int LAST_EAC3_ID = 16;
  private static final int DEPENDENT = 1;
  private static final int BLOCK_SAMPLES = 256;
  private static final int[] SAMPLE_RATES = {48000, 44100, 32000};
  private static final int[] BLOCK_COUNTS = {1, 2, 3, 6};
  private static final int[] KBPS = {
    32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640
  };

  /** The speakers of each {@code acmod}, as bits of {@code chanmap}. */
  private static final int[] SPEAKERS = {
    0xA000, 0x4000, 0xA000, 0xE000, 0xA100, 0xE100, 0xB800, 0xF800
  };

  /** The bits of {@code chanmap} that stand for two speakers. */
  private static final int PAIRS = 0x0674;

  private record Header(
      boolean enhanced,
      boolean dependent,
      int substream,
      int length,
      int sampleRate,
      int sampleCount,
      int speakers) {}

  @Override
  public int frameLength(ByteBuffer bytes) {
    if (bytes.limit() < HEADER_BYTES) {
      return UNDECIDED;
    }
    Header header = parse(bytes);
    return header == null ? NO_FRAME : header.length;
  }

  @Override
  public boolean groupsFrames() {
    return true;
  }

  @Override
  public boolean startsUnit(ByteBuffer frame) {
    Header header = header(frame);
    return !header.dependent && header.substream == 0;
  }

  @Override
  public List<ByteBuffer> protectedFrames(ByteBuffer unit) {
    return frames(unit);
  }

  @Override
  public Sound read(ByteBuffer unit) {
    Header first = header(unit);
    boolean enhanced = false;
    int speakers = 0;
    for (ByteBuffer frame : frames(unit)) {
      Header header = header(frame);
      enhanced |= header.enhanced;
      if (!header.dependent && header.substream != 0) {
        break; // Another programme, which is not played.
      }
      speakers |= header.speakers;
    }
    Format.Builder format =
        AudioSyntax.format(
            enhanced ? "audio/eac3" : "audio/ac3",
            enhanced ? "ec-3" : "ac-3",
            first.sampleRate,
            Integer.bitCount(speakers) + Integer.bitCount(speakers & PAIRS));
    return new Sound(format.build(), first.sampleCount, unit);
  }

  private static List<ByteBuffer> frames(ByteBuffer unit) {
    List<ByteBuffer> frames = new ArrayList<>();
    for (int at = 0; at < unit.limit(); ) {
      int length = header(unit.slice(at, HEADER_BYTES)).length;
      frames.add(unit.slice(at, length));
      at += length;
    }
    return frames;
  }

  private static Header header(ByteBuffer frame) {
    return Objects.requireNonNull(parse(frame));
  }

  private static @Nullable Header parse(ByteBuffer bytes) {
    int id = bytes.get(5) >> 3 & 31;
    if (bytes.getShort(0) != SYNC || id > LAST_EAC3_ID) {
      return null;
    }
    Bits bits = new Bits(bytes);
    bits.skip(16);
    return id <= LAST_AC3_ID ? parsePlain(bits, id) : parseEnhanced(bits);
  }

  private static @Nullable Header parsePlain(Bits bits, int id) {
    bits.skip(16); // crc1
    int rateCode = bits.read(2);
    int sizeCode = bits.read(6);
    if (rateCode == 3 || sizeCode / 2 >= KBPS.length) {
      return null;
    }
    int rate = SAMPLE_RATES[rateCode];
    int samples = 6 * BLOCK_SAMPLES;
    int words = KBPS[sizeCode / 2] * 1000 * (samples / 16) / rate;
    words += rate == 44100 ? sizeCode & 1 : 0;
    bits.skip(5 + 3); // bsid, bsmod
    int mode = bits.read(3);
    bits.skip((mode & 1) != 0 && mode != 1 ? 2 : 0); // cmixlev
    bits.skip((mode & 4) != 0 || mode == 2 ? 2 : 0); // surmixlev or dsurmod
    int speakers = SPEAKERS[mode] | bits.read(1);
    // Ids 9 and 10 are AC-3 at half and a quarter of the rate.
    return new Header(false, false, 0, 2 * words, rate >> Math.max(0, id - 8), samples, speakers);
  }

  private static @Nullable Header parseEnhanced(Bits bits) {
    int type = bits.read(2);
    int substream = bits.read(3);
    int length = 2 * (bits.read(11) + 1);
    int rateCode = bits.read(2);
    int nextCode = bits.read(2);
    boolean halfRate = rateCode == 3;
    if (type == 3 || length < HEADER_BYTES || (halfRate && nextCode == 3)) {
      return null;
    }
    int rate = halfRate ? SAMPLE_RATES[nextCode] / 2 : SAMPLE_RATES[rateCode];
    int samples = BLOCK_SAMPLES * (halfRate ? 6 : BLOCK_COUNTS[nextCode]);
    int mode = bits.read(3);
    int speakers = SPEAKERS[mode] | bits.read(1);
    bits.skip(5); // bsid
    for (int i = mode == 0 ? 2 : 1; i > 0; i--) {
      bits.skip(5); // dialnorm
      bits.skipOptional(8); // compr
    }
    if (type == DEPENDENT && bits.flag()) {
      speakers = bits.read(16);
    }
    return new Header(true, type == DEPENDENT, substream, length, rate, samples, speakers);
  }
}
