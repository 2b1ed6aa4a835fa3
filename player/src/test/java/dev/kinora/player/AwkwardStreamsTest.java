package dev.kinora.player;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.ThrottledDataSource;
import dev.kinora.testkit.internal.Fixtures;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams as they are found in use: spliced, skewed, encrypted and partly broken. */
class AwkwardStreamsTest {
  private static final List<String> SOURCE = hashes(Fixtures.frames("streams/source.mp4"));
  private static final String VIDEO = "dash/init-stream0.m4s";
  private static final String AUDIO = "dash/init-stream1.m4s";

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.real();

  @BeforeEach
  void serve() {
    origin.serve("/", Fixtures.path("streams"));
  }

  private static List<String> hashes(List<FrameHash> frames) {
    return frames.stream().map(FrameHash::md5).toList();
  }

  private List<String> shown() {
    return hashes(rig.screen.frames());
  }

  private double secondsHeard() {
    return rig.player.getCounters().audioPlayedUs() / 1e6;
  }

  private static String text(String name) {
    return new String(Fixtures.bytes("streams/" + name), UTF_8);
  }

  private MediaItem item(String path, String manifest) {
    return MediaItem.fromUri(origin.serve(path, manifest.getBytes(UTF_8)));
  }

  /** Serves a playlist in which every line that is no tag is a segment of two seconds. */
  private MediaItem playlist(String path, String... lines) {
    return item(
        path,
        Stream.of(lines)
            .map(line -> line.startsWith("#") ? line : "#EXTINF:2,\n" + line)
            .collect(Collectors.joining("\n", "#EXTM3U\n", "\n#EXT-X-ENDLIST\n")));
  }

  private static String map(String uri) {
    return "#EXT-X-MAP:URI=\"" + uri + "\"";
  }

  private static String video(int number) {
    return "dash/chunk-stream0-0000" + number + ".m4s";
  }

  private static String audio(int number) {
    return "dash/chunk-stream1-0000" + number + ".m4s";
  }

  /** Joins the playlists at /video and /audio. */
  private MediaItem separateSound() {
    return item(
        "/master",
        """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="a",URI="audio"
        #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
        video
        """);
  }

  /** Returns the period of a fixture's manifest, with its own base. */
  private static String period(String folder, String attributes) {
    return text(folder + "/manifest.mpd")
        .replaceFirst(
            "(?s).*<Period[^>]*>", "<Period " + attributes + "><BaseURL>/" + folder + "/</BaseURL>")
        .replace("</MPD>", "");
  }

  /** Returns the pitch of the last quarter of a second of sound. */
  private double pitch() {
    float[] heard = rig.speaker.heard();
    return 4.0
        * IntStream.range(heard.length - rig.speaker.format().sampleRate() / 4, heard.length)
            .filter(i -> heard[i - 1] < 0 && heard[i] >= 0)
            .count();
  }

