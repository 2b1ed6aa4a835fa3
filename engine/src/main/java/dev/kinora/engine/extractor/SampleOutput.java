package dev.kinora.engine.extractor;

import dev.kinora.Format;
import java.nio.ByteBuffer;

/** Takes what an {@link Extractor} reads. A track is an index into {@link ContainerInfo#tracks}. */
public interface SampleOutput {
  /** Says that the track's samples have another format from here on. */
  void format(int track, Format format);

  /** Takes a sample, in decoding order. The remaining bytes of {@code data} are copied. */
  void sample(int track, SampleInfo info, ByteBuffer data);

  /** Reports a fault that reading has passed over, as a short phrase in lower case. */
  void warning(String reason);
}
