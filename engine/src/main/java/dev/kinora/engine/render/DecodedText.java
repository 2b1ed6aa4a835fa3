package dev.kinora.engine.render;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.CueUpdate;
import org.jspecify.annotations.Nullable;

/** What comes of one text sample. Only {@link TextRenderer} can look inside. */
public final class DecodedText {
  final SampleInfo info;

  /** Null if the sample stands for a {@link CueProvider}. */
  final @Nullable CueUpdate update;

  DecodedText(SampleInfo info, @Nullable CueUpdate update) {
    this.info = info;
    this.update = update;
  }
}
