package dev.kinora.ffmpeg.internal.demux;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The header of an MPEG audio frame (ISO/IEC 11172-3, 2.4.1.3). */
record MpegAudioFrame(int header) {
  private static final int SYNC = 0xFFE0_0000;
  private static final int VERSION_LAYER_AND_RATE = 0x001E_0C00;

  /** Returns the header at an index, or null if there is none. */
  static @Nullable MpegAudioFrame at(ByteBuffer data, int index) {
    if (index + Integer.BYTES > data.limit()) {
      return null;
    }
    int header = data.getInt(index);
    boolean valid =
        (header & SYNC) == SYNC
            && ((header >> 19) & 3) != 1
            && ((header >> 17) & 3) != 0
            && ((header >> 12) & 15) != 15
            && ((header >> 10) & 3) != 3;
    return valid ? new MpegAudioFrame(header) : null;
  }

  boolean isLayer3() {
    return ((header >> 17) & 3) == 1;
  }

  /** Returns whether both frames could be from one recording. */
  boolean matches(MpegAudioFrame other) {
    return ((header ^ other.header) & VERSION_LAYER_AND_RATE) == 0;
  }

  /** Returns where in a Layer III frame the side information ends, and a Xing header would be. */
  int sideInfoEnd() {
    boolean mpeg1 = ((header >> 19) & 3) == 3;
    boolean mono = ((header >> 6) & 3) == 3;
    return Integer.BYTES + (mpeg1 ? (mono ? 17 : 32) : (mono ? 9 : 17));
  }
}
