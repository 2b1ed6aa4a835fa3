package dev.kinora.bench.limits;

import static dev.kinora.bench.limits.SubtitleDocuments.ASS;
import static dev.kinora.bench.limits.SubtitleDocuments.EVENT;
import static dev.kinora.bench.limits.SubtitleDocuments.SRT_TIME;
import static dev.kinora.bench.limits.SubtitleDocuments.TTML;
import static dev.kinora.bench.limits.SubtitleDocuments.TTML_END;
import static dev.kinora.bench.limits.SubtitleDocuments.VTT;
import static dev.kinora.bench.limits.SubtitleDocuments.VTT_TIME;
import static dev.kinora.bench.limits.SubtitleDocuments.filled;
import static dev.kinora.bench.limits.SubtitleDocuments.images;
import static dev.kinora.bench.limits.SubtitleDocuments.pgs;
import static dev.kinora.bench.limits.SubtitleDocuments.times;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.SelectionFlag;
import dev.kinora.paint.CuePainter;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.text.CueIndex;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Subtitles that are too large, too deep or too costly to draw, and ordinary ones at ten times
 * their size.
 */
final class SubtitleCases {
  private static final int LIMIT = Limits.DEFAULT.maxSubtitleBytes;

  /** Just under a tenth of the heap, past which a file of text is refused unread. */
  private static final int LARGEST = 24 << 20;

  private static final int FILM_CUES = 1500;
  private static final long PLAY_MS = 15_000;
  private static final String NO_MEMORY = "limit of \\d+ MiB of memory";
  private static final String DRAWN = "^[1-9]\\d* cues";
  private static final Rectangle PICTURE = new Rectangle(1920, 1080);

  private SubtitleCases() {}

