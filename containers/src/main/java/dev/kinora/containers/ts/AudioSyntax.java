package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.TrackType;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one audio codec frames its bytes. Every buffer starts at index 0. */
interface AudioSyntax {
  /** What {@link #frameLength} returns where no frame starts. */
  int NO_FRAME = 0;

  /** What {@link #frameLength} returns when it must see more bytes. */
  int UNDECIDED = -1;

  /** An access unit as a decoder takes it, which lasts {@code sampleCount} at the format's rate. */
  record Sound(Format format, int sampleCount, ByteBuffer data) {}

  /** Returns the length, with its header, of the frame that some bytes start with. */
  int frameLength(ByteBuffer bytes);

  /** Returns whether an access unit can have several frames. */
  default boolean groupsFrames() {
    return false;
  }

  /** Returns whether a frame is the first of its access unit. */
  default boolean startsUnit(ByteBuffer frame) {
    return true;
  }

  /** Returns the parts of an access unit that {@code SAMPLE-AES} treats as frames. */
  default List<ByteBuffer> protectedFrames(ByteBuffer unit) {
    return List.of();
  }

  /** Reads the whole frames of one access unit; null if they cannot be played. */
  @Nullable Sound read(ByteBuffer unit);

  static Format.Builder format(String mimeType, String codecs, int sampleRate, int channelCount) {
    return new Format.Builder(TrackType.AUDIO, mimeType)
        .setCodecs(codecs)
        .setSampleRate(sampleRate)
        .setChannelCount(channelCount);
  }
}
