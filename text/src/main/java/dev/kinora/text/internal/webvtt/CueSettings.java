package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.markup.TextDirection;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The settings of one cue (6.3), and the box that they give it (7.2). */
final class CueSettings {
  private static final Pattern LINE_NUMBER = Pattern.compile("-?\\d++(?:\\.\\d++)?");

  // "middle" is the spelling of the drafts, which many packagers still write.
  private static final Map<String, Cue.Alignment> ALIGNMENTS =
      Map.of(
          "start", Cue.Alignment.START,
          "center", Cue.Alignment.CENTER,
          "middle", Cue.Alignment.CENTER,
          "end", Cue.Alignment.END,
          "left", Cue.Alignment.LEFT,
          "right", Cue.Alignment.RIGHT);
  private static final Map<String, Cue.Anchor> LINE_ANCHORS =
      Map.of("start", Cue.Anchor.START, "center", Cue.Anchor.MIDDLE, "end", Cue.Anchor.END);
  private static final Map<String, Cue.Anchor> POSITION_ANCHORS =
      Map.of(
          "line-left", Cue.Anchor.START, "center", Cue.Anchor.MIDDLE, "line-right", Cue.Anchor.END);
  private static final Map<String, Cue.VerticalType> VERTICAL_TYPES =
      Map.of("rl", Cue.VerticalType.RIGHT_TO_LEFT, "lr", Cue.VerticalType.LEFT_TO_RIGHT);

  private @Nullable Region region;
  private Cue.@Nullable VerticalType vertical;
  private Cue.@Nullable Alignment alignment;
  private @Nullable Float line;
  private Cue.LineType lineType = Cue.LineType.NUMBER;
  private Cue.Anchor lineAnchor = Cue.Anchor.START;
  private @Nullable Float position;
  private Cue.@Nullable Anchor positionAnchor;
  private @Nullable Float size;

  CueSettings(String text, Map<String, Region> regions) {
    for (Setting setting : Setting.listOf(text)) {
      String value = setting.value();
      switch (setting.name()) {
        case "region" -> region = regions.get(value);
        case "vertical" -> vertical = VERTICAL_TYPES.getOrDefault(value, vertical);
        case "align" -> alignment = ALIGNMENTS.getOrDefault(value, alignment);
        case "line" -> readLine(setting.beforeComma(), setting.afterComma());
        case "position" -> readPosition(setting.beforeComma(), setting.afterComma());
        case "size" -> size = Setting.fraction(value) == null ? size : Setting.fraction(value);
        default -> {}
      }
    }
    if (vertical != null || line != null || (size != null && size < 1)) {
      region = null;
    }
  }

  private void readLine(String value, @Nullable String anchorName) {
    Cue.Anchor anchor = anchorName == null ? lineAnchor : LINE_ANCHORS.get(anchorName);
    boolean isNumber = LINE_NUMBER.matcher(value).matches();
    Float parsed = isNumber ? Float.valueOf(value) : Setting.fraction(value);
    if (anchor != null && parsed != null && Float.isFinite(parsed)) {
      line = parsed;
      lineType = isNumber ? Cue.LineType.NUMBER : Cue.LineType.FRACTION;
      lineAnchor = anchor;
    }
  }

  private void readPosition(String value, @Nullable String anchorName) {
    Float parsed = Setting.fraction(value);
    if (parsed != null && (anchorName == null || POSITION_ANCHORS.containsKey(anchorName))) {
      position = parsed;
      positionAnchor = anchorName == null ? positionAnchor : POSITION_ANCHORS.get(anchorName);
    }
  }

  @Nullable Region region() {
    return region;
  }

  /** Starts the cue that shows a text with these settings. */
  Cue.Builder place(StyledText text) {
    Cue.Builder cue =
        new Cue.Builder().setText(text).setVerticalType(vertical).setTextAlignment(alignment);
    if (line != null) {
      cue.setLine(line, lineType).setLineAnchor(lineAnchor);
    }
    Cue.Anchor side = sideOf(alignment, text);
    if (region != null) {
      cue.setLine(region.bottom(), Cue.LineType.FRACTION).setLineAnchor(Cue.Anchor.END);
      placeAlong(cue, side, region.left(), region.width());
    } else if (position != null || size != null || side != Cue.Anchor.MIDDLE) {
      placeAlong(cue, side, 0, 1);
    }
    return cue;
  }

  /** With no position, text that is aligned to its start or end goes to that edge, as meant. */
  private void placeAlong(Cue.Builder cue, Cue.Anchor side, float origin, float extent) {
    Cue.Anchor anchor = positionAnchor == null ? side : positionAnchor;
    float at = position == null ? shareBefore(side) : position;
    float room =
        switch (anchor) {
          case START -> 1 - at;
          case MIDDLE -> 2 * Math.min(at, 1 - at);
          case END -> at;
        };
    float fitted = extent * (size == null ? room : Math.min(size, room));
    cue.setPosition(origin + at * extent)
        .setPositionAnchor(anchor)
        .setSize(fitted > 0 ? fitted : null);
  }

  /** Returns the side of the box that text lies against, which is also its default anchor. */
  static Cue.Anchor sideOf(Cue.@Nullable Alignment alignment, StyledText text) {
    return switch (alignment == null
        ? Cue.Alignment.CENTER
        : TextDirection.resolve(alignment, text)) {
      case LEFT -> Cue.Anchor.START;
      case RIGHT -> Cue.Anchor.END;
      default -> Cue.Anchor.MIDDLE;
    };
  }

  /** Returns how much of a box lies before its anchor. */
  static float shareBefore(Cue.Anchor anchor) {
    return switch (anchor) {
      case START -> 0;
      case MIDDLE -> 0.5f;
      case END -> 1;
    };
  }
}
