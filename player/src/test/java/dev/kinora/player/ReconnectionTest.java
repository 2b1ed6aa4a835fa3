package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.metadata.IcyInfo;
import dev.kinora.metadata.Metadata;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReconnectionTest {
  private static final int TS_PACKET = 188;

  /** Eight seconds, at 2000 bytes each. */
  private final byte[] radio = Fixtures.bytes("playback/radio.mp3");

  /** Two seconds of pictures and sound. */
  private byte[] transport = Fixtures.bytes("transport/avc.ts");

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.real();

  @Test
  void radioGoesOnWithItsTitlesAfterACutAndAfterAClose() {
    play(cut(station("One")), station("Two"), station("Three"));
    rig.advance(22_000);

    assertThat(rig.states()).containsExactly(PlaybackState.BUFFERING, PlaybackState.READY);
    assertThat(rig.player.getCurrentPosition()).isCloseTo(22_000, within(5L));
    assertThat(rig.events.calls("onPositionDiscontinuity")).isEmpty();
    List<Metadata> titles = rig.events.values("onMetadata", Metadata.class);
    assertThat(titles)
        .extracting(title -> ((IcyInfo) title.get(0)).title())
        .containsExactly("One", "Two", "Three");
    assertThat(titles.get(2).presentationTimeUs).isCloseTo(17_000_000, within(500_000L));
  }

  @Test
  void radioOutlastsAnOutageOfThirtySeconds() {
    AtomicBoolean first = new AtomicBoolean(true);
    play(
        origin.serve(
            "/live",
            request ->
                first.getAndSet(false) || rig.nowMs() >= 30_000
                    ? station("On")
                    : OriginResponse.status(404)));
    rig.advance(29_000);
    assertThat(rig.player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);
    assertThat(origin.requests()).hasSizeLessThan(25);

    rig.advance(4_000);
    assertThat(rig.player.isPlaying()).isTrue();
    assertThat(rig.player.getCurrentPosition()).isBetween(8_500L, 11_500L);
  }

  @Test
  void radioThatIsFullIsAskedAgainWhenItSays() {
    OriginResponse full = OriginResponse.status(503).withHeader("Retry-After", 600);
    play(station("One"), full, station("Two"));
    rig.advance(29_000);
    assertThat(origin.requests()).hasSize(2);

    rig.advance(3_000);
    assertThat(rig.player.isPlaying()).isTrue();
  }

  @Test
  void radioThatStaysAwayFails() {
    play(station("On"), OriginResponse.status(404));

    assertThat(rig.runToError()).hasMessageContainingAll("/live", "not back within 40 s", "404");
    assertThat(rig.nowMs()).isBetween(40_000L, 45_000L);
  }

  @Test
  void aTransportStreamGoesOnWithoutWhatWasMissed() {
    transport = Fixtures.bytes("playback/id3.ts");
    play(part(0, 30), part(70, 100), OriginResponse.status(404));
    rig.runToError();

    assertThat(rig.player.getCounters().audioPlayedUs() / 1000)
        .isCloseTo(rig.player.getCurrentPosition(), within(200L));
    assertThat(rig.player.getCurrentPosition()).isBetween(1_200L, 2_200L);
  }

  @Test
  void whatAServerSendsAgainIsPlayedOnce() {
    play(cut(part(0, 80)), part(30, 100), OriginResponse.status(404));
    rig.runToError();

    assertEveryFrameWasShownOnce();
  }

  @Test
  void aFileOfUnknownLengthEnds() {
    play(part(0, 100));
    rig.runToEnd();

    assertEveryFrameWasShownOnce();
  }

  @Test
  void aFileThatIsServedOnlyOnceEnds() {
    play(part(0, 100), OriginResponse.status(410));
    rig.runToEnd();

    assertEveryFrameWasShownOnce();
  }

  @Test
  void aFileThatIsCutGoesOnFromThere() {
    play(cut(part(0, 80)), part(0, 100));
    rig.runToEnd();

    assertEveryFrameWasShownOnce();
  }

  private void assertEveryFrameWasShownOnce() {
    try (Rig local = Rig.real()) {
      local.play(Rig.fixture("transport/avc.ts"));
      local.runToEnd();
      assertThat(frameTimesUs()).isEqualTo(local.screen.positionsUs());
    }
  }

  private List<Long> frameTimesUs() {
    return rig.screen.positionsUs();
  }

  /** Answers each request with the next response, and with the last from then on. */
  private void play(OriginResponse... responses) {
    AtomicInteger count = new AtomicInteger();
    play(
        origin.serve(
            "/live",
            request -> responses[Math.min(count.getAndIncrement(), responses.length - 1)]));
  }

  private void play(URI uri) {
    rig.play(MediaItem.fromUri(uri));
  }

  private OriginResponse station(String title) {
    byte[] block = Arrays.copyOf(("StreamTitle='" + title + "';").getBytes(UTF_8), 32);
    return OriginResponse.status(200)
        .withHeader("icy-metaint", 2_000)
        .withBody(
            out -> {
              for (int at = 0; at + 2_000 <= radio.length; at += 2_000) {
                out.write(radio, at, 2_000);
                out.write(at == 0 ? block.length / 16 : 0);
                out.write(block, 0, at == 0 ? block.length : 0);
              }
            });
  }

  private OriginResponse part(int fromPercent, int toPercent) {
    int packets = transport.length / TS_PACKET;
    int from = packets * fromPercent / 100 * TS_PACKET;
    int to = packets * toPercent / 100 * TS_PACKET;
    return OriginResponse.status(200).withBody(out -> out.write(transport, from, to - from));
  }

  private static OriginResponse cut(OriginResponse whole) {
    return whole.withBody(
        out -> {
          whole.body().writeTo(out);
          throw new IOException("cut as the test asked");
        });
  }
}
