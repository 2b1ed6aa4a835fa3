package dev.kinora.player;

import static dev.kinora.player.LiveManifestsTest.assertPlaysOn;
import static dev.kinora.player.PlaylistFaults.rewritten;
import static dev.kinora.player.PlaylistFaults.undated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.MediaItem;
import dev.kinora.RepeatMode;
import dev.kinora.TrackType;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LiveOrigin.Kind;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.time.VirtualClock;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Shapes that real services have, and a {@link LiveOrigin} by default does not. */
class LiveShapesTest {
  /** A picture spells its number in 32 bits. */
  private static final long PICTURE_WRAP_US = (1L << 32) * 100_000;

  private static final Pattern SEGMENT = Pattern.compile("#EXTINF:.*\n\\w+/\\d+/(\\d+)\n");

  @ParameterizedTest
  @EnumSource(
      names = {"RADIO", "TRANSPORT_STREAM"},
      mode = EnumSource.Mode.EXCLUDE)
  void timesAndNumbersMayCountFrom1970(Kind kind) {
    Duration age = Duration.ofMillis(VirtualClock.manual().currentTimeMillis());
    try (Viewer viewer = new Viewer(kind, channel -> channel.setAge(age))) {
      viewer.watch(12_000);

      viewer.assertUndisturbed();
      viewer.rig.runUntil(() -> viewer.caption().isEmpty());
      viewer.rig.advance(500);
      long behindUs = (viewer.last().edgeUs() - viewer.last().timeUs()) % PICTURE_WRAP_US;
      assertThat(behindUs).isBetween(1_500_000L, 9_000_000L);
      assertThat(viewer.caption()).isEqualTo("" + (viewer.last().edgeUs() - behindUs) / 1_000_000);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"RADIO", "TRANSPORT_STREAM"},
      mode = EnumSource.Mode.EXCLUDE)
  void aWindowOfThreeSegmentsIsEnough(Kind kind) {
    try (Viewer viewer =
        new Viewer(
            kind,
            channel ->
                channel
                    .setSegmentDuration(Duration.ofSeconds(6))
                    .setWindow(Duration.ofSeconds(18))
                    .setAge(Duration.ofMillis(65_900)))) {
      viewer.watch(30_000);

      viewer.assertUndisturbed();
      LiveManifestsTest.assertCaptionsUntil(viewer, viewer.last().timeUs() / 1_000_000 + 3);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"RADIO", "TRANSPORT_STREAM"},
      mode = EnumSource.Mode.EXCLUDE)
  void aWindowOfSixHoursCanBeSoughtThrough(Kind kind) {
    try (Viewer viewer =
        new Viewer(
            kind, channel -> channel.setAge(Duration.ofHours(30)).setWindow(Duration.ofHours(6)))) {
      viewer.watch(2_000);
      viewer.assertUndisturbed();
      assertThat(viewer.player.getDuration()).isCloseTo(6 * 3_600_000L, within(4_000L));

      viewer.player.seekTo(3_600_000);
      viewer.rig.advance(1_000);

      assertThat(viewer.latencyMs()).isCloseTo(5 * 3_600_000L, within(5_000L));
      LiveManifestsTest.assertCaptionsUntil(viewer, viewer.last().timeUs() / 1_000_000 + 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HLS, low",
    "HLS, sound",
    "HLS_TRANSPORT_STREAM, low",
    "HLS_LOW_LATENCY, low",
    "HLS_LOW_LATENCY, sound"
  })
  void aMediaPlaylistPlaysByItself(Kind kind, String name) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.rig.play(MediaItem.fromUri(viewer.origin.uri().resolve(name + ".m3u8")));

      assertHoldsItsOffset(viewer);
      assertThat(viewer.seen.isEmpty()).isEqualTo(name.equals("sound"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DASH_BY_NUMBER, video",
    "DASH_BY_TIMELINE, audio",
    "DASH_LOW_LATENCY, video",
    "DASH_LOW_LATENCY, audio",
    "SMOOTH_STREAMING, video",
    "SMOOTH_STREAMING, audio"
  })
  void soundOrPictureMayBeMissing(Kind kind, String missing) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.origin.inject(
          Rewriting.manifests(
              text ->
                  text.replaceAll(
                      "(?s)<(AdaptationSet|StreamIndex) [^>]*Type='" + missing + "'.*?</\\1>",
                      "")));
      viewer.watch(0);

      assertHoldsItsOffset(viewer);
      assertThat(
              viewer
                  .player
                  .getCurrentTracks()
                  .containsType(TrackType.valueOf(missing.toUpperCase(Locale.ROOT))))
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"HLS, true", "HLS, false", "HLS_TRANSPORT_STREAM, false"})
  void discontinuitiesSlideOutOfThePlaylist(Kind kind, boolean dated) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(14)))) {
      viewer.origin.inject(undated().when(request -> !dated));
      viewer.origin.inject(rewritten(LiveShapesTest::withADiscontinuityAfterEveryThirdSegment));
      viewer.watch(20_000);
      viewer.player.setTrackSelectionParameters(
          viewer.player.getTrackSelectionParameters().buildUpon().setMaxVideoSize(16, 16).build());
      viewer.rig.advance(200);
      viewer.seen.clear();
      viewer.rig.advance(12_000);
      LiveManifestsTest.assertCaptionsUntil(viewer, 95);
      viewer.assertUndisturbed();

      viewer.player.seekTo(2_000);
      viewer.rig.advance(1_000);
      assertPlaysOn(viewer, 16_000);
      LiveManifestsTest.assertCaptionsUntil(viewer, 105);
    }
  }

  @Test
  void eachOfTheRotatingKeysIsFetchedOnce() {
    try (Viewer viewer = new Viewer(Kind.HLS_TRANSPORT_STREAM)) {
      viewer.origin.inject(
          rewritten(
              text ->
                  SEGMENT
                      .matcher(text)
                      .replaceAll(
                          segment ->
                              "#EXT-X-KEY:METHOD=AES-128,URI=\"key/"
                                  + Long.parseLong(segment.group(1)) / 3
                                  + "\"\n$0")));
      viewer.origin.inject(
          (request, healthy) -> {
            if (request.path().endsWith(".m3u8")) {
              return healthy.respond(request);
            }
            long number = Long.parseLong(request.path().replaceFirst(".*/", ""));
            return request.path().contains("/key/")
                ? OriginResponse.status(200).withBody(block(number))
                : Rewriting.bodies(clear -> encrypt(clear, number)).respond(request, healthy);
          });
      viewer.watch(25_000);

      viewer.assertUndisturbed();
      assertThat(viewer.origin.takeRequests())
          .extracting(OriginRequest::path)
          .filteredOn(path -> path.contains("/key/"))
          .hasSizeGreaterThan(4)
          .doesNotHaveDuplicates();
      LiveManifestsTest.assertCaptionsUntil(viewer, 85);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"RADIO", "TRANSPORT_STREAM"},
      mode = EnumSource.Mode.EXCLUDE)
  void aBroadcastThatEndsGivesWayToTheNextItemAndIsRepeatedAsARecording(Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setAge(Duration.ofSeconds(10)))) {
      viewer.player.setRepeatMode(RepeatMode.ALL);
      MediaItem channel = MediaItem.fromUri(viewer.origin.uri());
      viewer.rig.play(channel, channel.buildUpon().setMediaId("again").build());
      viewer.rig.advance(3_000);
      long endUs = viewer.origin.end();

      viewer.rig.advance(kind == Kind.MANIFESTLESS ? 150_000 : 45_000);

      assertThat(viewer.player.getPlayerError()).isNull();
      assertThat(viewer.seen)
          .filteredOn(seen -> seen.timeUs() == endUs - 100_000)
          .hasSizeGreaterThan(2);
    }
  }

  private static void assertHoldsItsOffset(Viewer viewer) {
    viewer.rig.advance(10_000);
    long offsetMs = viewer.player.getCurrentLiveOffset();
    viewer.rig.advance(10_000);
    assertThat(viewer.player.isPlaying()).isTrue();
    assertThat(viewer.stalls()).isZero();
    assertThat(viewer.rig.warnings()).isEmpty();
    assertThat(viewer.player.getCurrentLiveOffset())
        .isBetween(1_800L, 8_000L)
        .isCloseTo(offsetMs, within(200L));
  }

  private static String withADiscontinuityAfterEveryThirdSegment(String playlist) {
    long first = Long.parseLong(playlist.replaceFirst("(?s).*MEDIA-SEQUENCE:(\\d+).*", "$1"));
    return SEGMENT
        .matcher(
            playlist.replace(
                "#EXT-X-MEDIA-",
                "#EXT-X-DISCONTINUITY-SEQUENCE:" + (first - 1) / 3 + "\n#EXT-X-MEDIA-"))
        .replaceAll(
            segment ->
                Long.parseLong(segment.group(1)) % 3 == 0 ? "#EXT-X-DISCONTINUITY\n$0" : "$0");
  }

  private static byte[] encrypt(byte[] clear, long number) {
    try {
      Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(block(number / 3), "AES"),
          new IvParameterSpec(block(number)));
      return cipher.doFinal(clear);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private static byte[] block(long number) {
    return ByteBuffer.allocate(16).putLong(8, number).array();
  }
}