  private void prefer(String language) {
    rig.player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder().setPreferredAudioLanguage(language).build());
  }

  /** Has 440 Hz in AAC as English, and 1000 Hz in Opus as German. */
  private MediaItem twoLanguages() {
    String german =
        text("webm/manifest.mpd")
            .replaceFirst(
                "(?s).*<AdaptationSet id=\"1\"([^>]*)>",
                "<AdaptationSet lang=\"de\"$1><BaseURL>/webm/</BaseURL>");
    return item(
        "/dash/languages",
        text("dash/manifest.mpd")
                .replace("<AdaptationSet id=\"1\"", "<AdaptationSet lang=\"en\"")
                .replaceFirst("(?s)</Period>.*", "")
            + german);
  }

  @Test
  void sampleAesWithAKeyForEachSegmentGivesTheClearPicturesAndSound() {
    float[] clear;
    try (Rig other = Rig.real()) {
      other.play(Rig.fixture("streams/hls-ts/media.m3u8"));
      other.runToEnd();
      clear = other.speaker.heard();
    }
    List<String> lines = new ArrayList<>();
    for (int n = 0; n < 3; n++) {
      URI key = origin.serve("/key" + n, HexFormat.of().parseHex("%032x".formatted(n + 10)));
      lines.add("#EXT-X-KEY:METHOD=SAMPLE-AES,URI=\"" + key + "\"");
      lines.add("sample-aes/media" + n + ".ts");
    }
    rig.play(playlist("/rotating", lines.toArray(String[]::new)));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.speaker.heard()).isEqualTo(clear);
  }

  @Test
  void encryptionMayChangeFromSegmentToSegment() {
    rig.play(
        playlist(
            "/changing",
            "#EXT-X-KEY:METHOD=AES-128,URI=\"aes/key\"",
            "aes/media0.ts",
            "#EXT-X-KEY:METHOD=SAMPLE-AES,URI=\"data:;base64,AAAAAAAAAAAAAAAAAAAACw==\"",
            "sample-aes/media1.ts",
            "#EXT-X-KEY:METHOD=NONE",
            "hls-ts/media2.ts"));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(secondsHeard()).isCloseTo(6, within(0.1));
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  void aClearKeyServerThatTheManifestNamesIsAskedOnce() {
    origin.serve(
        "/licence",
        request ->
            OriginResponse.status(200)
                .withBody(
                    """
        {"keys":[{"kty":"oct","kid":"ASNFZ4mrze8BI0VniavN7w","k":"ABEiM0RVZneImaq7zN3u_w"}]}
        """
                        .getBytes(UTF_8)));
    rig.play(
        item(
            "/cenc/licensed",
            text("cenc/manifest.mpd")
                .replace(
                    "<Representation",
                    """
        <ContentProtection schemeIdUri="urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e">
        <Laurl xmlns="https://dashif.org/CPS">/licence</Laurl></ContentProtection><Representation""")));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(origin.requests())
        .filteredOn(request -> request.path().equals("/licence"))
        .extracting(OriginRequest::method)
        .containsExactly("POST");
  }

  @Test
  void theLanguageChangesAndChangesBackWithoutLosingAPicture() {
    prefer("en");
    rig.play(twoLanguages());
    rig.advance(1_500);
    assertThat(pitch()).isCloseTo(440, within(20.0));
    prefer("de");
    rig.advance(1_500);
    assertThat(pitch()).isCloseTo(1000, within(20.0));
    prefer("en");
    rig.advance(1_500);
    assertThat(pitch()).isCloseTo(440, within(20.0));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.nowMs()).isCloseTo(6_000, within(150L));
  }

  @Test
  void aLanguageThatFailedIsTriedAnewWhenItIsChosenAgain() {
    origin.inject(
        "/",
        Fault.status(404)
            .when(request -> request.path().endsWith("1-00003.webm") && rig.nowMs() < 2_500));
    prefer("de");
    rig.play(twoLanguages());
    rig.advance(2_000);
    prefer("en");
    rig.advance(1_000);
    prefer("de");
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
  }

  @Test
  void soundThatFailsIsAnErrorWhenPlaybackGetsThere() {
    origin.inject("/", Fault.status(404).when(request -> request.path().endsWith(audio(2))));
    rig.play(MediaItem.fromUri(origin.uri("/dash/master.m3u8")));
    assertThat(rig.runToError()).hasMessageContaining(audio(2)).hasMessageContaining("404");
    assertThat(secondsHeard()).isCloseTo(1.92, within(0.1));
  }

  @Test
  void soundThatFailsIsTakenFromAnotherGroup() {
    playlist("/video", map(VIDEO), video(1), video(2), video(3));
    playlist("/broken", map(AUDIO), audio(1), "missing", "missing");
    rig.play(
        item(
            "/master",
            """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="a",URI="broken"
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="b",NAME="a",URI="dash/media_1.m3u8"
        #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
        video
        #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="b"
        dash/media_0.m3u8
        """));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(secondsHeard()).isCloseTo(6, within(0.1));
    assertThat(rig.warnings()).hasSize(1);
  }

  @Test
  void aVariantThatFailsAtTheStartIsReportedAndLeft() {
    playlist("/broken", "missing");
    rig.play(
        item(
            "/master",
            """
        #EXTM3U
        #EXT-X-STREAM-INF:BANDWIDTH=1
        hls-ts/media.m3u8
        #EXT-X-STREAM-INF:BANDWIDTH=2
        broken
        """));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.warnings()).singleElement().asString().contains("/missing", "404");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void playlistsThatPlaceADiscontinuityDifferentlyArePairedByItsSequence(int soundBefore) {
    String jump = "#EXT-X-DISCONTINUITY";
    playlist("/video", map(VIDEO), video(1), video(2), jump, video(1), video(2), video(3));
    List<String> sound = new ArrayList<>(List.of(map(AUDIO)));
    IntStream.rangeClosed(1, soundBefore).forEach(n -> sound.add(audio(n)));
    sound.addAll(List.of(jump, audio(1), audio(2), audio(3)));
    playlist("/audio", sound.toArray(String[]::new));
    rig.play(separateSound());
    rig.runToEnd();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 10_000));
    assertThat(rig.nowMs()).isCloseTo(10_000, within(150L));

    rig.player.stop();
    rig.player.seekTo(Duration.ofMillis(6_500));
    rig.player.prepare();
    rig.advance(300);
    assertThat(pitch()).isCloseTo(440, within(20.0));
  }

  @Test
  void renditionsThatStartAtDifferentDatesPlayFromZeroAndSeekWithSound() {
    String date = "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:0%dZ";
    playlist("/video", map(VIDEO), date.formatted(0), video(1), video(2), video(3));
    playlist("/audio", map(AUDIO), date.formatted(2), audio(2), audio(3));
    rig.play(separateSound());
    rig.runToEnd();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 6_000));
    assertThat(rig.nowMs()).isCloseTo(6_000, within(150L));

    rig.player.stop();
    rig.player.seekTo(Duration.ofSeconds(3));
    rig.player.prepare();
    rig.advance(300);
    assertThat(pitch()).isCloseTo(440, within(20.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 72, 88, 149})
  void aSeekFindsParameterSetsThatOnlyTheFirstSegmentHas(int frame) {
    rig.player.setMediaItem(Rig.fixture("streams/ladder/open.m3u8"));
    rig.player.seekTo(Duration.ofMillis(40L * frame));
    rig.player.prepare();
    rig.player.play();
    rig.runToEnd();
    assertThat(shown())
        .isEqualTo(hashes(Fixtures.frames("streams/ladder/open.m3u8")).subList(frame, 150));
  }

  @Test
  void aNewMapTakesEffectWithoutADiscontinuity() {
    rig.play(playlist("/maps", map(VIDEO), video(1), map("ladder/low.mp4"), "ladder/low-2.m4s"));
    rig.runToEnd();
    assertThat(shown())
        .startsWith(SOURCE.subList(0, 48).toArray(String[]::new))
        .endsWith(
            hashes(Fixtures.frames("streams/ladder/low.m3u8"))
                .subList(50, 75)
                .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void soundThatTheProgramListsButNeverBringsIsNotWaitedFor(int firstSilent) {
    for (int n = firstSilent; n < 3; n++) {
      ByteBuffer packets =
          ByteBuffer.wrap(Fixtures.bytes("streams/hls-ts/media" + n + ".ts").clone());
      for (int at = 0; at < packets.limit(); at += 188) {
        if ((packets.getShort(at + 1) & 0x1FFF) == 0x101) {
          packets.putShort(at + 1, (short) 0x1FFF);
        }
      }
      origin.serve("/hls-ts/media" + n + ".ts", packets.array());
    }
    rig.play(MediaItem.fromUri(origin.uri("/hls-ts/master.m3u8")));
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE);
    assertThat(rig.player.getCurrentTracks().containsType(TrackType.AUDIO))
        .isEqualTo(firstSilent > 0);
    assertThat(rig.nowMs()).isCloseTo(6_000, within(150L));
  }

  @ParameterizedTest
  @CsvSource({"true, false", "false, true", "true, true"})
  void tracksThatStartAfterTheirPeriodLoseNothing(boolean latePicture, boolean lateSound) {
    String manifest = text("dash/manifest.mpd");
    if (latePicture) {
      manifest =
          manifest.replaceFirst(
              "(?s)startNumber=\"1\">\\s*<SegmentTimeline>\\s*<S t=\"0\" d=\"25600\" r=\"2\"",
              "startNumber=\"2\"><SegmentTimeline><S t=\"25600\" d=\"25600\" r=\"1\"");
    }
    if (lateSound) {
      manifest =
          manifest.replaceFirst(
              "(?s)startNumber=\"1\">\\s*<SegmentTimeline>\\s*<S t=\"0\" d=\"30720\" />\\s*<S",
              "startNumber=\"2\"><SegmentTimeline><S t=\"30720\"");
    }
    rig.play(item("/dash/late", manifest));
    assertThat(rig.player.isPlaying()).isTrue();
    rig.runToEnd();
    assertThat(shown()).isEqualTo(SOURCE.subList(latePicture ? 50 : 0, 150));
    float[] heard = rig.speaker.heard();
    assertThat(IntStream.range(0, heard.length).filter(i -> heard[i] != 0).count() / 16_000.0)
        .isCloseTo(lateSound ? 4.08 : 6, within(0.1));
  }

  @Test
  void codecsAndContainersMayChangeBetweenPeriods() {
    String twoSeconds = "duration=\"PT2S\"";
    rig.play(
        item(
            "/periods",
            "<MPD>"
                + period("dash", twoSeconds)
                + period("webm", twoSeconds)
                + period("dash", twoSeconds)
                + "</MPD>"));
    rig.advance(3_000);
    assertThat(pitch()).isCloseTo(1000, within(20.0));
    rig.runToEnd();
    assertThat(shown()).hasSize(150);
    assertThat(shown().subList(100, 150)).isEqualTo(SOURCE.subList(0, 50));
    assertThat(rig.states()).hasSize(3);
    assertThat(rig.nowMs()).isCloseTo(6_000, within(100L));
  }

  @Test
  void eventsOfTheManifestAndOfSegmentsArriveOnceAndInOrder() {
    for (String name : List.of(video(2), video(3), audio(2))) {
      byte[] segment = Fixtures.bytes("streams/" + name);
      ByteBuffer bytes = ByteBuffer.allocate(40 + segment.length);
      bytes.putInt(40).put("emsg".getBytes(US_ASCII)).putInt(1 << 24);
      bytes.putInt(1000).putLong(4_500).putInt(0).putInt(7).put("urn:b\0\0!".getBytes(US_ASCII));
      origin.serve("/" + name, bytes.put(segment).array());
    }
    rig.play(
        item(
            "/dash/events",
            text("dash/manifest.mpd")
                .replace(
                    "<Representation", "<InbandEventStream schemeIdUri=\"urn:b\"/><Representation")
                .replace(
                    "</Period>",
                    """
            <EventStream schemeIdUri="urn:a"><Event id="1" presentationTime="1"/>
            <Event id="2" presentationTime="5"/></EventStream></Period>""")));
    rig.runToEnd();
    assertThat(rig.events.values("onMetadata", Metadata.class))
        .extracting(
            metadata -> metadata.presentationTimeUs,
            metadata -> ((EventMessage) metadata.get(0)).id())
        .containsExactly(tuple(1_000_000L, 1L), tuple(4_500_000L, 7L), tuple(5_000_000L, 2L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dash/manifest.mpd", "smooth/Manifest"})
  void aManifestThatDeclaresNoEventsHasNoTrackForThem(String manifest) {
    rig.prepare(Rig.fixture("streams/" + manifest));
    assertThat(rig.player.getCurrentTracks().getGroups())
        .extracting(group -> group.getMediaTrackGroup().type)
        .containsExactly(TrackType.VIDEO, TrackType.AUDIO);
  }

  @Test
  void switchingBetweenMuxedVariantsLosesNoFrameAndLeavesTheSoundAlone() {
    rig.play(Rig.fixture("streams/hls-ts/media.m3u8"));
    rig.runToEnd();
    Iterator<Integer> turns = List.of(0, 1, 0, 1, 0, 1, 0, 1).iterator();
    try (Rig switching =
        Rig.real(builder -> builder.setBitrateRule(() -> situation -> turns.next()))) {
      switching.play(
          item(
              "/master",
              """
          #EXTM3U
          #EXT-X-STREAM-INF:BANDWIDTH=1
          small-ts/media.m3u8
          #EXT-X-STREAM-INF:BANDWIDTH=2
          hls-ts/media.m3u8
          """));
      switching.runToEnd();

      List<String> small = hashes(Fixtures.frames("streams/small.mp4"));
      List<String> shown = hashes(switching.screen.frames());
      assertThat(switching.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 6_000));
      IntStream.range(0, 150)
          .forEach(i -> assertThat(shown.get(i)).isIn(SOURCE.get(i), small.get(i)));
      assertThat(shown).containsAnyElementsOf(small).containsAnyElementsOf(SOURCE);
      assertThat(switching.speaker.heard()).isEqualTo(rig.speaker.heard());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dash/manifest.mpd",
        "dash/master.m3u8",
        "hls-ts/master.m3u8",
        "single-file/manifest.mpd"
      })
  void seeksThatInterruptASlowLinkLandExactlyAndLeaveNoLoaderBehind(String manifest) {
    Set<Thread> loaders = ConcurrentHashMap.newKeySet();
    try (Rig slow =
        Rig.real(
            (clock, builder) ->
                builder.setDataSource(
                    new ThrottledDataSource(
                        DefaultDataSource.builder().setClock(clock).build(),
                        clock,
                        100_000,
                        timeUs -> {
                          loaders.add(Thread.currentThread());
                          return 100_000;
                        })))) {
      slow.play(MediaItem.fromUri(origin.uri("/" + manifest)));
      Random random = new Random(4);
      for (int i = 0; i < 20; i++) {
        slow.advance(random.nextInt(500));
        slow.player.seekTo(Duration.ofMillis(random.nextInt(6_000)));
      }
      slow.player.seekTo(Duration.ofMillis(2_520));
      slow.screen.forget();
      slow.runToEnd();
      assertThat(hashes(slow.screen.frames())).isEqualTo(SOURCE.subList(63, 150));
      assertThat(slow.warnings()).isEmpty();

      slow.player.stop();
      slow.player.seekTo(Duration.ZERO);
      slow.player.prepare();
      slow.advance(700);
    }
    assertThat(loaders).isNotEmpty().noneMatch(Thread::isAlive);
  }

  @Test
  void interstitialsMayComeFirstFromAListOrFail() {
    origin.serve(
        "/assets",
        """
        {"ASSETS":[{"URI":"ad","DURATION":2},{"URI":"missing","DURATION":2}]}"""
            .getBytes(UTF_8));
    playlist("/ad", "hls-ts/media2.ts");
    String range =
        "#EXT-X-DATERANGE:CLASS=\"com.apple.hls.interstitial\",START-DATE=\"2026-01-01T00:00:02Z\",";
    rig.play(
        playlist(
            "/ads",
            "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:00Z",
            range + "ID=\"a\",CUE=\"PRE\",X-ASSET-LIST=\"assets\",X-RESUME-OFFSET=0",
            range + "ID=\"b\",X-ASSET-URI=\"ad\",X-RESUME-OFFSET=2",
            "hls-ts/media0.ts",
            "hls-ts/media1.ts",
            "hls-ts/media2.ts"));
    rig.runToEnd();
    assertThat(shown())
        .isEqualTo(
            Stream.of(100, 0, 100, 100)
                .flatMap(first -> SOURCE.subList(first, first + 50).stream())
                .toList());
    assertThat(rig.warnings()).hasSize(1);
  }
}
