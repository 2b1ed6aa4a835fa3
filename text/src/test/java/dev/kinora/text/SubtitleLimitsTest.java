package dev.kinora.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.markup.Findings;
import dev.kinora.text.internal.png.PngEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files and samples against limits, with a megabyte standing in for a share of the heap. */
class SubtitleLimitsTest {
  private static final SubtitleLimits SMALL = new SubtitleLimits(1 << 20, 8, 200, 30_000, 1 << 20);
  private static final SubtitleReader READER = new SubtitleReader(null, SMALL);
  private static final String SRT = "0:0:0-->0:0:9\n";
  private static final String VTT = "\n00:00.000-->00:09.000\n";
  private static final String ASS = "[Script Info]\n[Events]\nFormat: Start,End,Text\n";
  private static final String EVENT = "Dialogue:0:00:00.00,0:00:09.00,";

  private final Findings found = new Findings();

  private static String times(int count, IntFunction<String> pieces) {
    return IntStream.range(0, count).mapToObj(pieces).collect(Collectors.joining());
  }

  private static String ttml(String content) {
    return "<tt><body>" + content + "</body></tt>";
  }

  private static String image(int width, int height) {
    byte[] png = PngEncoder.encode(new CueImage(width, height, new int[width * height]));
    return "<image>" + Base64.getEncoder().encodeToString(png) + "</image>";
  }

  private static void assertRefused(SubtitleReader reader, String file, String limit) {
    assertThatThrownBy(() -> reader.read(file.getBytes(UTF_8)))
        .isInstanceOfSatisfying(SubtitleException.class, e -> assertThat(e.exceedsLimit).isTrue())
        .hasMessageContaining(limit);
  }

  private void decode(String mimeType, SubtitleLimits limits, String sample)
      throws SubtitleException {
    CueDecoders.create(mimeType, ByteBuffer.allocate(0), null, limits)
        .decode(UTF_8.encode(sample), 0, 1000, found);
  }

  static Stream<Arguments> costlyShapes() {
    return Stream.of(
        argumentSet("cues", (SRT + "a\n").repeat(3000)),
        argumentSet("rows", SRT + "a\n".repeat(10_000)),
        argumentSet("a line", SRT + "a".repeat(20_000)),
        argumentSet("runs", (SRT + "<b>a</b>b".repeat(500) + "\n").repeat(10)),
        argumentSet("WebVTT rows", "WEBVTT\n" + VTT + "a\n".repeat(10_000)),
        argumentSet(
            "selectors", "WEBVTT\n\n" + times(500, i -> "STYLE\n::cue(a" + i + "){color:red}\n\n")),
        argumentSet("regions", "WEBVTT\n\n" + times(5000, i -> "REGION\nid:" + i + "\n\n")),
        argumentSet("tags", ASS + (EVENT + "{" + "\\k".repeat(1000) + "}a\n").repeat(30)),
        argumentSet("points", ASS + (EVENT + "{\\p1}" + "m0 0".repeat(500) + "\n").repeat(30)),
        argumentSet("styles", "[V4+ Styles]\n" + times(3000, i -> "Style:" + i + "\n")),
        argumentSet("formats", ASS + "Format:a,b,c\nDialogue:\n".repeat(3000)),
        argumentSet("elements", ttml("<a/>".repeat(10_000))),
        argumentSet("ampersands", ttml("&".repeat(30_000))),
        argumentSet(
            "computed styles",
            ttml("<p>" + times(700, i -> "<b color='#%06x'>a</b>".formatted(i)) + "</p>")),
        argumentSet(
            "a pile", ttml("<p>" + times(300, i -> "<b begin='" + i + "s'>a</b>") + "</p>")));
  }

  @ParameterizedTest
  @MethodSource("costlyShapes")
  void aSmallFileThatWouldFillTheHeapIsRefused(String file) throws SubtitleException {
    assertRefused(READER, file, "limit of 1 MiB of memory");
    assertThat(Subtitles.read(file.getBytes(UTF_8)).warnings).noneMatch(w -> w.contains("limit"));
  }

