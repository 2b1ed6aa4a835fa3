package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.webvtt.WebVttTypesetting.Timestamp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The regions and styles that stand before the cues, and which make a cue of a block. */
final class Header {
  /** The limit for samples, whose decoders are given none. */
  static final int DEFAULT_MAX_NESTING = 256;

  final Map<String, Region> regions = new HashMap<>();
  final StyleSheet styles = new StyleSheet();
  private final int maxNesting;

  Header(int maxNesting) {
    this.maxNesting = maxNesting;
  }

  /**
   * Returns a cue, or null if it has no text.
   *
   * @param startUs the cue's start on the clock of the timestamps in its payload
   */
  @Nullable Cue cue(String id, String settingsText, String payload, long startUs) {
    CueText parsed = new CueText(payload, id, styles, maxNesting);
    StyledText text = parsed.text();
    if (text.isEmpty()) {
      return null;
    }
    CueSettings settings = new CueSettings(settingsText, regions);
    Cue.Builder cue = settings.place(text);
    List<Timestamp> timestamps =
        parsed.timestamps().stream()
            .map(timestamp -> new Timestamp(timestamp.index(), timestamp.offsetUs() - startUs))
            .toList();
    if (settings.region() != null || !timestamps.isEmpty()) {
      cue.setTypesetting(new WebVttTypesetting(settings.region(), timestamps));
    }
    return cue.build();
  }

  @Nullable Cue cue(CueBlock block) {
    return cue(block.id(), block.timing().settings(), block.payload(), block.timing().startUs());
  }
}
