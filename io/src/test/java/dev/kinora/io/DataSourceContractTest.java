package dev.kinora.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.io.internal.ClasspathDataSource;
import dev.kinora.io.internal.DataUriDataSource;
import dev.kinora.io.internal.FileDataSource;
import dev.kinora.io.internal.JarDataSource;
import dev.kinora.testkit.DataSourceContract;
import dev.kinora.testkit.DataSourceContract.Store;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class DataSourceContractTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose private final GrowingLoader loader = new GrowingLoader();
  private final DataSource http = HttpDataSource.builder().build();
  @TempDir Path folder;
  private int resources;

  @TestFactory
  Stream<DynamicTest> file() {
    return contract(new FileDataSource(), bytes -> write(bytes).toUri(), missingFile());
  }

  @TestFactory
  Stream<DynamicTest> dataUri() {
    return contract(
        new DataUriDataSource(),
        bytes -> URI.create("data:;base64," + Base64.getEncoder().encodeToString(bytes)),
        URI.create("data:;base64,*"));
  }

  @TestFactory
  Stream<DynamicTest> classpathFolder() throws IOException {
    loader.add(folder);
    return contract(
        new ClasspathDataSource(loader),
        bytes -> URI.create("classpath:/" + write(bytes).getFileName()),
        URI.create("classpath:/missing"));
  }

  @TestFactory
  Stream<DynamicTest> classpathJar() {
    return contract(
        new ClasspathDataSource(loader), this::putInJar, URI.create("classpath:/missing"));
  }

  @TestFactory
  Stream<DynamicTest> jarUrl() {
    return contract(
        new JarDataSource(),
        bytes -> URI.create(loader.getResource(putInJar(bytes).getPath().substring(1)).toString()),
        URI.create("jar:" + missingFile() + "!/a"));
  }

  @Test
  void aJarMustBeOnThisMachine() {
    assertThat(
            Streams.failure(new JarDataSource(), URI.create("jar:" + origin.uri("/a.jar") + "!/a")))
        .hasMessageEndingWith("not an entry of a jar on this machine");
    assertThat(origin.requests()).isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> http() {
    return served(http, Responder::of);
  }

  @TestFactory
  Stream<DynamicTest> httpWithoutRanges() {
    return served(http, bytes -> Responder.of(bytes).with(Fault.ignoreRanges()));
  }

  @TestFactory
  Stream<DynamicTest> httpInChunks() {
    return served(http, bytes -> Responder.of(bytes).with(Fault.chunked()));
  }

  @TestFactory
  Stream<DynamicTest> httpWithoutRangesOrLength() {
    return served(
        http, bytes -> Responder.of(bytes).with(Fault.ignoreRanges()).with(Fault.chunked()));
  }

  @TestFactory
  Stream<DynamicTest> httpInShortParts() {
    return served(http, bytes -> Responder.of(bytes).with(Streams.partsOfAtMost(9000)));
  }

  @TestFactory
  Stream<DynamicTest> httpCompressed() {
    return served(
        http,
        bytes ->
            request ->
                OriginResponse.status(200)
                    .withHeader("Content-Encoding", "gzip")
                    .withBody(Streams.gzip(bytes)));
  }

  @TestFactory
  Stream<DynamicTest> retryingOverAFaultyOrigin() {
    RetryPolicy atOnce = RetryPolicy.backoff(5, Duration.ZERO, Duration.ZERO);
    return served(
        new RetryingDataSource(http, atOnce, Clock.system()),
        bytes ->
            Responder.of(bytes)
                .with(Fault.cutAfter(7001))
                .with(Fault.resetAfter(300).times(1))
                .with(Fault.status(503).times(2)));
  }

  @TestFactory
  Stream<DynamicTest> defaultOverFiles() {
    return contract(
        DefaultDataSource.builder().build(), bytes -> write(bytes).toUri(), missingFile());
  }

  @TestFactory
  Stream<DynamicTest> defaultOverRedirectedHttp() {
    return served(
        DefaultDataSource.builder().build(),
        bytes -> {
          URI target = origin.serve("/" + resources++, bytes);
          return request -> OriginResponse.redirect(302, target.toString());
        });
  }

  @Test
  void aSourceThatIgnoresRangesBreaksTheContract() {
    DataSource careless =
        (spec, cancellation) -> new FileDataSource().open(DataSpec.of(spec.uri), cancellation);
    assertThat(DataSourceContract.checks(careless, bytes -> write(bytes).toUri(), missingFile()))
        .filteredOn(check -> catchThrowable(check::run) instanceof AssertionError)
        .extracting(DataSourceContract.Check::name)
        .contains(
            "reads from a position",
            "reads the first bytes",
            "a range that starts past the end fails")
        .doesNotContain("reads the whole resource");
  }

  private Stream<DynamicTest> served(DataSource source, Function<byte[], Responder> responder) {
    return contract(
        source,
        bytes -> origin.serve("/" + resources++, responder.apply(bytes)),
        origin.uri("/missing"));
  }

  private static Stream<DynamicTest> contract(DataSource source, Store store, URI unreadable) {
    return DataSourceContract.checks(source, store, unreadable).stream()
        .map(check -> dynamicTest(check.name(), check::run));
  }

  private URI missingFile() {
    return folder.resolve("missing").toUri();
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("file" + resources++), bytes);
  }

  private URI putInJar(byte[] bytes) throws IOException {
    String name = "entry" + resources++;
    Path jar = folder.resolve(name + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("media/" + name));
      out.write(bytes);
    }
    loader.add(jar);
    return URI.create("classpath:/media/" + name);
  }

  private static final class GrowingLoader extends URLClassLoader {
    GrowingLoader() {
      super(new URL[0], null);
    }

    void add(Path path) throws IOException {
      addURL(path.toUri().toURL());
    }
  }
}
