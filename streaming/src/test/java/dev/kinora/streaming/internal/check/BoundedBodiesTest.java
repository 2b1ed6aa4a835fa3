package dev.kinora.streaming.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedBodiesTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final byte[] piece = new byte[100];

  private BoundedBodies bodies(long length, long readMs) {
    DataSource endless =
        (spec, cancellation) ->
            new DataStream() {
              @Override
              public int read(byte[] buffer, int offset, int count) {
                clock.advance(Duration.ofMillis(readMs));
                return count;
              }

              @Override
              public URI uri() {
                return spec.uri;
              }

              @Override
              public long resourceLength() {
                return length;
              }

              @Override
              public boolean isSeekable() {
                return false;
              }

              @Override
              public void close() {}
            };
    return new BoundedBodies(endless, clock, 1000, Duration.ofSeconds(5));
  }

  private void read(BoundedBodies bodies, boolean progresses) throws IOException {
    try (DataStream body =
        bodies.open(DataSpec.of(URI.create("http://a.test/")), new Cancellation())) {
      for (int i = 0; i < 100; i++) {
        assertThat(body.read(piece, 0, piece.length)).isEqualTo(piece.length);
        bodies.noteProgress(progresses ? i : 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, limit of 1000 bytes", "1000, limit of 5 s"})
  void aBodyThatLeadsNowhereIsEnded(long readMs, String reason) {
    assertThatThrownBy(() -> read(bodies(DataSpec.LENGTH_UNSET, readMs), false))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT)
        .hasMessageContaining(reason);
  }

  @Test
  void oneThatBringsMediaOrHasALengthGoesOn() throws IOException {
    read(bodies(DataSpec.LENGTH_UNSET, 1000), true);
    read(bodies(1 << 20, 1000), false);
  }
}
