package dev.kinora.engine.internal;

import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.util.stream.Stream;

/**
 * Joins the cues of the two text tracks. The secondary track goes to the top, out of the other's
 * way.
 */
final class ShownCues {
  private static final float BITMAP_MARGIN = 0.03f;

  private CueGroup primary = CueGroup.EMPTY;
  private CueGroup secondary = CueGroup.EMPTY;
  private CueGroup joined = CueGroup.EMPTY;

  CueGroup join(CueGroup newPrimary, CueGroup newSecondary) {
    if (!newPrimary.equals(primary) || !newSecondary.equals(secondary)) {
      long sinceUs =
          Math.max(
              newPrimary.equals(primary) ? Long.MIN_VALUE : newPrimary.presentationTimeUs,
              newSecondary.equals(secondary) ? Long.MIN_VALUE : newSecondary.presentationTimeUs);
      primary = newPrimary;
      secondary = newSecondary;
      Stream<Cue> raised =
          secondary.cues.stream()
              .filter(cue -> cue.text != null || cue.bitmap != null)
              .map(ShownCues::atTop);
      joined = new CueGroup(Stream.concat(primary.cues.stream(), raised).toList(), sinceUs);
    }
    return joined;
  }

  private static Cue atTop(Cue cue) {
    return cue.text == null
        ? cue.buildUpon()
            // Any other typesetting would put the image back in its own place.
            .setTypesetting(cue.typesetting instanceof BitmapCanvas ? cue.typesetting : null)
            .setLine(BITMAP_MARGIN, Cue.LineType.FRACTION)
            .setLineAnchor(Cue.Anchor.START)
            .build()
        : new Cue.Builder().setText(cue.text).setLine(0, Cue.LineType.NUMBER).build();
  }
}
