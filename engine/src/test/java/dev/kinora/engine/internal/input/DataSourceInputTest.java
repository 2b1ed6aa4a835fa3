package dev.kinora.engine.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataSourceInputTest {
  private static final long LENGTH = 100 << 20;

  /** Serves bytes that tell their position, over one connection at a time. */
  private static DataSource oneAtATime(boolean refuses) {
    Semaphore connection = new Semaphore(1);
    return (spec, cancellation) -> {
      if (!refuses) {
        connection.acquireUninterruptibly();
      } else if (!connection.tryAcquire()) {
        throw new IOException("too many connections");
      }
      return new DataStream() {
        private long position = spec.position;

        @Override
        public int read(byte[] buffer, int offset, int count) {
          buffer[offset] = (byte) (position++ % 251);
          return 1;
        }

        @Override
        public URI uri() {
          return spec.uri;
        }

        @Override
        public long resourceLength() {
          return LENGTH;
        }

        @Override
        public boolean isSeekable() {
          return true;
        }

        @Override
        public void close() {
          connection.release();
        }
      };
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIndexAtTheEndIsReachedOnAServerThatTakesOneConnection(boolean refuses) throws IOException {
    DataSpec spec = DataSpec.of(URI.create("http://127.0.0.1/film.mp4"));
    try (DataSourceInput input =
        new DataSourceInput(oneAtATime(refuses), spec, new Cancellation())) {
      input.connect();
      input.beginHeader();
      byte[] one = new byte[1];
      for (long position : new long[] {0, LENGTH - 1000, 40}) {
        input.seek(position);

        assertThat(input.read(one, 0, 1)).isOne();
        assertThat(one[0]).isEqualTo((byte) (position % 251));
      }
    }
  }
}
