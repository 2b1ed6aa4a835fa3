package dev.kinora.app.internal.probe;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Chapter;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.MediaJson;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.time.Times;
import dev.kinora.view.internal.words.PlainText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Lays out {@link MediaFacts} for a person to read. */
final class FactSheet {
  private static final int MAX_LINE_LENGTH = 400;

  private final StringBuilder page = new StringBuilder();

  private FactSheet() {}

  static String of(MediaFacts facts) {
    FactSheet sheet = new FactSheet();
    sheet.section(facts.name(), summary(facts));
    sheet.section("Tracks", tracks(facts.tracks()));
    sheet.section("Chapters", facts.metadata().chapters.stream().map(FactSheet::chapter).toList());
    sheet.section("Metadata", metadata(facts.metadata()));
    return sheet.page.toString();
  }

  private static List<Row> summary(MediaFacts facts) {
    long durationMs = facts.window().getDurationMs();
    return List.of(
        new Row("container", requireNonNullElse(facts.container(), "none")),
        new Row("duration", durationMs == Times.UNSET ? "unknown" : TimeText.precise(durationMs)),
        new Row("live", facts.window().isLive() ? "yes" : "no"),
        new Row("seekable", facts.window().isSeekable ? "yes" : "no"));
  }

  private static List<Row> tracks(Tracks tracks) {
    Map<TrackType, Integer> counts = new EnumMap<>(TrackType.class);
    List<Row> rows = new ArrayList<>();
    for (Tracks.Group group : tracks.getGroups()) {
      for (int i = 0; i < group.length; i++) {
        String status =
            group.isTrackSelected(i)
                ? " (selected)"
                : group.isTrackSupported(i) ? "" : " (unsupported)";
        rows.add(
            new Row(
                JsonObject.name(group.getType())
                    + " "
                    + counts.merge(group.getType(), 1, Integer::sum),
                describe(group.getTrackFormat(i)) + status));
      }
    }
    return rows;
  }

  private static String describe(Format format) {
    List<String> parts = new ArrayList<>();
    parts.add(requireNonNullElse(format.codecs, format.sampleMimeType));
    if (format.width > 0 && format.height > 0) {
      parts.add(format.width + "x" + format.height);
    }
    if (format.pixelWidthHeightRatio != 1) {
      parts.add("pixels " + decimal(format.pixelWidthHeightRatio) + ":1");
    }
    if (format.rotationDegrees != 0) {
      parts.add("turned " + format.rotationDegrees + "°");
    }
    if (format.frameRate > 0) {
      parts.add(decimal(format.frameRate) + " fps");
    }
    if (format.colorInfo != null && format.colorInfo.bitDepth() > 8) {
      parts.add(format.colorInfo.bitDepth() + "-bit" + (format.colorInfo.isHdr() ? " HDR" : ""));
    }
    if (format.sampleRate > 0) {
      parts.add(format.sampleRate + " Hz");
    }
    if (format.channelCount > 0) {
      parts.add(format.channelCount == 1 ? "mono" : format.channelCount + " channels");
    }
    if (format.bitrate > 0) {
      parts.add(Math.round(format.bitrate / 1000.0) + " kb/s");
    }
    if (format.language != null) {
      parts.add(PlainText.line(format.language, 40));
    }
    if (format.label != null) {
      parts.add('"' + PlainText.line(format.label, 120) + '"');
    }
    MediaJson.sorted(format.selectionFlags).forEach(flag -> parts.add(JsonObject.name(flag)));
    MediaJson.sorted(format.roleFlags).forEach(role -> parts.add(JsonObject.name(role)));
    return String.join(", ", parts);
  }

  private static Row chapter(Chapter chapter) {
    return new Row(
        TimeText.precise(chapter.startMs()), requireNonNullElse(chapter.title(), "(untitled)"));
  }

  /** The raw tags include those that have a field, and tell the most. */
  private static List<Row> metadata(MediaMetadata metadata) {
    List<Row> rows = new ArrayList<>();
    new TreeMap<>(metadata.extras)
        .forEach((name, value) -> rows.add(new Row(PlainText.line(name, 32), value)));
    byte[] artwork = metadata.getArtworkData();
    if (artwork != null) {
      rows.add(new Row("artwork", artwork.length + " bytes"));
    }
    return rows;
  }

  private static String decimal(float value) {
    return String.format(Locale.ROOT, "%.3f", value).replaceFirst("\\.?0+$", "");
  }

  private void section(String heading, List<Row> rows) {
    if (rows.isEmpty()) {
      return;
    }
    page.append(PlainText.line(heading)).append('\n');
    int width = rows.stream().mapToInt(row -> row.name.length()).max().orElseThrow();
    for (Row row : rows) {
      String line = "  " + row.name + " ".repeat(width - row.name.length() + 2) + row.value;
      page.append(PlainText.line(line, MAX_LINE_LENGTH)).append('\n');
    }
  }

  private record Row(String name, String value) {}
}
