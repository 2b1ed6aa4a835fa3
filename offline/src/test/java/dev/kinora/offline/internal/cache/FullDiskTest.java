package dev.kinora.offline.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.offline.CacheKeys;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FullDiskTest {
  @ParameterizedTest
  @ValueSource(strings = {"PRAGMA max_page_count = 40", "PRAGMA query_only = true"})
  void aFullOrReadOnlyDiskCostsOneWarningAndWhatIsStoredIsStillUsed(
      String trouble, @TempDir Path folder) throws IOException {
    List<String> warnings = new ArrayList<>();
    Database database = new Database(folder, warnings::add);
    DataSource source =
        new CachingSource(
            DefaultDataSource.builder().build(),
            new SpanStore(database, 1 << 30),
            CacheKeys.DEFAULT,
            Clock.system());
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI small = origin.serve("/small", new byte[1000]);
      URI large = origin.serve("/large", new byte[900_000]);
      sizeOf(source, small);
      database.write(() -> database.execute(trouble));

      assertThat(List.of(sizeOf(source, large), sizeOf(source, large), sizeOf(source, small)))
          .containsExactly(900_000, 900_000, 1000);
      assertThat(origin.requests())
          .extracting(OriginRequest::path)
          .containsExactly("/small", "/large", "/large");
      assertThat(warnings).singleElement().asString().endsWith("going on without caching");
    } finally {
      database.close();
    }
  }

  private static int sizeOf(DataSource source, URI uri) throws IOException {
    try (DataStream stream = source.open(DataSpec.of(uri), new Cancellation())) {
      return stream.readAll(1 << 20, "a test").length;
    }
  }
}
