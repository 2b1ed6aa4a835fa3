package dev.kinora.engine.internal;

import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import dev.kinora.engine.render.DecoderVideoRenderer;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** The {@link Controls} of a {@link DecoderVideoRenderer}. Only the playback thread uses them. */
public interface PictureControls {
  DecoderVideoRenderer renderer();

  /** Sets where frames go. The next frame is a first one. */
  void setOutput(@Nullable VideoOutput output);

  void setFrameMetadataListener(@Nullable VideoFrameMetadataListener listener);

  /**
   * Returns the time of the frame whose turn came last, or {@link Times#UNSET} while a first is
   * awaited.
   */
  long presentFrameTimeUs();

  /** Returns what the output says of its {@linkplain VideoOutput#getLatencyUs latency}. */
  long outputLatencyUs();
}
