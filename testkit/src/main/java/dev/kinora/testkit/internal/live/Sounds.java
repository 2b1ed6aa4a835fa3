package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.bytes;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;

/** Codes mono AAC that is silent but for a short hiss at regular times. */
public final class Sounds {
  /** A whole number of frames, so that each hiss starts on time. */
  public static final long HISS_INTERVAL_US = 8_000_000;

  static final int SAMPLE_RATE = 16_000;
  static final int FRAME_SAMPLES = 1024;
  static final long FRAME_US = FRAME_SAMPLES * 1_000_000L / SAMPLE_RATE;
  static final String CODECS = "mp4a.40.2";

  private static final int LOW_COMPLEXITY = 2;
  private static final int RATE_INDEX = 8;
  private static final int NOISE_CODEBOOK = 13;
  private static final int NOISY_BANDS = 20;
  private static final int GAIN = 150;
  private static final int END_ELEMENT = 7;
  private static final int ADTS_HEADER_BYTES = 7;

  private Sounds() {}

  static byte[] configuration() {
    return new Bits().put(5, LOW_COMPLEXITY).put(4, RATE_INDEX).put(4, 1).toBytes();
  }

  /** Returns a raw data block with one long window. The hiss is perceptual noise substitution. */
  static byte[] code(long number) {
    int bands = number * FRAME_US % HISS_INTERVAL_US == 0 ? NOISY_BANDS : 0;
    Bits bits = new Bits().put(7, 0).put(8, GAIN).put(4, 0).put(6, bands).put(1, 0);
    if (bands > 0) {
      // The first band's energy is plain, and a single zero bit says that the next is the same.
      bits.put(4, NOISE_CODEBOOK).put(5, bands).put(9, 256).put(bands - 1, 0);
    }
    return bits.put(3, 0).put(3, END_ELEMENT).toBytes();
  }

  static byte[] adts(long number) {
    byte[] frame = code(number);
    Bits header = new Bits().put(2, LOW_COMPLEXITY - 1).put(4, RATE_INDEX).put(4, 1).put(4, 0);
    header.put(13, ADTS_HEADER_BYTES + frame.length).put(11, 0x7ff).put(2, 0);
    return join(bytes(0xff, 0xf1), header.toBytes(), frame);
  }
}
