package dev.kinora.streaming.internal.dash;

import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import java.io.IOException;
import java.util.List;

/** Wraps parts of a manifest in the rest, and reads it. */
final class Manifests {
  static final String TEMPLATE = "<SegmentTemplate media='$Number$' duration='2'/>";

  final FakeFetcher fetcher = new FakeFetcher();

  static String video(String inside) {
    return "<AdaptationSet mimeType='video/mp4'><Representation id='v' bandwidth='500'>"
        + inside
        + "</Representation></AdaptationSet>";
  }

  Presentation read(String attributes, String inside) throws IOException {
    return DashReader.read(
        FakeFetcher.document("<MPD " + attributes + ">" + inside + "</MPD>"), fetcher);
  }

  /** Reads a period of ten seconds, in which a template applies unless another is given. */
  Presentation.Period period(String inside) throws IOException {
    return read("", "<Period duration='PT10S'>" + TEMPLATE + inside + "</Period>").periods().get(0);
  }

  Rendition rendition(String duration, String addressing) throws IOException {
    return first(
        read("", "<Period duration='" + duration + "'>" + video(addressing) + "</Period>")
            .periods()
            .get(0));
  }

  List<Segment> segments(String duration, String addressing) throws IOException {
    return fetcher.segments(rendition(duration, addressing));
  }

  static Rendition first(Presentation.Period period) {
    return period.groups().get(0).renditions().get(0);
  }
}
