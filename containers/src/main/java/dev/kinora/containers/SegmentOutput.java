package dev.kinora.containers;

import dev.kinora.Format;
import dev.kinora.engine.extractor.SampleInfo;
import java.io.IOException;
import java.nio.ByteBuffer;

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

  /** Hears of a picture that is left out, because the headers that it needs have not yet come. */
  default void pictureSkipped() {}
}
