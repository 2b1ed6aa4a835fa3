package dev.kinora.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.app.internal.KinoraCommand;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final String MPD = "manifest.mpd";
  private static final String VIDEO_2 = "chunk-stream0-00002.m4s";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "streams/dash/manifest.mpd",
        "streams/dash/master.m3u8",
        "streams/webm/manifest.mpd",
        "streams/single-file/manifest.mpd",
        "streams/hls-ts/master.m3u8",
        "streams/hls-fmp4/media.m3u8",
        "streams/aes/media.m3u8",
        "streams/ladder/open.m3u8",
        "streams/smooth/Manifest",
        "playback/variable-rate.mkv",
        "command/tracks.mkv",
        "subtitles/text.mkv",
        "subtitles/pages.sup"
      })
  void cleanMediaHasNoFindings(String name) {
    assertThat(Outcome.of("check", Fixtures.path(name)).succeeds())
        .hasLineCount(1)
        .endsWith("nothing is wrong.\n");
  }

  @Test
  void aMissingSegmentIsNamedWithoutSecretsAndTheRestIsStillChecked() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      origin.serve("/s/", Fixtures.path("streams/dash"));
      origin.inject("/s/", Fault.status(404).when(request -> request.path().endsWith(VIDEO_2)));
      origin.inject(
          "/s/", Fault.status(403).when(request -> request.path().endsWith("1-00003.m4s")));
      Outcome outcome =
          Outcome.of(
              "check",
              "--json",
              "--header",
              "X-Pass: hush",
              origin.uri("/s/" + MPD) + "?token=hush");
      outcome.fails(1, "the check failed");
      assertThat(outcome.out()).doesNotContain("hush");
      assertThat(Json.parse(outcome.out()).values())
          .containsEntry("/ok", false)
          .containsEntry("/findings/0/kind", "missing-segment")
          .containsEntry("/findings/0/rendition", "0")
          .containsEntry("/findings/0/segment", 2)
          .containsEntry("/findings/0/timeMs", 2000)
          .containsEntry("/findings/0/url", origin.uri("/s/" + VIDEO_2).toString())
          .containsEntry("/findings/1/rendition", "1")
          .containsEntry("/findings/1/segment", 3)
          .doesNotContainKey("/findings/2/kind");
      assertThat(origin.requests())
          .hasSize(9)
          .allMatch(request -> "hush".equals(request.header("X-Pass")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dash, manifest.mpd, init-stream1.m4s, missing-init 1",
    "dash, master.m3u8, media_1.m3u8, missing-playlist null",
    "aes, media.m3u8, key, missing-key 0",
    "hls-ts, master.m3u8, media1.ts, missing-segment 1",
    "smooth, Manifest, QualityLevels(8634)/Fragments(video=20800000), missing-segment 1",
    "dash, manifest.mpd, manifest.mpd, unreadable null"
  })
  void aFileThatIsGoneIsOneFinding(String stream, String manifest, String gone, String finding)
      throws IOException {
    copy(stream);
    Files.delete(folder.resolve(gone));
    assertThat(findings(manifest)).containsExactly(finding);
  }

  @ParameterizedTest
  @CsvSource({
    "dash, manifest.mpd, chunk-stream0-00002.m4s, 2",
    "webm, manifest.mpd, chunk-stream0-00002.webm, 2",
    "hls-ts, media.m3u8, media1.ts, 1"
  })
  void aSegmentThatIsTruncatedEmptyOrGarbageIsCorrupt(
      String stream, String manifest, String segment, int number) throws IOException {
    copy(stream);
    byte[] whole = Files.readAllBytes(folder.resolve(segment));
    for (byte[] bad :
        List.of(
            Arrays.copyOf(whole, whole.length / 2 + 1),
            new byte[0],
            "<html>Not found</html>".getBytes(ISO_8859_1))) {
      Files.write(folder.resolve(segment), bad);
      assertThat(findings(manifest))
          .contains("corrupt-segment " + number)
          .allMatch(finding -> finding.endsWith(" " + number));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "chunk-stream0-00002.m4s, 40, damaged-video 2",
    "chunk-stream1-00002.m4s, 600, damaged-audio 2"
  })
  void damageInsideSamplesIsFoundByTheDecoder(String segment, int length, String finding)
      throws IOException {
    copy("dash");
    byte[] bytes = Files.readAllBytes(folder.resolve(segment));
    int from = new String(bytes, ISO_8859_1).indexOf("mdat") + 40;
    Arrays.fill(bytes, from, from + length, (byte) 0x11);
    Files.write(folder.resolve(segment), bytes);
    assertThat(findings(MPD)).containsExactly(finding);
  }

  @Test
  void aSegmentLeftOutOfThePlaylistIsAGapUnlessThatIsDeclared() throws IOException {
    playlist("media0.ts", "media2.ts");
    assertThat(findings("media.m3u8")).containsOnly("timestamp-gap 1");
    assertThat(Outcome.of("check", folder.resolve("media.m3u8")).out())
        .contains("video resumes after a gap of 2.000 s", "audio resumes");
    playlist("media0.ts", "#EXT-X-DISCONTINUITY", "media2.ts");
    assertThat(findings("media.m3u8")).isEmpty();
    playlist("media0.ts", "#EXT-X-GAP", "none.ts", "media2.ts");
    assertThat(findings("media.m3u8")).isEmpty();
  }

  @Test
  void everyPeriodIsCheckedAndTimesCountFromTheFirst() throws IOException {
    copy("dash");
    String one = Files.readString(folder.resolve(MPD));
    String period = one.substring(one.indexOf("<Period"), one.indexOf("</MPD>"));
    String second =
        period.replace("\"0\" start=\"PT0.0S", "\"b\" start=\"PT6S").replace("chunk-", "gone-");
    Files.writeString(
        folder.resolve(MPD), one.replace("PT6.0S", "PT12S").replace("</MPD>", second + "</MPD>"));
    assertThat(Outcome.of("check", folder.resolve(MPD)).out())
        .contains(
            "Rendition period b 0",
            "missing-segment at 0:06.000 in segment 1",
            "12 segments in 4 renditions: 2 findings")
        .doesNotContain("period 0");
  }

  @Test
  void commonEncryptionDecodesOnlyWithTheRightKey() {
    Path stream = Fixtures.path("streams/cenc/" + MPD);
    String id = "0123456789abcdef".repeat(2) + ":";
    Outcome.of("check", "--key", id + "00112233445566778899aabbccddeeff", stream).succeeds();
    assertThat(Outcome.of("check", "--key", id + "0".repeat(32), stream).out())
        .contains("damaged-video");
    assertThat(Outcome.of("check", stream).out()).contains("missing-key");
  }

  @Test
  void aRepeatedSegmentOverlaps() throws IOException {
    playlist("media0.ts", "media1.ts", "media1.ts");
    assertThat(findings("media.m3u8")).containsOnly("timestamp-overlap 2");
  }

  @Test
  void aGapWithinASegmentIsFound() throws IOException {
    playlist("joined.ts");
    Files.write(folder.resolve("joined.ts"), Fixtures.bytes("streams/hls-ts/media0.ts"));
    Files.write(
        folder.resolve("joined.ts"),
        Fixtures.bytes("streams/hls-ts/media2.ts"),
        StandardOpenOption.APPEND);
    assertThat(Outcome.of("check", folder.resolve("media.m3u8")).out())
        .contains("video resumes after a gap of 2.000 s", "audio resumes");
  }

  @Test
  void aSegmentThatStartsInTheMiddleOfAGopHasNoKeyframe() throws IOException {
    playlist("a.ts", "b.ts");
    byte[] whole = Fixtures.bytes("streams/hls-ts/media0.ts");
    int cut = whole.length / 188 / 4 * 188;
    while (whole[cut + 1] != 0x41 || whole[cut + 2] != 0) { // The start of a picture, on PID 256.
      cut += 188;
    }
    Files.write(folder.resolve("a.ts"), Arrays.copyOf(whole, cut));
    Files.write(folder.resolve("b.ts"), Arrays.copyOfRange(whole, cut, whole.length));
    assertThat(findings("media.m3u8")).contains("no-keyframe 1").doesNotContain("no-keyframe 0");

    // With nothing before it, its first pictures lack their headers and never become samples.
    playlist("b.ts", "media1.ts");
    assertThat(findings("media.m3u8")).contains("no-keyframe 0").doesNotContain("no-keyframe 1");
    Files.write(
        folder.resolve("b.ts"),
        Fixtures.bytes("streams/hls-ts/media1.ts"),
        StandardOpenOption.APPEND);
    playlist("b.ts");
    assertThat(findings("media.m3u8")).contains("no-keyframe 0");
  }

  @Test
  void renditionsThatAreCutAtOtherTimesAreMisaligned() throws IOException {
    copy("ladder");
    String ladder =
        "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1000000\nlow.m3u8\n#EXT-X-STREAM-INF:BANDWIDTH=2000000\n";
    Files.writeString(folder.resolve("all.m3u8"), ladder + "middle.m3u8\n");
    assertThat(findings("all.m3u8")).isEmpty();
    Files.writeString(folder.resolve("all.m3u8"), ladder + "skewed.m3u8\n");
    assertThat(findings("all.m3u8"))
        .contains("misaligned 0")
        .allMatch(finding -> finding.startsWith("misaligned"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dash   | manifest.mpd | avc1.64000a       | hvc1.1.6.L93.B0    | codec-mismatch 1
          dash   | manifest.mpd | avc1.64000a       | avc1.42000a        | codec-mismatch 1
          dash   | manifest.mpd | mp4a.40.2         | ac-3               | codec-mismatch 1
          dash   | manifest.mpd | height="48"       | height="720"       | size-mismatch 1
          dash   | manifest.mpd | 25/1              | 30/1               | frame-rate-mismatch 1
          dash   | manifest.mpd | Rate="16000"      | Rate="48000"       | sample-rate-mismatch 1
          dash   | manifest.mpd | value="1"         | value="6"          | channels-mismatch 1
          dash   | manifest.mpd | PT6.0S            | PT9.0S             | duration-mismatch 3
          dash   | manifest.mpd | d="32512"         | d="25000"          | duration-mismatch 3
          dash   | manifest.mpd | t="0" d="25600"   | t="6400" d="25600" | start-mismatch 1
          dash   | manifest.mpd | bandwidth="12265" | bandwidth="3000"   | bandwidth-mismatch
          hls-ts | master.m3u8  | =22988            | =5000              | bandwidth-mismatch
          hls-ts | master.m3u8  | 64x48             | 640x480            | size-mismatch 0
          hls-ts | master.m3u8  | 64x48             | 64x48,CODECS="avc1.64000a,ec-3" | codec-mismatch 0
          hls-ts | media.m3u8   | 2.000000          | 2.400000           | duration-mismatch 0
          smooth | Manifest     | MaxHeight="48"    | MaxHeight="24"     | size-mismatch 0
          """)
  void aDeclarationThatTheMediaContradictsIsOneFinding(
      String stream, String manifest, String truth, String lie, String finding) throws IOException {
    copy(stream);
    Path file = folder.resolve(manifest);
    Files.writeString(file, Files.readString(file).replace(truth, lie));
    assertThat(findings(manifest)).singleElement().asString().startsWith(finding);
  }

  @Test
  void badSubtitlesAreFoundInAStreamAndInAFile() throws IOException {
    copy("hls-ts");
    Files.writeString(
        folder.resolve("all.m3u8"),
        """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="s",LANGUAGE="\033[2J",URI="text.m3u8"
        #EXT-X-STREAM-INF:BANDWIDTH=30000,SUBTITLES="s"
        media.m3u8
        """);
    Files.writeString(
        folder.resolve("text.m3u8"),
        Files.readString(folder.resolve("media.m3u8")).replace(".ts", ".vtt"));
    Files.writeString(folder.resolve("media0.vtt"), "WEBVTT\n\n00:00.500 --> 00:01.000\nGood\n");
    Files.writeString(
        folder.resolve("media1.vtt"),
        "WEBVTT\n\n00:02.500 --> soon\nBad\n\n00:03.000 --> 00:03.500\nGood\n");
    Files.writeString(folder.resolve("media2.vtt"), "WEBVTT\n\n10:04.500 --> 10:05.000\nLate\n");
    assertThat(findings("all.m3u8")).containsExactly("subtitle-error 1", "subtitle-error 2");
    assertThat(findings("media1.vtt")).containsExactly("subtitle-error null");
    assertThat(Outcome.of("check", folder.resolve("all.m3u8")).out()).doesNotContain("\033");
  }

  @Test
  void aTruncatedFileIsCorrupt() throws IOException {
    byte[] whole = Fixtures.bytes("playback/clip.mp4");
    Files.write(folder.resolve("cut.mp4"), Arrays.copyOf(whole, whole.length * 3 / 4));
    assertThat(findings("cut.mp4")).contains("corrupt-segment null");
  }

  @Test
  void aFaultInThousandsOfSegmentsStaysAFewLines() throws IOException {
    playlist(IntStream.range(0, 3000).mapToObj(i -> "gone" + i + ".ts").toArray(String[]::new));
    assertThat(Outcome.of("check", folder.resolve("media.m3u8")).out())
        .hasLineCount(4)
        .contains("3000 times", "in segment 2999");
    playlist(
        IntStream.range(0, 3000)
            .mapToObj(i -> i % 3 == 2 ? "#EXT-X-GAP" : "gone.ts")
            .toArray(String[]::new));
    assertThat(findings("media.m3u8")).hasSize(10);
  }

  @Test
  void anEncryptedStreamNeedsItsKey() throws IOException {
    copy("aes");
    String key = HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("key")));
    Files.write(folder.resolve("key"), new byte[16]);
    assertThat(findings("media.m3u8")).containsExactly("missing-key 0");
    Files.delete(folder.resolve("key"));
    Outcome.of("check", "--key", "0".repeat(32) + ":" + key, folder.resolve("media.m3u8"))
        .succeeds();
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "DASH_BY_NUMBER",
        "DASH_BY_TIMELINE",
        "DASH_LOW_LATENCY",
        "HLS",
        "HLS_TRANSPORT_STREAM",
        "HLS_LOW_LATENCY",
        "SMOOTH_STREAMING"
      })
  void aLiveStreamIsCheckedOverItsWindow(LiveOrigin.Kind kind) {
    try (LoopbackOrigin server = LoopbackOrigin.start()) {
      LiveOrigin channel =
          LiveOrigin.builder(kind, Clock.system())
              .setAge(Duration.ofSeconds(95))
              .setWindow(Duration.ofSeconds(12))
              .build();
      assertThat(Outcome.of("check", channel.serveOn(server)).out())
          .matches("Checked \\d\\d+ segments .* of the live window: nothing is wrong.\n");
    }
  }

  @Test
  void aVariantWithoutVideoBesideOthersIsCheckedToo() throws IOException {
    copy("dash");
    Files.writeString(
        folder.resolve("all.m3u8"),
        """
        #EXTM3U
        #EXT-X-STREAM-INF:BANDWIDTH=30000,RESOLUTION=64x48
        media_0.m3u8
        #EXT-X-STREAM-INF:BANDWIDTH=20000,CODECS="mp4a.40.2"
        media_1.m3u8
        """);
    assertThat(Outcome.of("check", folder.resolve("all.m3u8")).succeeds()).contains("2 renditions");
    Files.delete(folder.resolve("chunk-stream1-00002.m4s"));
    assertThat(findings("all.m3u8")).containsExactly("missing-segment 2");
  }

  @ParameterizedTest
  @CsvSource({"low.m3u8, gone.m3u8", "gone.m3u8, low.m3u8"})
  void aMissingVariantIsOneFindingWhicheverPlaybackStartsOn(String lower, String higher)
      throws IOException {
    copy("ladder");
    Files.writeString(
        folder.resolve("all.m3u8"),
        String.join(
            "\n",
            "#EXTM3U",
            "#EXT-X-STREAM-INF:BANDWIDTH=1000000",
            lower,
            "#EXT-X-STREAM-INF:BANDWIDTH=2000000",
            higher));
    assertThat(findings("all.m3u8")).containsExactly("missing-playlist null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"playback/clip.mp4", "streams/hls-ts/master.m3u8"})
  void aDownloadIsCheckedLikeItsSource(String name) {
    assertThat(Outcome.of("download", Fixtures.path(name), "-o", folder).exitCode()).isZero();
    assertThat(Outcome.of("check", folder).succeeds()).endsWith("nothing is wrong.\n");
  }

  @Test
  void aBroadcastWithoutEndIsCheckedOverItsStart() {
    byte[] sound = Fixtures.bytes("sound/adts.aac");
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      OriginResponse.Body endless =
          out -> {
            while (true) {
              out.write(sound);
            }
          };
      URI radio = origin.serve("/radio", request -> OriginResponse.status(200).withBody(endless));
      assertThat(Outcome.of("check", radio).succeeds())
          .isEqualTo("Checked the first 30 s of the broadcast: nothing is wrong.\n");
    }
  }

  @Test
  void aTerminalGetsAProgressBar() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    KinoraCommand.run(
        List.of("check", Fixtures.path("streams/dash/" + MPD).toString()),
        new Terminal(new ByteArrayOutputStream(), err, true),
        new Abort());
    assertThat(err.toString(ISO_8859_1)).contains("-] 0%", "#] 100%").endsWith("\r\033[K");
  }

  /** Returns the kind and the first segment of each finding, and checks the exit code. */
  private List<String> findings(String name) {
    Outcome outcome = Outcome.of("check", "--json", folder.resolve(name));
    Map<String, Object> json = Json.parse(outcome.out()).values();
    List<String> findings = new ArrayList<>();
    for (int i = 0; json.containsKey("/findings/" + i + "/kind"); i++) {
      findings.add(
          json.get("/findings/" + i + "/kind") + " " + json.get("/findings/" + i + "/segment"));
    }
    assertThat(outcome.exitCode()).isEqualTo(findings.isEmpty() ? 0 : 1);
    return findings;
  }

  /** Writes a playlist of tags and two-second segments, beside those of the transport stream. */
  private void playlist(String... lines) throws IOException {
    copy("hls-ts");
    Files.writeString(
        folder.resolve("media.m3u8"),
        Stream.of(lines)
            .map(line -> line.startsWith("#") ? line : "#EXTINF:2,\n" + line)
            .collect(
                Collectors.joining(
                    "\n", "#EXTM3U\n#EXT-X-TARGETDURATION:2\n", "\n#EXT-X-ENDLIST\n")));
  }

  private void copy(String stream) throws IOException {
    Path source = Fixtures.path("streams/" + stream);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = folder.resolve(source.relativize(file));
        Files.createDirectories(target.getParent());
        Files.write(target, Files.readAllBytes(file));
      }
    }
  }
}
