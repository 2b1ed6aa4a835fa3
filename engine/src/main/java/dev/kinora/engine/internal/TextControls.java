package dev.kinora.engine.internal;

import dev.kinora.engine.render.TextRenderer;
import dev.kinora.text.CueGroup;

/** The {@link Controls} of a {@link TextRenderer}. Only the playback thread uses them. */
public interface TextControls {
  /** Sets how much later than their times cues are shown; negative for earlier. */
  void setDelayUs(long delayUs);

  /** Returns the cues that were due when it last rendered. */
  CueGroup cues();
}
