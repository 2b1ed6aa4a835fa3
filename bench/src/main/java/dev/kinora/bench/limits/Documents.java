package dev.kinora.bench.limits;

import dev.kinora.Limits;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes manifests of a chosen size around a stream that plays, and serves them. */
final class Documents {
  static final int LIMIT = Limits.DEFAULT.maxManifestBytes;

  static final String HLS_HEAD = "#EXTM3U\n#EXT-X-TARGETDURATION:2\n";
  static final String HLS_SEGMENT = "#EXTINF:2,\nhls-ts/media0.ts\n";
  static final String HLS_END = "#EXT-X-ENDLIST\n";

  static final String SET = "<AdaptationSet mimeType='video/mp4' codecs='avc1.64000a'>";
  static final String TEMPLATE =
      "<SegmentTemplate timescale='12800' initialization='dash/init-stream0.m4s'"
          + " media='dash/chunk-stream0-$Number%05d$.m4s'";
  static final String PLAIN_SET =
      SET + TEMPLATE + " duration='25600'/><Representation/></AdaptationSet>";
  static final String PERIOD = "<Period duration='PT6S'>" + PLAIN_SET + "</Period>";

  static final String LEVEL =
      "<QualityLevel Bitrate='12265' FourCC='AACL' SamplingRate='16000' Channels='1'/>";
  static final String STREAM =
      "<StreamIndex Type='audio' Url='smooth/QualityLevels({bitrate})/Fragments(audio={start time})'>";
  static final String FRAGMENTS = "<c t='160000' d='19840000'/><c d='20480000'/>";

  private Documents() {}

  /** Serves a manifest beside the streams of the fixtures. */
  static Case.Input served(Supplier<String> manifest) {
    return served(manifest, StandardCharsets.UTF_8);
  }

  static Case.Input served(Supplier<String> manifest, Charset charset) {
    return origin -> {
      origin.serve("/", Fixtures.path("streams"));
      return origin.serve("/manifest", manifest.get().getBytes(charset));
    };
  }

  /** Repeats a piece between a head and a tail until the whole is just under the size limit. */
  static Case.Input full(String head, String piece, String tail) {
    return full(head, unused -> piece, tail);
  }

  static Case.Input full(String head, IntFunction<String> pieces, String tail) {
    return served(
        () -> {
          StringBuilder text = new StringBuilder(head);
          String piece = pieces.apply(0);
          for (int i = 1; text.length() + piece.length() + tail.length() < LIMIT - 64; i++) {
            text.append(piece);
            piece = pieces.apply(i);
          }
          return text.append(tail).toString();
        });
  }

  static String times(int count, IntFunction<String> pieces) {
    return IntStream.range(0, count).mapToObj(pieces).collect(Collectors.joining());
  }

  static String mpd(String periods) {
    return "<MPD>" + periods + "</MPD>";
  }

  /** Returns a manifest of one set, which holds no more than it is given. */
  static String mpd(long seconds, String inSet) {
    return mpd(
        "<Period duration='PT" + seconds + "S'>" + SET + inSet + "</AdaptationSet></Period>");
  }

  static String timeline(String entries) {
    return TEMPLATE + "><SegmentTimeline>" + entries + "</SegmentTimeline></SegmentTemplate>";
  }

  static String smooth(String inStream) {
    return "<SmoothStreamingMedia>" + STREAM + inStream + "</StreamIndex></SmoothStreamingMedia>";
  }
}
