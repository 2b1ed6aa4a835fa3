package dev.kinora.containers;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Takes what a {@link SegmentExtractor} reads. */
@FunctionalInterface
public interface SegmentOutput {
  /**
   * Takes a sample, decrypted and in decoding order. Its bytes are valid only during the call.
   *
   * @param ordinal the track's place among the container's tracks of the format's type, from 0
   * @param format the same object for as long as nothing changes. It has all that a decoder needs
   */
  void sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) throws IOException;

  /**
   * Hears of a track that the container lists, before its samples and perhaps more than once.
   *
   * @param format null until samples of the track are sure to come, and their format is known
   */
  default void announce(TrackType type, int ordinal, @Nullable Format format) {}

  /** Hears of a picture that is left out, because the headers that it needs have not yet come. */
  default void pictureSkipped() {}
}
