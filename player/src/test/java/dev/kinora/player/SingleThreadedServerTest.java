package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.data.DataSource;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.engine.internal.synthetic.Mp4Writer;
import dev.kinora.io.HttpDataSource;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.Responder;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that accepts no connection until the one before it has been closed. */
class SingleThreadedServerTest {
  /** More than the buffers of two sockets hold. */
  private static final int PADDING_BYTES = 16 << 20;

  /** With no timeout, requests that waited for each other would do so for ever. */
  private final DataSource http = HttpDataSource.builder().setReadTimeout(Duration.ZERO).build();

  @AutoClose
  private final LoopbackOrigin origin =
      LoopbackOrigin.start(Sockets.listeningWith(OneAtATime::new));

  private final URI folder = origin.serve("/", Fixtures.path("streams/dash"));

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSegmentThatWasRequestedAheadGivesWayToWhatIsNeededFirst(boolean honoursRanges) {
    byte[] segment = Fixtures.bytes("streams/dash/chunk-stream0-00001.m4s");
    Responder padded =
        Responder.of(Mp4Writer.join(segment, Mp4Writer.box("free", new byte[PADDING_BYTES])));
    Fault large = (request, healthy) -> padded.respond(request);
    origin.inject("/", large.when(request -> request.path().endsWith("0-00001.m4s")));
    origin.inject("/", Fault.ignoreRanges().when(request -> !honoursRanges));
    origin.inject("/", Fault.rewrite(response -> response.withHeader("Connection", "close")));
    try (Rig rig = Rig.real(builder -> builder.setDataSource(http))) {
      rig.play(MediaItem.fromUri(folder.resolve("manifest.mpd")));
      rig.runToEnd();

      assertThat(rig.screen.frames())
          .extracting(FrameHash::md5)
          .isEqualTo(Fixtures.frames("streams/source.mp4").stream().map(FrameHash::md5).toList());
      assertThat(rig.warnings()).isEmpty();
    }
  }

  @Test
  void aConnectionThatIsKeptAliveGivesWayToThoseBehindIt() throws Exception {
    CompletableFuture<PlaybackState> settled = new CompletableFuture<>();
    try (Player player =
        Kinora.builder()
            .setAudioSink(new SilentAudioSink(Clock.system()))
            .setDataSource(http)
            .build()) {
      player.addListener(
          new Player.Listener() {
            @Override
            public void onPlaybackStateChanged(PlaybackState state) {
              if (state != PlaybackState.BUFFERING) {
                settled.complete(state);
              }
            }
          });
      player.setMediaItem(MediaItem.fromUri(folder.resolve("manifest.mpd")));
      player.prepare();

      assertThat(settled.get()).isEqualTo(PlaybackState.READY);
    }
  }

  private static final class OneAtATime extends ServerSocket {
    private volatile CompletableFuture<Void> free = CompletableFuture.completedFuture(null);

    OneAtATime() throws IOException {}

    @Override
    public Socket accept() throws IOException {
      free.join();
      CompletableFuture<Void> closed = new CompletableFuture<>();
      free = closed;
      Socket socket =
          new Socket() {
            @Override
            public synchronized void close() throws IOException {
              super.close();
              closed.complete(null);
            }
          };
      implAccept(socket);
      return socket;
    }

    @Override
    public void close() throws IOException {
      super.close();
      free.complete(null);
    }
  }
}
