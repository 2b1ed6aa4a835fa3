package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.internal.Waits;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.ThrottledDataSource;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.testkit.internal.StartCase;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a start waits for, on links that are modelled on the virtual clock. */
class RoundTripsTest {
  private static final long TRIP_US = 100_000;

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private LiveOrigin channel;

  @BeforeEach
  void serve() {
    StartCase.serveAll(origin, Fault.rewrite(response -> response));
  }

  static List<StartCase> cases() {
    return StartCase.ALL;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void playbackStartsAfterTheRoundTripsThatTheProtocolNeeds(StartCase kind) {
    assertStartsInTime(kind, 60_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"live-dash-number", "live-hls-ts", "live-hls-low-latency"})
  void joiningJustBeforeTheEndOfASegmentTakesNoMore(String name) {
    assertStartsInTime(
        StartCase.ALL.stream().filter(kind -> kind.name().equals(name)).findAny().orElseThrow(),
        61_500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hls-ts/media.m3u8",
        "aes/media.m3u8",
        "hls-fmp4/media.m3u8",
        "single-file/base.mpd"
      })
  void theFirstFrameComesBeforeTheRestOfItsSegment(String manifest) {
    // Its first segment is never whole: the last quarter stays away.
    try (Rig rig = rig(clock -> withholdingEnds(http(clock), clock))) {
      rig.prepare(MediaItem.fromUri(origin.uri("/" + manifest)));
      rig.advance(1_000);
      assertThat(rig.screen.frames()).hasSize(1);
      assertThat(rig.player.getBufferedPosition()).isLessThan(2_000);
    }
  }

  @Test
  void theSoundThatIsWishedForLoadsBesideThePictureAndNoOtherDoes() {
    String master =
        new String(Fixtures.bytes("streams/dash/master.m3u8"), UTF_8)
                .replace("media_1.m3u8", "unwanted.m3u8")
            + """
            #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="group_A1",NAME="de",LANGUAGE="de",URI="media_1.m3u8"
            """;
    try (Rig rig = rig(clock -> distant(http(clock), clock))) {
      rig.player.setTrackSelectionParameters(
          TrackSelectionParameters.DEFAULT.buildUpon().setPreferredAudioLanguage("de").build());
      rig.play(MediaItem.fromUri(origin.serve("/dash/two.m3u8", master.getBytes(UTF_8))));
      rig.runUntil(rig.player::isPlaying);
      assertThat(rig.clock.nowUs()).isEqualTo(3 * TRIP_US);
      assertThat(requests).noneMatch(request -> request.contains("unwanted"));
    }
  }

  @Test
  void aSoundPlaylistThatFailsAheadOfItsNeedIsNotAskedForAgain() {
    origin.serve("/dash/media_1.m3u8", request -> OriginResponse.status(404));
    try (Rig rig = rig(clock -> distant(http(clock), clock))) {
      rig.play(MediaItem.fromUri(origin.uri("/dash/master.m3u8")));
      assertThat(rig.runToError()).hasMessageContaining("media_1.m3u8");
      assertThat(requests).doesNotHaveDuplicates();
    }
  }

  @Test
  void stoppingEndsEveryRequestAtOnce() {
    AtomicInteger waiting = new AtomicInteger();
    try (Rig rig =
        rig(
            clock -> {
              DataSource http = http(clock);
              return (spec, cancellation) -> {
                if (!spec.uri.getPath().endsWith(".m3u8")) {
                  waiting.incrementAndGet();
                  try {
                    Waits.until(clock, Clock.NEVER, cancellation);
                  } finally {
                    waiting.decrementAndGet();
                  }
                }
                return http.open(spec, cancellation);
              };
            })) {
      rig.play(MediaItem.fromUri(origin.uri("/dash/master.m3u8")));
      assertThat(waiting).hasValue(4);
      rig.player.stop();
      rig.settle();
      assertThat(waiting).hasValue(0);
    }
  }

  /** Each answer takes a round trip and its bytes no time, so the clock counts round trips. */
  private void assertStartsInTime(StartCase kind, long ageMs) {
    try (Rig rig =
        rig(
            clock -> {
              if (kind.live() == null) {
                return distant(http(clock), clock);
              }
              channel =
                  LiveOrigin.builder(kind.live(), clock)
                      .setRoundTrip(Duration.ZERO)
                      .setAge(Duration.ofMillis(ageMs))
                      .build();
              return distant(channel.dataSource(), clock);
            })) {
      rig.play(MediaItem.fromUri(kind.live() == null ? origin.uri(kind.path()) : channel.uri()));
      rig.runUntil(() -> rig.player.isPlaying() || rig.player.getPlayerError() != null);

      assertThat(rig.player.getPlayerError()).isNull();
      assertThat(rig.clock.nowUs()).as("%s", requests).isEqualTo(kind.needed() * TRIP_US);
      assertThat(rig.screen.frames().isEmpty()).isEqualTo(kind.live() == LiveOrigin.Kind.RADIO);
      rig.advance(200);
      assertThat(requests).doesNotHaveDuplicates();
      assertThat(rig.warnings()).isEmpty();
    }
  }

  private Rig rig(Function<Clock, DataSource> network) {
    return Rig.real(
        (clock, builder) -> {
          DataSource source = network.apply(clock);
          return builder.setDataSource(
              (spec, cancellation) -> {
                requests.add(spec.uri + " from " + spec.position);
                return source.open(spec, cancellation);
              });
        });
  }

  private static DataSource http(Clock clock) {
    return DefaultDataSource.builder().setClock(clock).build();
  }

  private static DataSource distant(DataSource source, Clock clock) {
    return new ThrottledDataSource(source, clock, TRIP_US, timeUs -> Long.MAX_VALUE);
  }

  /** Never sends the end of anything as large as a segment. */
  private static DataSource withholdingEnds(DataSource source, Clock clock) {
    return (spec, cancellation) -> {
      DataStream stream = source.open(spec, cancellation);
      long size = spec.length != DataSpec.LENGTH_UNSET ? spec.length : stream.resourceLength();
      return size < 2_000
          ? stream
          : new ForwardingDataStream(stream) {
            long left = size * 3 / 4;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
              if (left == 0) {
                Waits.until(clock, Clock.NEVER, cancellation);
              }
              int count = super.read(buffer, offset, (int) Math.min(length, left));
              left -= count;
              return count;
            }
          };
    };
  }
}
