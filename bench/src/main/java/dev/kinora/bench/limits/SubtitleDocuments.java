package dev.kinora.bench.limits;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Makes subtitle files of a chosen size and shape. */
final class SubtitleDocuments {
  static final String SRT_TIME = "0:0:0-->0:0:9\n";
  static final String VTT = "WEBVTT\n\n";
  static final String VTT_TIME = "\n00:00.000-->00:09.000\n";
  static final String ASS =
      "[Script Info]\nPlayResX: 1920\nPlayResY: 1080\n[Events]\nFormat: Start,End,Text\n";
  static final String EVENT = "Dialogue:0:00:00.00,0:00:09.00,";
  static final String TTML = "<tt><body><div>";
  static final String TTML_END = "</div></body></tt>";

  private SubtitleDocuments() {}

  static String times(int count, IntFunction<String> pieces) {
    return IntStream.range(0, count).mapToObj(pieces).collect(Collectors.joining());
  }

  /** Repeats pieces after a head until the whole has about so many characters. */
  static String filled(int size, String head, IntFunction<String> pieces) {
    StringBuilder text = new StringBuilder(head);
    String piece = pieces.apply(0);
    for (int i = 1; text.length() + piece.length() < size; i++) {
      text.append(piece);
      piece = pieces.apply(i);
    }
    return text.toString();
  }

  /** Returns dialogue of two rows a cue, with some italics. */
  static String film(SubtitleFormat format, int cues) {
    TextStyle italic = new TextStyle.Builder().setItalic(true).build();
    List<TimedCue> all = new ArrayList<>();
    for (int i = 0; i < cues; i++) {
      StyledText text =
          new StyledText.Builder()
              .append("This is what is said in cue " + i + ",\n")
              .append("and this is how it goes on.", i % 5 == 0 ? italic : TextStyle.UNSET)
              .build();
      all.add(
          new TimedCue(
              i * 4_000_000L, i * 4_000_000L + 3_000_000, new Cue.Builder().setText(text).build()));
    }
    return Subtitles.write(all, format);
  }

  /** Returns a document that shows so many copies of a black PNG, at one bit a pixel. */
  static String images(int count, int width, int height) throws IOException {
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    try (OutputStream deflating = new DeflaterOutputStream(rows)) {
      deflating.write(new byte[height * (1 + (width + 7) / 8)]);
    }
    ByteBuffer png = ByteBuffer.allocate(57 + rows.size()).putLong(0x89504E470D0A1A0AL);
    chunk(png, "IHDR", ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 1).array());
    chunk(png, "IDAT", rows.toByteArray());
    chunk(png, "IEND", new byte[0]);
    String image =
        "<div><image>" + Base64.getEncoder().encodeToString(png.array()) + "</image></div>";
    return TTML + image.repeat(count) + TTML_END;
  }

  private static void chunk(ByteBuffer png, String type, byte[] data) {
    int start = png.putInt(data.length).position();
    png.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(png.slice(start, png.position() - start));
    png.putInt((int) checksum.getValue());
  }

  /** Returns a {@code .sup} file of white pages that fill their canvas, so far apart. */
  static byte[] pgs(int pages, int width, int height, int apartMs) {
    ByteArrayOutputStream runs = new ByteArrayOutputStream();
    for (int row = 0; row < height; row++) {
      for (int left = width; left > 0; left -= 0x3FFF) {
        int run = Math.min(left, 0x3FFF);
        runs.writeBytes(new byte[] {0, (byte) (0x40 | run >> 8), (byte) run});
      }
      runs.writeBytes(new byte[2]);
    }
    String size = "%04X%04X".formatted(width, height);
    String data = HexFormat.of().formatHex(runs.toByteArray(), 0, Math.min(runs.size(), 60_000));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int page = 0; page < pages; page++) {
      for (String segment :
          List.of(
              "16" + size + "10000080000001" + "00".repeat(8),
              "14000000" + "%02X8080FF".formatted(235 - page % 200),
              "15000000C0" + "%06X".formatted(4 + data.length() / 2) + size + data,
              "80")) {
        String head =
            "5047%08X00000000%s%04X"
                .formatted(90 * apartMs * page, segment.substring(0, 2), segment.length() / 2 - 1);
        file.writeBytes(HexFormat.of().parseHex(head + segment.substring(2)));
      }
    }
    return file.toByteArray();
  }
}