  @Test
  void aFileIsRefusedByTheConfiguredSizeOrElseByThatOfTheHeap(@TempDir Path folder)
      throws IOException {
    assertRefused(READER, SRT + "\n".repeat(1 << 20), "limit of 1048576 bytes for a subtitle file");
    Path file = Files.writeString(folder.resolve("a.srt"), SRT + "\n".repeat(1 << 18));

    assertThatThrownBy(() -> READER.read(file)).hasMessageContainingAll("209715 bytes", "-Xmx");
  }

  @Test
  void oneCueHasALimitInAnyHeap() {
    assertRefused(SubtitleReader.DEFAULT, SRT + "a".repeat(5 << 20), "4194304 characters");
  }

  @Test
  void styleRulesMayNotMultiplyTheWorkWithoutBound() {
    String rules = ("::cue(i " + ".a".repeat(99) + " c){color:red}").repeat(64);

    assertRefused(
        SubtitleReader.DEFAULT,
        "WEBVTT\n\nSTYLE\n" + rules + "\n" + VTT + "<c.a>".repeat(200),
        "style rules");
  }

  @Test
  void noLimitOnNestingLetsTheStackOverflow() {
    assertRefused(
        SubtitleReader.DEFAULT.withMaxNesting(Integer.MAX_VALUE),
        ttml("<div>".repeat(50_000)),
        "limit of 512");
  }

  @Test
  void deepMarkupOutsideXmlKeepsItsText() throws SubtitleException {
    for (String file :
        List.of(
            SRT + "<font size=1>".repeat(20_000) + "a",
            "WEBVTT\n" + VTT + "<b>".repeat(20_000) + "a",
            ASS + EVENT + "{" + "\\t(".repeat(20_000) + "}a")) {
      assertThat(Subtitles.read(file.getBytes(UTF_8)).cues.get(0).cue()).hasToString("a");
    }
  }

  @Test
  void imagesPastTheirShareAreSkippedAndTheTextIsKept() throws SubtitleException {
    Subtitles read = READER.read(ttml(image(150, 200).repeat(3) + "<p>a</p>").getBytes(UTF_8));
    Subtitles tight =
        new SubtitleReader(null, new SubtitleLimits(1 << 20, 8, 999, 1 << 20, 1 << 20))
            .read(ttml(image(400, 400) + "<p>a</p>").getBytes(UTF_8));

    assertThat(read.warnings).singleElement().asString().contains("60000 pixels for all images");
    assertThat(tight.warnings).singleElement().asString().contains("400x400", "1 MiB of memory");
    assertThat(tight.cues).map(cue -> cue.cue().toString()).containsExactly("a");
  }

  @Test
  void theNamesThatEachRunRepeatsAreCut() throws SubtitleException {
    String name = "n".repeat(999);
    for (String file :
        List.of(
            SRT + "<font face=" + (name + ",").repeat(99) + ">a",
            ASS + EVENT + "{\\fn" + name + "}a")) {
      assertThat(
              Subtitles.read(file.getBytes(UTF_8))
                  .cues
                  .get(0)
                  .cue()
                  .text
                  .runs
                  .get(0)
                  .style()
                  .fontFamilies)
          .hasSizeBetween(1, 16)
          .allMatch(family -> family.length() == 256);
    }
  }

  @Test
  void samplesFollowTheLimitsToo() throws SubtitleException {
    decode("application/ttml+xml", SMALL, ttml("<div>".repeat(9)));
    decode("application/ttml+xml", SMALL, ttml(image(201, 1)));
    decode("application/x-subrip", SMALL, "a".repeat(5000));

    assertThat(found.cues).isEmpty();
    assertThat(found.warnings)
        .satisfiesExactly(
            warning -> assertThat(warning).contains("limit of 8"),
            warning -> assertThat(warning).contains("limit of 200 a side"),
            warning -> assertThat(warning).contains("of memory"));
  }

  @Test
  void aCaptionChannelThatDoesNotExistIsRefused() {
    assertThatThrownBy(
            () ->
                CueDecoders.create(
                    CueDecoders.CEA_608, ByteBuffer.wrap(new byte[] {5}), null, SMALL))
        .isInstanceOf(SubtitleException.class)
        .hasMessageContaining("channel 5");
  }
}
