package dev.kinora.paint.internal;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.StyledText;
import org.jspecify.annotations.Nullable;

/** Turns one cue into pixels. Keeping them, stacking and order are left to the {@link Stage}. */
public interface CueRasterizer {
  /**
   * Returns the cue where it would be if it were alone, or null if nothing of it shows. The pixels
   * are never written again, as another thread may be drawing them.
   */
  @Nullable Sprite rasterize(Cue cue, Screen screen, long timeUs);

  /** Any thread may ask this, also while another rasterises. */
  boolean isAnimated(Cue cue);

  /** Returns a number that is the same for two times only if the cue looks the same at both. */
  long phase(Cue cue, long timeUs);

  /** Returns where a cue stacks among those of its z-index. One that does not say goes on top. */
  default int order(Cue cue) {
    return Integer.MAX_VALUE;
  }

  /** Is called before the cues of each picture are rasterised. */
  default void beginPicture(Screen screen) {}

  /** Returns what laying a cue out and placing it costs, in characters of plain text. */
  default int effort(Cue cue) {
    return Math.max(
        20, cue.bitmap != null ? effort(cue.bitmap) : cue.text == null ? 0 : effort(cue.text));
  }

  /** An image is read whole, however small it is drawn. */
  static int effort(CueImage image) {
    return image.width * image.height / 4000;
  }

  private static int effort(StyledText text) {
    int characters = text.length();
    for (StyledText.Ruby ruby : text.rubies) {
      characters += ruby.annotation().length();
    }
    return characters;
  }
}
