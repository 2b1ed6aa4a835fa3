package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Typesetting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a WebVTT cue says beyond the plain fields.
 *
 * @param region where the cue is stacked with the others that name it; the plain fields put it at
 *     the foot of this
 * @param timestamps the times inside the text, in order of their place
 */
public record WebVttTypesetting(@Nullable Region region, List<Timestamp> timestamps)
    implements Typesetting {
  public WebVttTypesetting {
    timestamps = List.copyOf(timestamps);
  }

  @Override
  public boolean isAnimated() {
    return false;
  }

  /** The text from an index on is spoken this long after the cue starts. */
  public record Timestamp(int index, long offsetUs) {}
}
