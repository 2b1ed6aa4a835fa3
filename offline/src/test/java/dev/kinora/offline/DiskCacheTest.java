package dev.kinora.offline;

import static dev.kinora.offline.CacheReads.noise;
import static dev.kinora.offline.CacheReads.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Reuse;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.DataSourceContract;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.time.VirtualClock;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiskCacheTest {
  private static final byte[] FILM = noise(600_000, 1);
  private static final byte[] REMAKE = noise(600_000, 2);

  @TempDir Path folder;
  private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final URI uri = origin.serve("/film", FILM);
  private final VirtualClock clock = VirtualClock.manual();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<DiskCache> caches = new ArrayList<>();
  private int seenRequests;

  @AfterEach
  void close() {
    caches.forEach(DiskCache::close);
    origin.close();
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContractWhenEmptyPartlyFilledAndFull() {
    DataSource source = source();
    AtomicInteger names = new AtomicInteger();
    return LongStream.of(0, 20_000, Long.MAX_VALUE)
        .boxed()
        .flatMap(
            stored ->
                DataSourceContract.checks(
                        source,
                        bytes -> {
                          URI served = origin.serve("/" + names.incrementAndGet(), bytes);
                          read(source, DataSpec.of(served).withRange(0, stored));
                          return served;
                        },
                        origin.uri("/missing"))
                    .stream()
                    .map(
                        check ->
                            DynamicTest.dynamicTest(stored + ": " + check.name(), check::run)));
  }

  @Test
  void onlyHolesAreFetched() throws IOException {
    DataSource source = source();
    read(source, DataSpec.of(uri).withRange(0, 1000));
    read(source, DataSpec.of(uri).withRange(300_000, 1000));
    newRequests();

    assertThat(read(source, uri)).isEqualTo(FILM);
    assertThat(newRequests())
        .containsExactly("bytes=0-0", "bytes=1000-299999", "bytes=301000-599999");
    assertThat(read(source(), uri)).isEqualTo(FILM);
    assertThat(newRequests()).isEmpty();
  }

  @Test
  void whatWasReadOfAStreamThatIsClosedEarlyIsKept() throws IOException {
    int count;
    try (DataStream stream = source().open(DataSpec.of(uri), new Cancellation())) {
      count = stream.read(new byte[500], 0, 500);
    }
    newRequests();
    assertThat(read(source(), DataSpec.of(uri).withRange(0, count)))
        .isEqualTo(Arrays.copyOf(FILM, count));
    assertThat(newRequests()).isEmpty();
  }

  @Test
  void randomRangesAreRightWhileTheyEvictEachOther() throws IOException {
    byte[] large = noise(3_000_000, 3);
    DataSpec spec = DataSpec.of(origin.serve("/large", large));
    DataSource source = over(builder().setMaxBytes(1 << 20));
    Random random = new Random(4);
    for (int i = 0; i < 60; i++) {
      int start = random.nextInt(large.length);
      int end = Math.min(large.length, start + random.nextInt(500_000));
      assertThat(
              Arrays.mismatch(
                  read(source, spec.withRange(start, end - start)),
                  Arrays.copyOfRange(large, start, end)))
          .isNegative();
      assertThat(caches.get(0).sizeBytes()).isLessThanOrEqualTo(1 << 20);
    }
    caches.get(0).close();
    assertThat(Files.size(database())).isBetween(700_000L, 1_060_000L);
  }

  @Test
  void whatWasUsedLongestAgoMakesRoom() throws IOException {
    DataSource source = over(builder().setMaxBytes(1_400_000));
    for (String name : List.of("a", "b", "a", "c")) {
      read(source, URI.create(uri + "?" + name));
    }
    newRequests();
    read(source, URI.create(uri + "?a"));
    read(source, URI.create(uri + "?c"));
    assertThat(newRequests()).isEmpty();
    read(source, URI.create(uri + "?b"));
    assertThat(newRequests()).isNotEmpty();
  }

  @Test
  void aKeyCanLeaveOutASignature() throws IOException {
    DataSource source = over(builder().setKeys(CacheKeys.ignoringParameters("sig")));
    read(source, URI.create(uri + "?id=1&sig=a"));
    read(source, URI.create(uri + "?id=1&sig=b&CMCD=x"));
    assertThat(newRequests()).hasSize(1);
    read(source, URI.create(uri + "?id=2&sig=a"));
    read(
        source,
        DataSpec.of(URI.create(uri + "?id=1&sig=a")).withHeaders(Map.of("Authorization", "other")));
    assertThat(newRequests()).hasSize(2);
  }

  @Test
  void theEndOfARedirectIsRememberedButNoUrlCanBeReadOnDisk() throws IOException {
    Responder redirect = request -> OriginResponse.redirect(302, "/film?token=swordfish");
    URI first = URI.create(origin.serve("/moved", redirect) + "?pass=hunter2");
    read(source(), first);
    newRequests();
    try (DataStream stream = source().open(DataSpec.of(first), new Cancellation())) {
      assertThat(stream.uri()).hasToString(uri + "?token=swordfish");
    }
    assertThat(newRequests()).isEmpty();
    caches.forEach(DiskCache::close);
    assertThat(Files.readString(database(), StandardCharsets.ISO_8859_1))
        .doesNotContain("swordfish", "hunter2", "/film", "/moved");
  }

  @Test
  void aPartOfAnOldVersionIsDropped() throws IOException {
    read(source(), DataSpec.of(uri).withRange(0, 1000));
    origin.serve("/film", REMAKE);
    assertThat(read(source(), uri)).isEqualTo(REMAKE);
  }

  @Test
  void aChangeDuringAReadFailsItOnce() throws IOException {
    DataSource source = source();
    read(source, DataSpec.of(uri).withRange(0, 1000));
    try (DataStream stream = source.open(DataSpec.of(uri), new Cancellation())) {
      origin.serve("/film", REMAKE);
      assertThatThrownBy(() -> stream.readAll(1 << 20, "a test")).hasMessageContaining("changed");
    }
    assertThat(read(source, uri)).isEqualTo(REMAKE);
  }

  @Test
  void aReaderOfAnOldIndexIsNotGivenNewMedia() throws IOException {
    DataSource source = source();
    DataSpec index = DataSpec.of(uri).withRange(0, 1000);
    read(source, index);
    origin.serve("/film", REMAKE);
    read(source, index);
    assertThatThrownBy(() -> read(source, index.withRange(1000, 1000)))
        .hasMessageContaining("changed");
    assertThat(read(source, index)).isEqualTo(Arrays.copyOf(REMAKE, 1000));
  }

  @Test
  void answersWithoutAValidatorAreNeverJoined() throws IOException {
    origin.inject("/film", Fault.rewrite(response -> response.withoutHeader("ETag")));
    read(source(), DataSpec.of(uri).withRange(0, 1000));
    origin.serve(
        "/film",
        Responder.of(REMAKE).with(Fault.rewrite(response -> response.withoutHeader("ETag"))));
    assertThat(read(source(), uri)).isEqualTo(REMAKE);
    newRequests();
    assertThat(read(source(), uri)).isEqualTo(REMAKE);
    assertThat(newRequests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cache-Control | public, Max-Age=60 | 59 | none",
        "Cache-Control | max-age=60 | 61 | bytes=0-0",
        "Cache-Control | max-age=99999999999999999999 | 90000 | none",
        "Cache-Control | max-age=soon | 0 | bytes=0-0",
        "Cache-Control | no-cache | 0 | bytes=0-0",
        "Cache-Control | no-store | 0 | whole",
        "Expires | 0 | 0 | bytes=0-0",
        "Expires | Fri, 01 Jan 2100 00:00:00 GMT | 90000 | none",
        "Vary | * | 0 | whole",
        "Server | any | 86000 | none",
        "Server | any | 87000 | bytes=0-0"
      })
  void theServerSaysHowLongAnAnswerLasts(String name, String value, int seconds, String request)
      throws IOException {
    origin.inject("/film", Fault.rewrite(response -> response.withHeader(name, value)));
    read(source(), uri);
    newRequests();
    clock.advance(Duration.ofSeconds(seconds));
    assertThat(read(source(), uri)).isEqualTo(FILM);
    assertThat(newRequests()).isEqualTo(request.equals("none") ? List.of() : List.of(request));
  }

  @Test
  void anExpiredEntryGivesWayToANewVersion() throws IOException {
    read(source(), uri);
    origin.serve("/film", REMAKE);
    clock.advance(Duration.ofDays(2));
    assertThat(read(source(), uri)).isEqualTo(REMAKE);
  }

  @Test
  void theRequesterDecidesWhatIsKeptAndWhatIsReused() throws IOException {
    DataSource source = source();
    for (Reuse reuse : List.of(Reuse.NEVER, Reuse.UNDECIDED, Reuse.ALLOWED, Reuse.NEVER)) {
      read(source, DataSpec.of(uri).withReuse(reuse));
      assertThat(newRequests()).as(reuse.name()).containsExactly("whole");
    }
    read(source, DataSpec.of(uri).withReuse(Reuse.UNDECIDED));
    assertThat(newRequests()).isEmpty();
  }

  @Test
  void aBodyWithoutALengthIsNotKept() throws IOException {
    origin.inject("/film", Fault.ignoreRanges());
    origin.inject("/film", Fault.chunked());
    read(source(), uri);
    assertThat(read(source(), uri)).isEqualTo(FILM);
    assertThat(newRequests()).containsExactly("whole", "whole");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE contents SET bytes = zeroblob(length(bytes)) WHERE span = 2",
        "DELETE FROM contents WHERE span = 1",
        "UPDATE spans SET position = position - 1 WHERE id = 2",
        "UPDATE resources SET description = x'00'",
        "DROP TABLE spans",
        "PRAGMA user_version = 7"
      })
  void whatIsDamagedIsFetchedAgain(String damage) throws IOException, SQLException {
    read(source(), uri);
    caches.forEach(DiskCache::close);
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database());
        Statement statement = connection.createStatement()) {
      statement.execute(damage);
    }
    assertHeals();
  }

  @Test
  void noiseAnywhereInTheFileIsSurvived() throws IOException {
    read(source(), uri);
    caches.forEach(DiskCache::close);
    byte[] sound = Files.readAllBytes(database());
    Random random = new Random(5);
    // The index lies in the first pages.
    for (int page = 0; page < 14; page++) {
      byte[] damaged = sound.clone();
      System.arraycopy(noise(2048, page), 0, damaged, 4096 * page + 2048 * random.nextInt(2), 2048);
      Files.write(database(), damaged);
      assertHeals();
    }
  }

  @Test
  void aFolderThatCannotBeWrittenCostsOneWarning() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "mine");
    DataSource source = over(DiskCache.builder(file).setWarningListener(warnings::add));
    assertThat(read(source, uri)).isEqualTo(FILM);
    assertThat(read(source, uri)).isEqualTo(FILM);
    assertThat(warnings).singleElement().asString().endsWith("going on without caching");
    assertThat(file).hasContent("mine");
  }

  @Test
  void aStreamOutlivesClearingAndClosing() throws IOException {
    DataSource source = source();
    read(source, uri);
    try (DataStream stream = source.open(DataSpec.of(uri), new Cancellation())) {
      caches.get(0).clear();
      assertThat(caches.get(0).sizeBytes()).isLessThan(100_000);
      caches.get(0).close();
      assertThat(stream.readAll(1 << 20, "a test")).isEqualTo(FILM);
    }
  }

  @Test
  void anotherProcessSharesTheFolderAndMayBeKilledWhileItWrites() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process other =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "-Dorg.sqlite.tmpdir=" + folder,
                CacheReads.class.getName(),
                folder.toString(),
                uri.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    DataSource source = source();
    try (BufferedReader lines = other.inputReader()) {
      for (int i = 0; i < 5; i++) {
        assertThat(read(source, URI.create(uri + "?mine" + i))).isEqualTo(FILM);
        assertThat(lines.readLine()).isEqualTo(String.valueOf(Arrays.hashCode(FILM)));
      }
    } finally {
      other.destroyForcibly().waitFor();
    }
    DataSource offline =
        caches
            .get(0)
            .over(
                (spec, cancellation) -> {
                  throw new IOException("asked for " + spec);
                });
    for (int i = 0; i < 5; i++) {
      assertThat(read(offline, URI.create(uri + "?" + i))).isEqualTo(FILM);
      assertThat(read(offline, URI.create(uri + "?mine" + i))).isEqualTo(FILM);
    }
    List<String> begun = origin.requests().stream().map(OriginRequest::query).distinct().toList();
    for (String query : begun) {
      assertThat(read(source, URI.create(uri + "?" + query))).isEqualTo(FILM);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void theFirstVersionOfTheFormatIsRead() throws IOException {
    try (InputStream sample = DiskCacheTest.class.getResourceAsStream("cache-v1.db")) {
      Files.copy(sample, database());
    }
    DataSource source =
        open(builder())
            .over(
                (spec, cancellation) -> {
                  throw new IOException("asked for " + spec);
                });
    try (DataStream stream =
        source.open(DataSpec.of(URI.create("https://example.com/sample")), new Cancellation())) {
      assertThat(stream.readAll(100, "a test"))
          .asString(StandardCharsets.UTF_8)
          .isEqualTo("Stored by version 1.");
      assertThat(stream.uri()).hasToString("https://cdn.example.com/sample");
      assertThat(stream.headers()).containsEntry("etag", List.of("\"1\""));
    }
  }

  private void assertHeals() throws IOException {
    DataSource source = source();
    assertThat(read(source, uri)).isEqualTo(FILM);
    assertThat(read(source, uri)).isEqualTo(FILM);
    newRequests();
    assertThat(read(source, uri)).isEqualTo(FILM);
    assertThat(newRequests()).isEmpty();
    assertThat(warnings).isEmpty();
    caches.forEach(DiskCache::close);
  }

  private Path database() {
    return folder.resolve("cache-v1.db");
  }

  private DiskCache.Builder builder() {
    return DiskCache.builder(folder).setClock(clock).setWarningListener(warnings::add);
  }

  private DataSource source() {
    return over(builder());
  }

  private DataSource over(DiskCache.Builder builder) {
    return open(builder).over(DefaultDataSource.builder().build());
  }

  private DiskCache open(DiskCache.Builder builder) {
    DiskCache cache = builder.build();
    caches.add(cache);
    return cache;
  }

  /** Returns the ranges that the origin has been asked for since the last call. */
  private List<String> newRequests() {
    List<OriginRequest> all = origin.requests();
    List<OriginRequest> fresh = all.subList(seenRequests, all.size());
    seenRequests = all.size();
    return fresh.stream()
        .map(
            request ->
                request
                    .headers()
                    .getOrDefault("range", "whole")
                    .replaceFirst("^bytes=0-$", "whole"))
        .toList();
  }
}
