package dev.kinora.engine.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A reusable holder for one compressed sample. */
public final class Sample {
  private ByteBuffer data = ByteBuffer.allocate(0);
  private @Nullable Format format;
  private @Nullable SampleInfo info;
  private boolean splice;

  /** Creates a holder that is empty until {@link #reset}. */
  public Sample() {}

  /** Makes this another sample, and returns the buffer into which to put its bytes. */
  public ByteBuffer reset(Format format, SampleInfo info, int size) {
    this.format = format;
    this.info = info;
    splice = false;
    if (data.capacity() < size) {
      data = ByteBuffer.allocate(size + size / 4);
    }
    return data.clear().limit(size);
  }

  /**
   * Returns whether this is a keyframe that may repeat the time of pictures before it, and replaces
   * them.
   */
  public boolean isSplice() {
    return splice;
  }

  void setSplice(boolean splice) {
    this.splice = splice;
  }

  /** Returns the format that the sample has. */
  public Format format() {
    return requireNonNull(format);
  }

  /** Returns its times and flags. */
  public SampleInfo info() {
    return requireNonNull(info);
  }

  /** Returns the bytes, from position to limit. */
  public ByteBuffer data() {
    return data.rewind();
  }
}
