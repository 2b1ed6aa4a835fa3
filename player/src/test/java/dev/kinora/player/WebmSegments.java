package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Turns a manifestless channel of 2 s segments into one of WebM, which is numbered only in its
 * tags.
 */
final class WebmSegments implements Fault {
  static final long WINDOW_MS = 50_000;
  private static final long SEGMENT_MS = 2_000;

  /** A grey VP8 keyframe of 16 by 16, and 20 ms of silence in Opus. */
  private static final byte[] PICTURE =
      HexFormat.of().parseHex("1002009d012a100010000047088585888584880202000c0e6000fe6800");

  private static final byte[] SILENCE = HexFormat.of().parseHex("f8fffe");

  @Override
  public OriginResponse respond(OriginRequest request, Responder healthy)
      throws IOException, InterruptedException {
    OriginResponse response = healthy.respond(request);
    long number = ManifestlessViewer.number(response, "X-Sequence-Num");
    if (ManifestlessViewer.LIST.test(request)) {
      return response.withBody(
          ManifestlessViewer.bodyOf(response)
              .replaceAll("video/mp4[^\"]*", "video/webm; codecs=vp8")
              .replaceAll("audio/mp4[^\"]*", "audio/webm; codecs=opus")
              .getBytes(UTF_8));
    }
    return number < 0 || ManifestlessViewer.CAPTIONS.test(request)
        ? response
        : response
            .withoutHeader("X-Sequence-Num")
            .withBody(segment(ManifestlessViewer.SOUND.test(request), number));
  }

  private static byte[] segment(boolean sound, long number) {
    long stepMs = sound ? 20 : 200;
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    for (long ms = 0; ms < SEGMENT_MS; ms += stepMs) {
      blocks.writeBytes(
          element(
              0xA3,
              new byte[] {(byte) 0x81, (byte) (ms >> 8), (byte) ms, (byte) 0x80},
              sound ? SILENCE : PICTURE));
    }
    byte[] details =
        sound
            ? join(
                element(0x63A2, HexFormat.of().parseHex("4f707573486561640101000080bb0000000000")),
                element(
                    0xE1,
                    element(0xB5, ByteBuffer.allocate(4).putFloat(48_000).array()),
                    number(0x9F, 1)))
            : element(0xE0, number(0xB0, 16), number(0xBA, 16));
    String notes =
        "Sequence-Number: " + number + "\r\nMax-Dvr-Duration-Us: " + WINDOW_MS * 1000 + "\r\n";
    return join(
        element(0x1A45DFA3, text(0x4282, "webm")),
        element(
            0x18538067,
            element(
                0x1654AE6B,
                element(
                    0xAE,
                    number(0xD7, 1),
                    number(0x83, sound ? 2 : 1),
                    text(0x86, sound ? "A_OPUS" : "V_VP8"),
                    number(0x23E383, stepMs * 1_000_000),
                    details)),
            element(
                0x1254C367,
                element(
                    0x7373,
                    element(
                        0x67C8,
                        text(0x45A3, "http://youtube.com/streaming/metadata/segment/102015"),
                        text(0x4487, notes)))),
            element(0x1F43B675, number(0xE7, number * SEGMENT_MS), blocks.toByteArray())));
  }

  private static byte[] text(int id, String text) {
    return element(id, text.getBytes(UTF_8));
  }

  private static byte[] number(int id, long value) {
    return element(id, ByteBuffer.allocate(8).putLong(value).array());
  }

  private static byte[] element(int id, byte[]... parts) {
    byte[] body = join(parts);
    byte[] header = ByteBuffer.allocate(8).putInt(id).putInt(1 << 28 | body.length).array();
    return join(Arrays.copyOfRange(header, Integer.numberOfLeadingZeros(id) / 8, 8), body);
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
