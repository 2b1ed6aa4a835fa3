package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.bytes;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;

import dev.kinora.VideoFrame;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Codes H.264 pictures of one macroblock row, in which the first macroblock is stored raw and
 * spells the picture's number in its top two lines.
 */
public final class Pictures {
  public static final long FRAME_US = 100_000;
  static final String CODECS = "avc1.42c00a";
  static final int SIDE = 16;

  private static final int BASELINE_LEVEL_1 = 0x42c00a;
  private static final int NAL_IDR = 0x65;
  private static final int NAL_SLICE = 0x41;
  private static final int NAL_FILLER = 0x0c;
  private static final int RAW_IN_I_SLICE = 25;
  private static final int RAW_IN_P_SLICE = 30;
  private static final int RAW_BYTES = SIDE * SIDE * 3 / 2;
  private static final int BLACK = 16;
  private static final int WHITE = 235;

  private Pictures() {}

  /** Returns the number that a decoded picture shows. */
  public static long numberOf(VideoFrame frame) {
    VideoFrame.Plane luma = frame.planes().get(0);
    ByteBuffer pixels = ByteBuffer.allocate(luma.byteCount());
    frame.readPlane(0, pixels);
    long number = 0;
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      number = number << 1 | (pixels.get(bit / SIDE * luma.bytesPerRow() + bit % SIDE) < 0 ? 1 : 0);
    }
    return number;
  }

  static byte[] sequenceParameters(int width) {
    // Four bits of frame_num, output in decoding order, one reference picture.
    Bits bits = new Bits().put(24, BASELINE_LEVEL_1).golomb(0, 0, 2, 1).put(1, 0);
    return unit(0x67, bits.golomb(width / SIDE - 1, 0).put(4, 0b1100));
  }

  static byte[] pictureParameters() {
    Bits bits = new Bits().golomb(0, 0).put(2, 0).golomb(0, 0, 0).put(3, 0).golomb(0, 0, 0);
    return unit(0x68, bits.put(3, 0b100));
  }

  /** Returns a picture's NAL units, which are filled up to a size. */
  static List<byte[]> code(long number, int sinceKeyframe, int width, int size) {
    boolean key = sinceKeyframe == 0;
    Bits bits = new Bits().golomb(0, key ? 7 : 5, 0).put(4, sinceKeyframe);
    if (key) {
      bits.golomb((int) (number % 16)).put(2, 0);
    } else {
      bits.put(3, 0);
    }
    // No change of the quantizer, and no deblocking.
    bits.golomb(0, 1);
    byte[] raw = new byte[RAW_BYTES];
    Arrays.fill(raw, (byte) 128);
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      raw[bit] = (byte) ((number >> (Integer.SIZE - 1 - bit) & 1) == 0 ? BLACK : WHITE);
    }
    if (key) {
      for (int x = 0; x < width; x += SIDE) {
        bits.golomb(RAW_IN_I_SLICE).aligned(raw);
      }
    } else {
      bits.golomb(0, RAW_IN_P_SLICE).aligned(raw);
      if (width > SIDE) {
        bits.golomb(width / SIDE - 1);
      }
    }
    byte[] slice = unit(key ? NAL_IDR : NAL_SLICE, bits);
    if (size - slice.length < 2) {
      return List.of(slice);
    }
    byte[] filler = new byte[size - slice.length];
    Arrays.fill(filler, (byte) 0xff);
    filler[0] = NAL_FILLER;
    filler[filler.length - 1] = (byte) 0x80;
    return List.of(slice, filler);
  }

  /** No payload here has two zero bytes in a row before a small one, so none needs escapes. */
  private static byte[] unit(int header, Bits payload) {
    return join(bytes(header), payload.put(1, 1).toBytes());
  }
}
