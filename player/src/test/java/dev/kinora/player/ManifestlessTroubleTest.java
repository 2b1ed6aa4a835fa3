package dev.kinora.player;

import static dev.kinora.player.ManifestlessViewer.LIST;
import static dev.kinora.player.ManifestlessViewer.changeBody;
import static dev.kinora.player.ManifestlessViewer.sq;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.streaming.FormatStream;
import dev.kinora.streaming.FormatStreams;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestlessTroubleTest {
  @AutoClose private ManifestlessViewer tv;
  private volatile int validToken;
  private volatile int listedToken;

  @Test
  void aHeadThatStopsEndsTheStream() {
    tv = new ManifestlessViewer();
    tv.watch(5_000);
    long endUs = tv.origin.end();
    tv.rig.runToEnd();

    assertThat(tv.rig.nowMs()).isBetween(35_000L, 45_000L);
    assertThat(tv.player.isCurrentMediaItemLive()).isFalse();
    assertThat(tv.viewer.last().timeUs()).isEqualTo(endUs - 100_000);
    tv.viewer.assertNoPictureWasMissedOrRepeated();
  }

  @Test
  void aHeadThatGoesBackIsAnError() {
    tv = new ManifestlessViewer();
    tv.watch(5_000);
    tv.origin.restart();

    assertThat(tv.rig.runToError()).hasMessageContaining("restarted");
    assertThat(tv.rig.nowMs()).isBetween(35_000L, 45_000L);
  }

  static Stream<Fault> outages() {
    return Stream.of(Fault.status(503), Fault.status(404), Fault.noAnswer(), Fault.resetAfter(0));
  }

  @ParameterizedTest
  @MethodSource("outages")
  void anOutageOfHalfAMinuteIsNotTheEnd(Fault outage) {
    tv = new ManifestlessViewer();
    tv.origin.inject(outage.when(request -> tv.rig.nowMs() > 5_000 && tv.rig.nowMs() < 35_000));
    tv.watch(50_000);

    assertThat(tv.player.isCurrentMediaItemLive()).isTrue();
    tv.log.clear();
    tv.assertPlaysWithItsCaption();
  }

  @ParameterizedTest
  @CsvSource({"true, HTTP_STATUS", "false, IO"})
  void anOutageThatLastsIsAnError(boolean answers, ErrorCode code) {
    tv = new ManifestlessViewer();
    tv.watch(5_000);
    tv.origin.inject(answers ? Fault.status(503) : Fault.noAnswer());

    assertThat(tv.rig.runToError().errorCode).isEqualTo(code);
    assertThat(tv.rig.nowMs()).isBetween(35_000L, 90_000L);
  }

  @Test
  void aStreamThatIsTakenOffTheServerEnds() {
    tv = new ManifestlessViewer();
    tv.watch(5_000);
    tv.origin.inject(Fault.status(404));
    tv.rig.runToEnd();

    assertThat(tv.rig.nowMs()).isBetween(35_000L, 45_000L);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "10, 1"})
  void aLateSegmentIsWaitedFor(int seconds, int stalls) {
    tv = new ManifestlessViewer();
    tv.watch(5_000);
    tv.origin.holdBack(Duration.ofSeconds(seconds));
    tv.rig.advance(20_000);

    assertThat(tv.viewer.stalls()).isEqualTo(stalls);
    assertThat(tv.rig.warnings()).isEmpty();
    tv.viewer.assertNoPictureWasMissedOrRepeated();
    tv.assertPlaysWithItsCaption();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLostSegmentIsPassedOver(boolean withHeaders) {
    tv = new ManifestlessViewer();
    tv.watch(1_000);
    long lost = Collections.max(tv.served(request -> true)) + 2;
    tv.origin.inject(
        Fault.rewrite(
                reply ->
                    withHeaders
                        ? reply.withStatusLine("HTTP/1.1 404 ")
                        : OriginResponse.status(404))
            .when(request -> sq(request) == lost));
    tv.rig.advance(30_000);

    assertThat(tv.rig.warnings())
        .anyMatch(warning -> warning.getMessage().contains("passing over it"));
    assertThat(tv.viewer.latencyMs()).isLessThan(18_000);
    tv.log.clear();
    tv.assertPlaysWithItsCaption();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void playbackThatTheWindowLeftBehindInAPauseRecovers(boolean windowIsStated) {
    tv = new ManifestlessViewer(channel -> channel.setWindow(Duration.ofSeconds(20)));
    tv.origin.inject(
        changeBody(body -> windowIsStated ? body : body.replace("Max-Dvr", "Unknown")));
    tv.watch(5_000);
    tv.player.pause();
    tv.rig.advance(200_000);
    tv.player.play();
    tv.rig.advance(70_000);

    assertThat(tv.viewer.latencyMs()).isLessThan(20_000);
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void theApplicationIsAskedOnceForAFreshList() {
    startWithTokens();
    AtomicInteger renewals = new AtomicInteger();
    tv.watch(
        list()
            .toMediaItem(
                () -> {
                  renewals.incrementAndGet();
                  return list();
                }),
        5_000);
    renewToken();
    tv.rig.advance(15_000);

    tv.assertPlayedWithoutAStall();
    assertThat(renewals).hasValue(1);
    assertThat(tv.rig.warnings()).isEmpty();
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void anApplicationThatHasNoFreshListGetsAnErrorWithItsCause() {
    startWithTokens();
    IOException refusal = new IOException("signed out");
    tv.watch(
        list()
            .toMediaItem(
                () -> {
                  throw refusal;
                }),
        5_000);
    renewToken();

    assertThat(tv.rig.runToError())
        .hasMessageContaining("no fresh list")
        .rootCause()
        .isSameAs(refusal);
    assertThat(tv.rig.nowMs()).isLessThan(25_000);
  }

  @Test
  void aListIsLoadedAgainAndOneThatStaysExpiredIsAnErrorWithoutItsToken() {
    startWithTokens();
    tv.watch(5_000);
    renewToken();
    tv.rig.advance(15_000);
    tv.assertPlayedWithoutAStall();
    assertThat(tv.replies(LIST)).hasSize(2);
    validToken = -1;

    assertThat(tv.rig.runToError())
        .hasMessageContaining("has expired")
        .hasMessageNotContaining("secret");
    assertThat(tv.rig.nowMs()).isLessThan(40_000);
    assertThat(tv.rig.warnings()).noneMatch(warning -> warning.getMessage().contains("secret"));
  }

  private void startWithTokens() {
    tv = new ManifestlessViewer();
    tv.origin.inject(
        changeBody(list -> list.replace("?", "?secret" + listedToken + "&")).when(LIST));
    tv.origin.inject(
        Fault.status(403)
            .when(
                LIST.negate().and(request -> !request.query().startsWith("secret" + validToken))));
  }

  private void renewToken() {
    listedToken = 1;
    validToken = 1;
  }

  private FormatStreams list() {
    Function<String, URI> url =
        path -> tv.origin.uri().resolve(path.replace("?", "?secret" + listedToken + "&"));
    return new FormatStreams(
        2_000,
        List.of(
            FormatStream.of(136, "video/mp4", url.apply("high?itag=136")),
            FormatStream.of(140, "audio/mp4", url.apply("sound?itag=140")),
            FormatStream.of(386, "", url.apply("text?itag=386")).withLanguage("en")));
  }
}
