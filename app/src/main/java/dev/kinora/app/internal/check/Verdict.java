package dev.kinora.app.internal.check;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.data.Uris;
import dev.kinora.streaming.internal.check.Finding;
import dev.kinora.streaming.internal.check.Report;
import dev.kinora.time.Times;
import dev.kinora.view.internal.words.PlainText;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a report, for people or as JSON. */
final class Verdict {
  private Verdict() {}

  static String toText(Report report) {
    List<String> lines = new ArrayList<>();
    describe("Manifest", report.findings(), lines);
    for (Report.Part part : report.renditions()) {
      describe(
          part.declared() == null ? "File" : "Rendition " + part.name() + sketch(part.declared()),
          part.findings(),
          lines);
    }
    lines.add(
        "Checked "
            + (report.protocol() == null
                ? (report.live()
                    ? "the first " + Report.BROADCAST_SECONDS + " s of the broadcast"
                    : "the file")
                : count(
                        report.renditions().stream().mapToLong(Report.Part::segments).sum(),
                        "segment")
                    + " in "
                    + count(report.renditions().size(), "rendition")
                    + (report.live() ? " of the live window" : ""))
            + ": "
            + (report.findingCount() == 0
                ? "nothing is wrong"
                : count(report.findingCount(), "finding"))
            + ".");
    return lines.stream().map(PlainText::line).collect(Collectors.joining("\n", "", "\n"));
  }

  static JsonObject toJson(URI uri, Report report) {
    List<JsonObject> findings = new ArrayList<>();
    List<JsonObject> renditions = new ArrayList<>();
    report.findings().forEach(finding -> findings.add(toJson(null, finding)));
    for (Report.Part part : report.renditions()) {
      part.findings().forEach(finding -> findings.add(toJson(part.name(), finding)));
      Format declared = part.declared();
      renditions.add(
          new JsonObject()
              .put("name", part.name())
              .put("type", declared == null ? null : declared.type)
              .put("segments", part.segments())
              .put("declaredBitrate", declared == null ? null : positive(declared.bitrate))
              .put("meanBitrate", positive(part.meanBitrate()))
              .put("peakBitrate", positive(part.peakBitrate())));
    }
    return new JsonObject()
        .put("uri", Uris.describe(uri))
        .put("ok", findings.isEmpty())
        .put(
            "protocol",
            report.protocol() == null ? null : JsonObject.name(report.protocol()).replace("_", ""))
        .put("live", report.live())
        .put("renditions", renditions)
        .put("findings", findings);
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static JsonObject toJson(@Nullable String rendition, Finding finding) {
    return new JsonObject()
        .put("kind", nameOf(finding))
        .put("rendition", rendition)
        .putAll(toJson(finding.first()))
        .put("message", finding.message())
        .put("count", finding.count())
        .put("last", toJson(finding.last()));
  }

  private static JsonObject toJson(Finding.Place place) {
    return new JsonObject()
        .put("segment", place.segment())
        .put("url", place.url())
        .putTime("timeMs", Times.usToMs(place.timeUs()));
  }

  private static void describe(String heading, List<Finding> findings, List<String> lines) {
    if (!findings.isEmpty()) {
      lines.add(heading);
    }
    for (Finding finding : findings) {
      String repeats =
          finding.count() == 1
              ? ""
              : " (" + finding.count() + " times" + where(", the last", finding.last()) + ")";
      lines.add(
          "  " + nameOf(finding) + where("", finding.first()) + ": " + finding.message() + repeats);
      if (finding.first().segment() != null) {
        lines.add("      " + finding.first().url());
      }
    }
  }

  private static String where(String lead, Finding.Place place) {
    String text =
        (place.timeUs() == Times.UNSET
                ? ""
                : " at " + TimeText.precise(Math.max(0, Times.usToMs(place.timeUs()))))
            + (place.segment() == null ? "" : " in segment " + place.segment());
    return text.isEmpty() ? "" : lead + text;
  }

  private static String sketch(Format format) {
    String facts =
        Stream.of(
                format.type == TrackType.VIDEO ? null : JsonObject.name(format.type),
                format.height > 0 && format.width > 0 ? format.width + "x" + format.height : null,
                format.language,
                format.bitrate > 0 ? Math.round(format.bitrate / 1e3) + " kbit/s" : null)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(", "));
    return facts.isEmpty() ? "" : " (" + facts + ")";
  }

  private static String nameOf(Finding finding) {
    return JsonObject.name(finding.kind()).replace('_', '-');
  }

  private static @Nullable Long positive(long number) {
    return number > 0 ? number : null;
  }
}
