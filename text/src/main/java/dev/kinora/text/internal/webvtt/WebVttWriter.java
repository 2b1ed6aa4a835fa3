package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.markup.WrittenCue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes WebVTT, with a STYLE block for the styles that have no tag. */
public final class WebVttWriter {
  private static final float TOLERANCE = 1e-5f;

  private final StringBuilder body = new StringBuilder();
  private final StyleClasses classes = new StyleClasses();
  private final Map<Region, String> regionNames = new LinkedHashMap<>();

  private WebVttWriter() {}

  public static String write(List<TimedCue> cues) {
    WebVttWriter writer = new WebVttWriter();
    WrittenCue.of(cues).forEach(writer::writeCue);
    StringBuilder out = new StringBuilder("WEBVTT\n\n");
    writer.regionNames.forEach((region, name) -> out.append(region.toBlock(name)));
    return out.append(writer.classes.toBlock()).append(writer.body).toString();
  }

  private void writeCue(WrittenCue written) {
    Cue cue = written.cue();
    Map<Integer, String> timestamps = new HashMap<>();
    Region region = null;
    if (cue.typesetting instanceof WebVttTypesetting typesetting) {
      region = typesetting.region();
      for (WebVttTypesetting.Timestamp timestamp : typesetting.timestamps()) {
        long ms = Math.max(0, written.startMs() + timestamp.offsetUs() / 1000);
        timestamps.put(timestamp.index(), "<" + WrittenCue.clock(ms, '.') + ">");
      }
    }
    body.append(written.timing('.'));
    Cue.Anchor side = CueSettings.sideOf(cue.textAlignment, written.text());
    if (region == null) {
      writeLine(cue);
      writeBox(cue, side, 0, 1);
    } else {
      String next = "r" + (regionNames.size() + 1);
      body.append(" region:").append(regionNames.computeIfAbsent(region, added -> next));
      writeBox(cue, side, region.left(), Math.max(TOLERANCE, region.width()));
    }
    if (cue.textAlignment != null && cue.textAlignment != Cue.Alignment.JUSTIFY) {
      body.append(" align:").append(cue.textAlignment.name().toLowerCase(Locale.ROOT));
    }
    body.append('\n')
        .append(CueTextWriter.write(written.text(), timestamps, classes))
        .append("\n\n");
  }

  private void writeLine(Cue cue) {
    if (cue.verticalType != null) {
      body.append(
          cue.verticalType == Cue.VerticalType.RIGHT_TO_LEFT ? " vertical:rl" : " vertical:lr");
    }
    if (cue.line != null) {
      boolean isNumber = cue.lineType == Cue.LineType.NUMBER;
      body.append(" line:").append(isNumber ? Setting.number(cue.line) : Setting.percent(cue.line));
      if (!isNumber && cue.lineAnchor != null && cue.lineAnchor != Cue.Anchor.START) {
        body.append(cue.lineAnchor == Cue.Anchor.END ? ",end" : ",center");
      }
    }
  }

  /**
   * A box with a size is anchored at the side its text lies against, since some browsers ignore a
   * position that names its anchor.
   */
  private void writeBox(Cue cue, Cue.Anchor side, float origin, float extent) {
    Float size = cue.size == null ? null : cue.size / extent;
    if (cue.position != null) {
      Cue.Anchor anchor = cue.positionAnchor == null ? side : cue.positionAnchor;
      float position = (cue.position - origin) / extent;
      if (size != null) {
        position += size * (CueSettings.shareBefore(side) - CueSettings.shareBefore(anchor));
      }
      body.append(" position:").append(Setting.percent(position));
      if (size == null && anchor != side) {
        body.append(
            switch (anchor) {
              case START -> ",line-left";
              case MIDDLE -> ",center";
              case END -> ",line-right";
            });
      }
    }
    // A size would take a cue out of its region.
    if (size != null && size < 1 - TOLERANCE && !isInRegion(cue)) {
      body.append(" size:").append(Setting.percent(size));
    }
  }

  private static boolean isInRegion(Cue cue) {
    return cue.typesetting instanceof WebVttTypesetting typesetting && typesetting.region() != null;
  }
}
