package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.internal.markup.CssColors;

/**
 * Finds the region that puts a cue where its plain fields do. TTML places everything, so what the
 * cue leaves unset becomes the bottom centre, inside a margin.
 */
final class RegionWriter {
  private static final float MARGIN = 0.05f;

  /** The height of a line in TTML's initial font size. */
  private static final float LINE_HEIGHT = 1.25f / 15;

  private RegionWriter() {}

  /** A stretch of one side of the root container. */
  private record Stretch(float start, float size) {
    static Stretch at(float place, Cue.Anchor anchor, float size) {
      return switch (anchor) {
        case START -> new Stretch(place, size);
        case MIDDLE -> new Stretch(place - size / 2, size);
        case END -> new Stretch(place - size, size);
      };
    }

    /** Returns the stretch that reaches from a place to the edge of the screen. */
    static Stretch toEdge(float place, Cue.Anchor anchor) {
      float room =
          switch (anchor) {
            case START -> 1 - place;
            case MIDDLE -> 2 * Math.min(place, 1 - place);
            case END -> place;
          };
      return at(place, anchor, Math.max(LINE_HEIGHT, Math.min(1, room)));
    }
  }

  /** Returns the attributes of the region, which has no geometry for an image that has none. */
  static String attributes(Cue cue) {
    Tag tag = new Tag();
    if (cue.bitmap == null) {
      placeText(cue, tag);
    } else if (cue.size != null) {
      placeImage(cue, cue.size, cue.bitmap, tag);
    }
    return tag.with("tts:backgroundColor", cue.windowColor, CssColors::format)
        .with("tts:showBackground", "whenActive")
        .with("tts:zIndex", cue.zIndex, String::valueOf)
        .attributes();
  }

  private static void placeImage(Cue cue, float width, CueImage image, Tag tag) {
    float natural = width * image.height / image.width * TtmlWriter.WIDTH / TtmlWriter.HEIGHT;
    Stretch x =
        cue.position == null
            ? Stretch.at(0.5f, Cue.Anchor.MIDDLE, width)
            : Stretch.at(
                cue.position, requireNonNullElse(cue.positionAnchor, Cue.Anchor.START), width);
    box(
        tag,
        x,
        Stretch.at(line(cue), lineAnchor(cue), requireNonNullElse(cue.bitmapHeight, natural)));
  }

  private static void placeText(Cue cue, Tag tag) {
    Stretch along = along(cue);
    Cue.Anchor anchor = lineAnchor(cue);
    // A region's background fills it, so a window is given only the room that its rows need.
    Stretch across =
        cue.windowColor == null || cue.windowColor >>> 24 == 0 || cue.text == null
            ? Stretch.toEdge(line(cue), anchor)
            : Stretch.at(line(cue), anchor, cue.text.toString().lines().count() * LINE_HEIGHT);
    if (cue.verticalType == null) {
      box(tag, along, across);
    } else if (cue.verticalType == Cue.VerticalType.LEFT_TO_RIGHT) {
      box(tag.with("tts:writingMode", "tblr"), across, along);
    } else {
      Stretch mirrored = new Stretch(1 - across.start() - across.size(), across.size());
      box(tag.with("tts:writingMode", "tbrl"), mirrored, along);
    }
    String displayAlign =
        switch (anchor) {
          case START -> "before";
          case MIDDLE -> "center";
          case END -> "after";
        };
    tag.with("tts:displayAlign", displayAlign).with("tts:overflow", "visible");
  }

  private static Stretch along(Cue cue) {
    if (cue.position == null) {
      return Stretch.at(0.5f, Cue.Anchor.MIDDLE, requireNonNullElse(cue.size, 1 - 2 * MARGIN));
    }
    Cue.Anchor byAlignment =
        switch (requireNonNullElse(cue.textAlignment, Cue.Alignment.CENTER)) {
          case START, LEFT, JUSTIFY -> Cue.Anchor.START;
          case CENTER -> Cue.Anchor.MIDDLE;
          case END, RIGHT -> Cue.Anchor.END;
        };
    Cue.Anchor anchor = requireNonNullElse(cue.positionAnchor, byAlignment);
    return cue.size == null
        ? Stretch.toEdge(cue.position, anchor)
        : Stretch.at(cue.position, anchor, cue.size);
  }

  private static float line(Cue cue) {
    if (cue.line == null) {
      return cue.verticalType == null ? 1 - MARGIN : MARGIN;
    } else if (cue.lineType == Cue.LineType.FRACTION) {
      return cue.line;
    }
    float place = cue.line < 0 ? 1 + (cue.line + 1) * LINE_HEIGHT : cue.line * LINE_HEIGHT;
    return Math.max(MARGIN, Math.min(1 - MARGIN, place));
  }

  private static Cue.Anchor lineAnchor(Cue cue) {
    if (cue.line == null) {
      return cue.verticalType == null ? Cue.Anchor.END : Cue.Anchor.START;
    } else if (cue.lineType == Cue.LineType.NUMBER) {
      return cue.line < 0 ? Cue.Anchor.END : Cue.Anchor.START;
    }
    return requireNonNullElse(cue.lineAnchor, Cue.Anchor.START);
  }

  private static void box(Tag tag, Stretch x, Stretch y) {
    tag.with("tts:origin", percent(x.start()) + " " + percent(y.start()))
        .with("tts:extent", percent(Math.max(0, x.size())) + " " + percent(Math.max(0, y.size())));
  }

  private static String percent(float fraction) {
    return Tag.hundredths(Math.max(-100, Math.min(100, fraction)), "%");
  }
}