  static List<Case> all() {
    return Stream.of(sizes(), shapes(), depths(), bitmaps(), pictures(), films())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Case> sizes() {
    String refused = "^plays; warns LIMIT.*limit of ";
    byte[] piece = (SRT_TIME + "a\n").repeat(4096).getBytes(UTF_8);
    OriginResponse.Body endless =
        out -> {
          while (true) {
            out.write(piece);
          }
        };
    OriginResponse.Body bomb =
        out -> {
          try (OutputStream zipped = new GZIPOutputStream(out)) {
            endless.writeTo(zipped);
          }
        };
    return List.of(
        played("over", refused + LIMIT, () -> Responder.of(new byte[LIMIT + 1])),
        played("under", refused + "\\d+ bytes.*heap", () -> Responder.of(new byte[LIMIT - 1])),
        played("endless", refused, () -> request -> OriginResponse.status(200).withBody(endless)),
        played(
            "gzip",
            refused,
            () ->
                request ->
                    OriginResponse.status(200)
                        .withHeader("Content-Encoding", "gzip")
                        .withBody(bomb)),
        played(
            "many",
            "^plays; warns LIMIT.*" + NO_MEMORY,
            () -> Responder.of(filled(LARGEST, "", i -> SRT_TIME + "a\n").getBytes(UTF_8))),
        played(
            "at-once",
            "^plays$",
            () -> Responder.of((SRT_TIME + "a\n").repeat(150_000).getBytes(UTF_8))),
        read("file-under", "limit of \\d+ bytes.*heap", () -> SRT_TIME + "\n".repeat(LIMIT - 99)));
  }

  private static List<Case> shapes() {
    String runs = "<b>a</b>я".repeat(50_000);
    return List.of(
        read("srt-one-cue", NO_MEMORY, () -> filled(LARGEST, SRT_TIME, i -> "a\n")),
        read("srt-runs", NO_MEMORY, () -> filled(LARGEST / 2, "", i -> SRT_TIME + runs + "\n")),
        readBytes(
            "srt-legacy",
            DRAWN,
            () ->
                (SRT_TIME + "Привет, мир" + "\n".repeat(LARGEST))
                    .getBytes(Charset.forName("GB18030"))),
        read(
            "vtt-settings",
            NO_MEMORY,
            () -> filled(LARGEST, VTT, i -> "00:00.000-->00:09.000 line:1 size:9%\n<v a>b\n")),
        read(
            "vtt-selectors",
            NO_MEMORY,
            () ->
                filled(
                    LARGEST,
                    VTT,
                    i ->
                        "STYLE\n::cue("
                            + times(99, j -> "a" + i + "b" + j + ",")
                            + "b){color:red}\n\n")),
        read(
            "vtt-rules",
            "limit on work",
            () ->
                filled(
                    4 << 20,
                    VTT
                        + "STYLE\n"
                        + ("::cue(i " + ".a".repeat(99) + " c){color:red}").repeat(64)
                        + "\n",
                    i -> VTT_TIME + "<c.a>".repeat(99) + "\n")),
        read(
            "ass-tags",
            NO_MEMORY,
            () -> filled(LARGEST, ASS, i -> EVENT + "{\\i1}a{\\i0}a".repeat(20_000) + "\n")),
        read(
            "ass-points",
            NO_MEMORY,
            () -> filled(LARGEST, ASS, i -> EVENT + "{\\p1}" + "m0 0".repeat(50_000) + "\n")),
        read(
            "ass-formats",
            NO_MEMORY,
            () -> filled(LARGEST, ASS, i -> "Format:a,b,c,d,e,f,g\nDialogue:\n")),
        read(
            "ass-font",
            DRAWN,
            () ->
                filled(
                    LARGEST,
                    ASS + EVENT + "a\n[Fonts]\nfontname: a\n",
                    i -> "!".repeat(80) + "\n")),
        read("ttml-elements", NO_MEMORY, () -> filled(LARGEST / 3, TTML + "<p>", i -> "a<br/>")),
        read(
            "ttml-styles",
            NO_MEMORY,
            () ->
                filled(LARGEST / 6, TTML + "<p>", i -> "<b color='#%06x'>a</b>".formatted(i))
                    + "</p>"),
        read("ttml-ampersands", NO_MEMORY, () -> TTML + "<p>я" + "&".repeat(LARGEST / 4)),
        read(
            "ttml-comment",
            DRAWN,
            () -> TTML + "<p>a</p><!--я" + "a".repeat(LARGEST / 3) + "-->" + TTML_END),
        read(
            "ttml-pile",
            "limit",
            () ->
                TTML
                    + "<p>"
                    + times(20_000, i -> "<b begin='" + i + "s'>a</b>")
                    + "</p>"
                    + TTML_END));
  }

  private static List<Case> depths() {
    String entities = times(30, i -> "<!ENTITY e%d '&e%d;&e%<d;'>".formatted(i + 1, i));
    return List.of(
        read("ttml-deep", "limit of 256", () -> TTML + "<div>".repeat(1_000_000)),
        read(
            "ttml-entities",
            DRAWN,
            () ->
                "<!DOCTYPE tt [<!ENTITY e0 'a'>"
                    + entities
                    + "]>"
                    + TTML
                    + "<p>&e30;</p>"
                    + TTML_END),
        read("srt-deep", DRAWN, () -> SRT_TIME + "<font size=+1>".repeat(100_000) + "a"),
        read("vtt-deep", DRAWN, () -> VTT + VTT_TIME + "<ruby>a<rt>".repeat(100_000) + "a"),
        read("ass-deep", DRAWN, () -> ASS + EVENT + "{" + "\\t(".repeat(300_000) + "}a"));
  }

  private static List<Case> bitmaps() {
    return List.of(
        read("png-side", "limit of 16384 a side", () -> images(1, 16_385, 1)),
        read("png-pixels", "limit of 134217728 pixels", () -> images(1, 16_384, 8193)),
        read("png-under", NO_MEMORY, () -> images(99, 16_384, 8192)),
        read("png-many", DRAWN + ".*" + NO_MEMORY, () -> images(99, 3840, 2160)),
        played(
            "pgs-side", "^plays; warns.*limit of 16384", () -> Responder.of(pgs(1, 16_385, 1, 0))),
        played(
            "pgs-under", "^plays; warns.*limit of", () -> Responder.of(pgs(9, 16_383, 8192, 10))),
        played("pgs-many", "^plays$", () -> Responder.of(pgs(2000, 2560, 1440, 10))));
  }

  private static List<Case> pictures() {
    String huge =
        "{\\pos(900,500)\\fs9999\\bord999\\shad999\\blur100\\be127\\frx80\\alpha&H80&}WWWW\n";
    return List.of(
        read("ass-huge", DRAWN, () -> ASS + (EVENT + huge).repeat(999)),
        read(
            "ass-glows",
            DRAWN,
            () ->
                ASS
                    + EVENT
                    + times(2000, i -> "{\\fs900\\blur99\\bord%d\\fsp-700}W".formatted(i % 99))),
        read(
            "ass-drawing",
            DRAWN,
            () ->
                ASS
                    + EVENT
                    + "{\\bord50\\p1}m 0 0 s"
                    + times(90_000, i -> " " + i * 7919 % 1920 + " " + i * 1013 % 1080)),
        read(
            "ass-screens",
            DRAWN,
            () ->
                ASS
                    + (EVENT
                            + "{\\an7\\pos(0,0)\\fad(9000,0)\\p1}m 0 0 l 1920 0 1920 1080 0 1080\n")
                        .repeat(30_000)),
        read("ass-at-once", DRAWN, () -> ASS + times(50_000, i -> EVENT + i + "\n")),
        read(
            "ass-transforms",
            DRAWN,
            () ->
                ASS
                    + (EVENT + "{\\pos(9,99)" + "\\t(\\fs+.001)".repeat(40_000) + "}a\n")
                        .repeat(15)),
        read("vtt-at-once", DRAWN, () -> VTT + times(50_000, i -> VTT_TIME + i + "\n")),
        read(
            "vtt-huge",
            DRAWN,
            () ->
                VTT
                    + "STYLE\n::cue{font-size:9999em;text-shadow:"
                    + "9em 0 9em red,".repeat(15)
                    + "0 0}\n"
                    + (VTT_TIME + "W".repeat(20) + "\n").repeat(999)),
        read(
            "vtt-ruby",
            DRAWN,
            () -> VTT + VTT_TIME + ("<ruby>a<rt>" + "W".repeat(99) + "</ruby>\n").repeat(2000)),
        read(
            "ttml-hidden",
            DRAWN,
            () ->
                TTML
                    + times(
                        2000,
                        i ->
                            "<p origin='%d%% 0%%' visibility='hidden'>%s</p>"
                                .formatted(i, "a ".repeat(500)))
                    + TTML_END),
        read(
            "ttml-backdrops",
            DRAWN,
            () ->
                TTML
                    + "<p origin='0% 0%'>"
                    + "<b backgroundColor='red'>".repeat(250)
                    + "a<i backgroundColor='blue'>a</i>".repeat(2000)
                    + "</b>".repeat(250)
                    + "</p>"
                    + TTML_END));
  }

  private static List<Case> films() {
    List<Case> cases = new ArrayList<>();
    for (SubtitleFormat format : SubtitleFormat.values()) {
      for (int scale : new int[] {1, 10}) {
        int cues = scale * FILM_CUES;
        cases.add(
            read(
                "film-" + format.name().toLowerCase(Locale.ROOT) + "-x" + scale,
                "^" + cues + " cues",
                () -> SubtitleDocuments.film(format, cues)));
      }
    }
    return cases;
  }

  /** Returns a case in which a film is played with a subtitle file. */
  private static Case played(String name, String expected, Callable<Responder> file) {
    return new Case(
        "subtitle-" + name,
        expected,
        origin -> {
          origin.serve("/film", Fixtures.path("subtitles/film.mp4"));
          return origin.serve("/text", file.call());
        },
        uri -> {
          MediaItem.SubtitleConfiguration text =
              new MediaItem.SubtitleConfiguration.Builder(uri)
                  .setSelectionFlags(SelectionFlag.DEFAULT)
                  .build();
          return Playing.outcome(
              MediaItem.fromUri(uri.resolve("film"))
                  .buildUpon()
                  .setSubtitleConfigurations(List.of(text))
                  .build(),
              player -> player.getCurrentPosition() >= PLAY_MS);
        });
  }

  private static Case read(String name, String expected, Callable<String> text) {
    return readBytes(name, expected, () -> text.call().getBytes(UTF_8));
  }

  private static Case readBytes(String name, String expected, Callable<byte[]> bytes) {
    return new Case(
        "subtitle-" + name,
        expected,
        origin -> {
          Path file = Files.createTempFile("kinora-limits", null);
          file.toFile().deleteOnExit();
          return Files.write(file, bytes.call()).toUri();
        },
        SubtitleCases::readAndPaint);
  }

  /** Reads a file, and paints two frames. The processor time of each step is in the outcome. */
  private static String readAndPaint(URI file) throws IOException {
    long startMs = cpuMs();
    Subtitles subtitles;
    try {
      subtitles = Subtitles.read(Path.of(file));
    } catch (SubtitleException e) {
      return String.valueOf(e.getMessage());
    }
    CueIndex index = CueIndex.of(subtitles.cues);
    StringBuilder outcome =
        new StringBuilder(subtitles.cues.size() + " cues in " + (cpuMs() - startMs) + " ms");
    CuePainter painter = new CuePainter();
    Graphics2D graphics =
        new BufferedImage(PICTURE.width, PICTURE.height, BufferedImage.TYPE_INT_RGB)
            .createGraphics();
    for (long timeUs : new long[] {1_000_000, 1_040_000}) {
      startMs = cpuMs();
      painter.paint(graphics, index.at(timeUs), timeUs, PICTURE);
      outcome.append(", a frame in ").append(cpuMs() - startMs).append(" ms");
    }
    try {
      Heap.noteHeld();
    } finally {
      Reference.reachabilityFence(List.of(index, painter));
    }
    return outcome
        + subtitles.warnings.stream().findFirst().map(warning -> "; " + warning).orElse("");
  }

  private static long cpuMs() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1_000_000;
  }
}
