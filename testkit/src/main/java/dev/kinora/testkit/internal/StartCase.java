package dev.kinora.testkit.internal;

import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.Responder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kind of stream, and how many requests must follow each other before its first frame.
 *
 * @param live the kind of a live channel, or null
 * @param path of what {@link #serveAll} serves, unless it is live
 */
public record StartCase(String name, int needed, LiveOrigin.@Nullable Kind live, String path) {
  public static final List<StartCase> ALL =
      List.of(
          stored("dash-template", 2, "dash/manifest.mpd"),
          stored("dash-no-extension", 2, "dash/watch"),
          stored("dash-segment-list", 2, "single-file/manifest.mpd"),
          stored("dash-segment-base", 3, "single-file/base.mpd"),
          stored("dash-webm-cues", 3, "cues.mpd"),
          stored("dash-clearkey", 2, "cenc/named.mpd"),
          stored("dash-clearkey-id-in-media", 3, "cenc/unnamed.mpd"),
          stored("hls-media-ts", 2, "hls-ts/media.m3u8"),
          stored("hls-media-fmp4", 2, "hls-fmp4/media.m3u8"),
          stored("hls-aes-128", 2, "aes/media.m3u8"),
          stored("hls-sample-aes", 2, "sample-aes/media.m3u8"),
          stored("hls-muxed", 3, "hls-ts/master.m3u8"),
          stored("hls-separate-audio", 3, "dash/master.m3u8"),
          stored("hls-subtitles", 3, "dash/subtitled.m3u8"),
          stored("smooth", 2, "smooth/timed"),
          stored("mp4-moov-first", 1, "first.mp4"),
          stored("mp4-moov-last", 2, "last.mp4"),
          stored("matroska-cues-last", 1, "cues.webm"),
          live("live-dash-number", 3, LiveOrigin.Kind.DASH_BY_NUMBER),
          live("live-dash-timeline", 3, LiveOrigin.Kind.DASH_BY_TIMELINE),
          live("live-dash-low-latency", 3, LiveOrigin.Kind.DASH_LOW_LATENCY),
          live("live-hls", 3, LiveOrigin.Kind.HLS),
          live("live-hls-ts", 3, LiveOrigin.Kind.HLS_TRANSPORT_STREAM),
          live("live-hls-low-latency", 3, LiveOrigin.Kind.HLS_LOW_LATENCY),
          live("live-smooth", 2, LiveOrigin.Kind.SMOOTH_STREAMING),
          live("live-manifestless", 3, LiveOrigin.Kind.MANIFESTLESS),
          live("live-transport-stream", 1, LiveOrigin.Kind.TRANSPORT_STREAM),
          live("live-radio", 1, LiveOrigin.Kind.RADIO));

  /** More than a player reads past in place of making a new request. */
  private static final int FAR_BYTES = 1 << 20;

  private static StartCase stored(String name, int needed, String path) {
    return new StartCase(name, needed, null, "/" + path);
  }

  private static StartCase live(String name, int needed, LiveOrigin.Kind kind) {
    return new StartCase(name, needed, kind, "");
  }

  @Override
  public String toString() {
    return name;
  }

  /** Serves all that are not live, each response through a fault. */
  public static void serveAll(LoopbackOrigin origin, Fault each) {
    origin.serve("/", Fixtures.path("streams"));
    origin.inject("/", each);
    Map<String, byte[]> made = new HashMap<>();
    texts().forEach((path, text) -> made.put(path, text.getBytes(StandardCharsets.UTF_8)));
    made.put("/sample-aes/key", HexFormat.of().parseHex("%032x".formatted(10)));
    made.put("/first.mp4", padded(Fixtures.bytes("playback/clip.mp4")));
    made.put("/last.mp4", padded(Fixtures.bytes("containers/moov-last.mp4")));
    made.put("/cues.webm", Fixtures.bytes("seeking/vp9.webm"));
    made.forEach((path, bytes) -> origin.serve(path, Responder.of(bytes).with(each)));
  }

  private static Map<String, String> texts() {
    String video = text("streams/single-file/manifest-stream0.mp4");
    String webm = text("seeking/vp9.webm");
    return Map.of(
        "/dash/watch", text("streams/dash/manifest.mpd"),
        "/single-file/base.mpd",
            indexed(
                "manifest-stream0.mp4",
                "video/mp4",
                "avc1.64000a",
                video.indexOf("sidx") - 4,
                video.indexOf("sidx") - 4,
                video.indexOf("moof") - 4),
        "/cues.mpd",
            indexed(
                "cues.webm",
                "video/webm",
                "vp9",
                webm.indexOf("\u001fC\u00b6u"),
                webm.lastIndexOf("\u001cS\u00bbk"),
                webm.length()),
        "/cenc/named.mpd", licensed("cenc:default_KID='01234567-89ab-cdef-0123-456789abcdef'"),
        "/cenc/unnamed.mpd", licensed(""),
        "/cenc/licence",
            """
            {"keys":[{"kty":"oct","kid":"ASNFZ4mrze8BI0VniavN7w","k":"ABEiM0RVZneImaq7zN3u_w"}]}
            """,
        "/sample-aes/media.m3u8",
            """
            #EXTM3U
            #EXT-X-TARGETDURATION:2
            #EXT-X-KEY:METHOD=SAMPLE-AES,URI="key"
            #EXTINF:2,
            media0.ts
            #EXT-X-ENDLIST
            """,
        "/dash/subtitled.m3u8",
            text("streams/dash/master.m3u8").replace("AUDIO=\"", "SUBTITLES=\"s\",AUDIO=\"")
                + "#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID=\"s\",NAME=\"s\",DEFAULT=YES,URI=\"text.m3u8\"\n",
        "/dash/text.m3u8",
            "#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXTINF:6,\ndata:,WEBVTT\n#EXT-X-ENDLIST\n",
        "/smooth/timed",
            text("streams/smooth/Manifest")
                .replaceFirst("<c n=\"0\"", "<c t=\"800000\"")
                .replaceFirst("<c n=\"0\"", "<c t=\"160000\""));
  }

  private static String indexed(
      String file, String mimeType, String codecs, int initEnd, int indexStart, int indexEnd) {
    return """
        <MPD xmlns="urn:mpeg:dash:schema:mpd:2011" mediaPresentationDuration="PT6S"><Period>
        <AdaptationSet><Representation id="0" mimeType="%s" codecs="%s" bandwidth="9000">
        <BaseURL>%s</BaseURL>
        <SegmentBase indexRange="%d-%d"><Initialization range="0-%d"/></SegmentBase>
        </Representation></AdaptationSet></Period></MPD>
        """
        .formatted(mimeType, codecs, file, indexStart, indexEnd - 1, initEnd - 1);
  }

  private static String licensed(String keyId) {
    return text("streams/cenc/manifest.mpd")
        .replace(
            "<Representation",
            """
            <ContentProtection schemeIdUri="urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e"
              xmlns:cenc="urn:mpeg:cenc:2013" %s><Laurl xmlns="https://dashif.org/CPS">licence</Laurl>
            </ContentProtection><Representation"""
                .formatted(keyId));
  }

  /** Makes the {@code mdat} box of an MP4 long, with bytes that no sample uses. */
  private static byte[] padded(byte[] mp4) {
    String boxes = new String(mp4, StandardCharsets.ISO_8859_1);
    int mdat = boxes.indexOf("mdat") - 4;

    int size = ByteBuffer.wrap(mp4).getInt(mdat);
    return ByteBuffer.allocate(mp4.length + FAR_BYTES)
        .put(0, mp4, 0, mdat + size)
        .put(mdat + size + FAR_BYTES, mp4, mdat + size, mp4.length - mdat - size)
        .putInt(mdat, size + FAR_BYTES)
        .array();
  }

  private static String text(String fixture) {
    return new String(Fixtures.bytes(fixture), StandardCharsets.ISO_8859_1);
  }
}
