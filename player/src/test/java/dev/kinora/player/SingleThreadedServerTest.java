package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.data.DataSource;
import dev.kinora.engine.internal.synthetic.Mp4Writer;
import dev.kinora.io.HttpDataSource;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.testkit.internal.Fixtures;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that answers nothing until it has written the last answer to its end. */
class SingleThreadedServerTest {
  /** More than the buffers of two sockets hold. */
  private static final int PADDING_BYTES = 16 << 20;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSegmentThatWasRequestedAheadGivesWayToWhatIsNeededFirst(boolean honoursRanges) {
    // With no timeout, requests that waited for each other would do so for ever.
    DataSource http = HttpDataSource.builder().setReadTimeout(Duration.ZERO).build();
    try (LoopbackOrigin origin = LoopbackOrigin.start();
        Rig rig = Rig.real(builder -> builder.setDataSource(http))) {
      byte[] segment = Fixtures.bytes("streams/dash/chunk-stream0-00001.m4s");
      Responder padded =
          Responder.of(Mp4Writer.join(segment, Mp4Writer.box("free", new byte[PADDING_BYTES])));
      URI folder = origin.serve("/", Fixtures.path("streams/dash"));
      origin.inject(
          "/",
          ((Fault) (request, healthy) -> padded.respond(request))
              .when(request -> request.path().endsWith("0-00001.m4s")));
      origin.inject("/", Fault.ignoreRanges().when(request -> !honoursRanges));
      origin.inject("/", oneAtATime());

      rig.play(MediaItem.fromUri(folder.resolve("manifest.mpd")));
      rig.runToEnd();

      assertThat(rig.screen.frames())
          .extracting(FrameHash::md5)
          .isEqualTo(Fixtures.frames("streams/source.mp4").stream().map(FrameHash::md5).toList());
      assertThat(rig.warnings()).isEmpty();
    }
  }

  private static Fault oneAtATime() {
    Semaphore thread = new Semaphore(1, true);
    return (request, healthy) -> {
      thread.acquire();
      OriginResponse response = healthy.respond(request).withHeader("Connection", "close");
      return new OriginResponse(
          response.statusLine(),
          response.headers(),
          out -> {
            try {
              response.body().writeTo(out);
            } finally {
              thread.release();
            }
          });
    };
  }
}
