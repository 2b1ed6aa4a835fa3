package dev.kinora.fuzz.target;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** Lists of format streams, and the headers and notes of the segments that answer them. */
public final class ManifestlessTarget extends StreamReader {
  private static final String SCHEME = "http://youtube.com/streaming/metadata/segment/102015";
  private static final String NOTES =
"""
Sequence-Number: 40\r
Target-Duration-Us: 2000000\r
Max-Dvr-Duration-Us: 60000000\r
Ingestion-Walltime-Us: 1767225600000000\r
""";
  private static final String LIST =
      """
      {"targetDurationMs": 2000, "formats": [
      {"itag": 1, "mimeType": "video/mp4; codecs=\\"avc1.4d401f\\"", "bitrate": "25", "width": 4, "height": 3, "url": "v?sq=1"},
      {"itag": 386, "language": "en", "url": "t"}], "other": [{}, null]}""";

  public ManifestlessTarget() {
    super(
        "m.streams.json",
        """
        status:403 status:404 status:410 9999999999 99999999999999 99999999999999999 audio/webm text/vtt
        x-sequence-num: x-head-seqnum: x-head-time-millis: x-walltime-ms: null \\u0000 file: data:,
        """);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    String event = "\0\0\0\0" + SCHEME + "\0\0" + "\0\0\0\1" + "\0".repeat(12) + NOTES;
    String mp4 =
        Site.fixture("streams/ladder/low.mp4")
            + "\0\0\0"
            + (char) (event.length() + 8)
            + "emsg"
            + event
            + Site.fixture("streams/ladder/low-2.m4s");
    String tag = element("45A3", SCHEME) + element("4487", NOTES);
    String webm =
        Site.fixture("streams/webm/init-stream0.webm")
            + element("1254C367", element("7373", element("67C8", tag)))
            + Site.fixture("streams/webm/chunk-stream0-00002.webm");
    String captions = "t" + headers(38, 40) + "WEBVTT\n";
    return List.of(
        Site.of(
            LIST,
            "v" + headers(38, 40) + mp4,
            "v status:404" + headers(41, 40),
            "v" + headers(41, 42) + mp4,
            captions),
        Site.of(
            LIST,
            "v\n" + webm,
            "v status:403\n",
            "v" + headers(41, 41) + webm,
            "t" + headers(3, 4)),
        Site.of(LIST, "v" + headers(0, 0), "v\n" + mp4, captions));
  }

  private static String headers(int number, int head) {
    return " x-sequence-num:%d x-head-seqnum:%d x-head-time-millis:%d x-walltime-ms:1767225600000\n"
        .formatted(number, head, 2000 * head);
  }

  /** Returns an element of Matroska, with a size of two bytes. */
  private static String element(String id, String content) {
    return new String(HexFormat.of().parseHex(id), StandardCharsets.ISO_8859_1)
        + (char) (0x40 | content.length() >> 8)
        + (char) (content.length() & 0xFF)
        + content;
  }
}
