package dev.kinora.player;

import static dev.kinora.player.LiveHlsTest.WHOLE_EVENT;
import static dev.kinora.player.LiveHlsTest.assertIsNearTheEdge;
import static dev.kinora.player.LiveHlsTest.assertIsPlayingWithCaptions;
import static dev.kinora.player.PlaylistFaults.frozen;
import static dev.kinora.player.PlaylistFaults.staleByTurns;
import static dev.kinora.player.PlaylistFaults.undated;
import static dev.kinora.testkit.LiveOrigin.Kind.HLS;
import static dev.kinora.testkit.LiveOrigin.Kind.HLS_LOW_LATENCY;
import static dev.kinora.testkit.LiveOrigin.Kind.HLS_TRANSPORT_STREAM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin.Kind;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
import org.junit.jupiter.params.provider.ValueSource;

/** Live HLS through outages, late and lost segments, stuck playlists and restarts. */
class LiveHlsTroubleTest {

  @ParameterizedTest
  @CsvSource({
    "HLS, 12",
    "HLS, 60",
    "HLS_TRANSPORT_STREAM, 12",
    "HLS_LOW_LATENCY, 12",
    "HLS_LOW_LATENCY, 60"
  })
  void playbackGoesOnAfterAnOutageOfHalfAMinute(Kind kind, int windowSeconds) {
    try (Viewer viewer =
        new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(windowSeconds)))) {
      viewer.watch(5_000);
      viewer.origin.goDown(Duration.ofSeconds(30));
      viewer.rig.advance(40_000);
      assertIsPlayingWithCaptions(viewer);
      assertThat(viewer.seen).extracting(Viewer.Seen::timeUs).isSorted();
      assertThat(viewer.latencyMs()).isLessThan(windowSeconds * 1000L);
    }
  }

  @Test
  void aSeekWhosePlaceLeavesTheWindowInAnOutageLandsOnPictures() {
    try (Viewer viewer =
        new Viewer(HLS_TRANSPORT_STREAM, channel -> channel.setWindow(Duration.ofSeconds(12)))) {
      viewer.watch(2_000);
      viewer.player.pause();
      viewer.rig.advance(98_600);
      viewer.origin.goDown(Duration.ofMillis(13_800));
      viewer.rig.advance(1_000);
      viewer.player.seekTo(9_100);
      viewer.rig.advance(18_000);
      viewer.player.play();

      LiveManifestsTest.assertPlaysOn(viewer, 20_000);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HLS", "HLS_LOW_LATENCY"})
  void aPlaylistThatComesBackLaterThanTheOthersIsWaitedFor(Kind kind) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(Duration.ofSeconds(12)))) {
      viewer.watch(5_000);
      viewer.origin.goDown(Duration.ofSeconds(20));
      viewer.origin.inject(
          Fault.noAnswer().when(request -> request.path().endsWith("sound.m3u8")).times(1));
      viewer.rig.advance(40_000);
      assertIsPlayingWithCaptions(viewer);
    }
  }

  @ParameterizedTest
  @CsvSource({"HLS, 3, 0", "HLS, 12, 1", "HLS_LOW_LATENCY, 5, 1"})
  void segmentsThatAreListedLateAreWaitedFor(Kind kind, int seconds, int stalls) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.watch(5_000);
      viewer.origin.holdBack(Duration.ofSeconds(seconds));
      viewer.rig.advance(25_000);
      assertIsPlayingWithCaptions(viewer);
      assertThat(viewer.stalls()).isEqualTo(stalls);
      viewer.assertNoPictureWasMissedOrRepeated();
    }
  }

  @Test
  void aSegmentThatIsListedBeforeItIsThereIsAskedForAgain() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.origin.inject(
          Fault.status(404)
              .when(
                  request ->
                      request.path().endsWith("/0/33") && viewer.origin.edgeUs() < 69_500_000));
      viewer.watch(20_000);
      assertThat(viewer.stalls()).isZero();
      viewer.assertNoPictureWasMissedOrRepeated();
    }
  }

  @ParameterizedTest
  @EnumSource(names = "HLS.*", mode = Mode.MATCH_ALL)
  void aSegmentThatNeverComesIsPassedOver(Kind kind) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.origin.inject(Fault.status(404).when(request -> request.path().contains("/0/33")));
      viewer.watch(30_000);
      assertIsPlayingWithCaptions(viewer);
      assertThat(viewer.seen)
          .extracting(Viewer.Seen::timeUs)
          .isSorted()
          .contains(65_900_000L, 68_000_000L)
          .doesNotContain(66_000_000L);
    }
  }

  @Test
  void staleCopiesBetweenFreshOnesGoUnnoticed() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.origin.inject(staleByTurns());
      viewer.watch(40_000);
      viewer.assertUndisturbed();
    }
  }

  @Test
  @Tag("live-stuck")
  void aVariantThatIsStuckGivesWayToAnother() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.watch(10_000);
      int width = viewer.last().width();
      viewer.origin.inject(
          frozen().when(request -> request.path().contains(width == 16 ? "low" : "high")));
      viewer.rig.advance(25_000);
      assertIsPlayingWithCaptions(viewer);
      assertThat(viewer.last().width()).isNotEqualTo(width);
      viewer.assertNoPictureWasMissedOrRepeated();
    }
  }

  @ParameterizedTest
  @CsvSource({"HLS, m3u8", "HLS, sound", "HLS_LOW_LATENCY, m3u8"})
  @Tag("live-stuck")
  void playlistsThatStayStuckEndInAnError(Kind kind, String name) {
    try (Viewer viewer = new Viewer(kind, channel -> channel.setWindow(WHOLE_EVENT))) {
      viewer.watch(5_000);
      viewer.origin.inject(frozen().when(request -> request.path().contains(name)));
      viewer.rig.advance(60_000);
      assertThat(viewer.player.getPlayerError())
          .hasFieldOrPropertyWithValue("errorCode", ErrorCode.STUCK);
    }
  }

  @Test
  void subtitlesThatAreStuckHoldNothingUp() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.origin.inject(frozen().when(request -> request.path().contains("text")));
      viewer.watch(60_000);
      assertThat(viewer.stalls()).isZero();
      assertIsNearTheEdge(viewer);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HLS, true",
    "HLS, false",
    "HLS_TRANSPORT_STREAM, false",
    "HLS_LOW_LATENCY, true",
    "HLS_LOW_LATENCY, false"
  })
  @Tag("live-stuck")
  void playbackGoesOnAfterARestart(Kind kind, boolean dated) {
    try (Viewer viewer = new Viewer(kind)) {
      viewer.origin.inject(undated().when(request -> !dated));
      viewer.watch(10_200);
      viewer.origin.restart();
      viewer.rig.advance(25_000);
      assertIsPlayingWithCaptions(viewer);
      assertIsNearTheEdge(viewer);
      assertThat(viewer.seen)
          .extracting(Viewer.Seen::timeUs)
          .containsSubsequence(69_900_000L, 2_000_000L, 2_100_000L);
    }
  }

  @Test
  void aVariantThatIsFirstToShowARestartKeepsInStepWithTheOtherTracks() {
    try (Viewer viewer = new Viewer(HLS)) {
      viewer.watch(2_550);
      viewer.origin.restart();
      viewer.player.setTrackSelectionParameters(
          viewer.player.getTrackSelectionParameters().buildUpon().setMaxVideoSize(16, 16).build());
      viewer.player.seekTo(viewer.player.getDuration());
      viewer.rig.advance(15_000);

      LiveManifestsTest.assertCaptionsUntil(viewer, 20);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10_510, 11_010, 11_510})
  void aRestartMayLoseTheRestOfASegment(int afterMs) {
    try (Viewer viewer = new Viewer(HLS_LOW_LATENCY)) {
      viewer.watch(afterMs);
      viewer.origin.restart();
      viewer.rig.advance(10_000);
      assertIsPlayingWithCaptions(viewer);
      assertIsNearTheEdge(viewer);
    }
  }
}
