package dev.kinora.engine.render;

import dev.kinora.VideoSize;
import dev.kinora.engine.EngineContext;

/** What a player offers to its renderers. The methods added here are for the playback thread. */
public interface RendererContext extends EngineContext {
  /** Says that the picture has another size. */
  void videoSizeChanged(VideoSize size);

  /** Says that the first frame since a start, a seek, a new stream or a new output was shown. */
  void firstFrameRendered();
}
