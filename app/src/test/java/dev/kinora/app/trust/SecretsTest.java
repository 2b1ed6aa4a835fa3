package dev.kinora.app.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.app.Outcome;
import dev.kinora.data.DataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants a secret, fails in many ways, and looks for it in all that comes out. */
class SecretsTest {
  /** It also passes for a key. */
  private static final String SECRET = "5ec2e75ec2e75ec2e75ec2e75ec2e700";

  private static final String KEY_ID = "0123456789abcdef0123456789abcdef";

  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @TempDir Path folder;
  private final DataSource data = Viewing.data(HttpDataSource.builder());
  private int runs;

  @ParameterizedTest
  @EnumSource
  void aReferenceThatFailsShowsNone(Reference reference) {
    for (String target :
        List.of(
            signed(origin.uri("/missing")),
            signed(origin.uri("/malformed")).replace(SECRET + "@", SECRET + "[@"),
            "data:," + SECRET)) {
      assertLibraryHides(signed(reference.serve(origin, target)), data);
    }
  }

  @Test
  void aServerThatMisbehavesOrEchoesShowsNone() {
    List<Responder> servers =
        List.of(
            request -> OriginResponse.status(403).withBody(bytes(request.toString())),
            request -> OriginResponse.status(200).withBody(bytes(request.toString())),
            request -> OriginResponse.status(200).withStatusLine("GET /a?" + request.query()),
            request -> OriginResponse.redirect(302, "/a?" + request.query()),
            request -> OriginResponse.redirect(302, "ftp://me:" + SECRET + "@/?" + request.query()),
            Responder.of(new byte[100]).with(Fault.cutAfter(10)));
    for (Responder server : servers) {
      assertLibraryHides(signed(origin.serve("/a", server)), data);
    }
  }

  @Test
  void anApplicationsSourceThatQuotesTheUrlShowsNone() {
    DataSource careless =
        (spec, cancellation) -> {
          throw new IllegalStateException("no", new FileNotFoundException(spec.uri.toString()));
        };
    Viewing viewing = Viewing.of(MediaItem.fromUri(signed(origin.uri("/a"))), careless);
    assertThat(Viewing.logged(viewing.heard))
        .contains("FileNotFoundException: " + origin.uri("/a"))
        .doesNotContain(SECRET);
  }

  @ParameterizedTest
  @EnumSource(names = {"HLS_SEGMENT", "HLS_AD", "DASH_LICENCE", "DASH_SUBTITLES"})
  void noCommandPrintsOrStoresOne(Reference reference) throws IOException {
    String uri = signed(reference.serve(origin, signed(origin.uri("/missing"))));
    for (String command :
        List.of(
            "play --fast --sub-lang en --events {}/events --report {}/report --cache {}/cache",
            "probe --json",
            "check --json",
            "cues",
            "download -o {}/download")) {
      Stream<String> args =
          Stream.of(command.split(" ", -1)).map(arg -> arg.replace("{}", folder.toString()));
      Outcome outcome =
          Outcome.of(
              Stream.concat(
                      args,
                      Stream.of(
                          uri,
                          "-v",
                          "--header",
                          "X-Token: " + SECRET,
                          "--key",
                          "0".repeat(32) + ":" + SECRET))
                  .toArray());
      assertThat(outcome.exitCode()).as(outcome.err()).isLessThan(2);
      assertThat(outcome.out() + outcome.err()).as(command).isNotEmpty().doesNotContain(SECRET);
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
            .as("%s", file)
            .doesNotContain(SECRET);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "probe|http://me:{}[@127.0.0.1/a",
        "probe|http://me:{}/x@/a",
        "probe|htp://me:{}@host/a?token={}",
        "probe|host/a.mp4?token={}",
        "probe|data:;base64,*{}",
        "probe|a.mp4|https://me:{}@host/b?{}",
        "probe|a.mp4|--header|X-Token:|{}",
        "play|--fast|--header|X-Token:|{}",
        "play|--start|--header=X-Token: {}",
        "play|--start|https://host/a?token={}",
        "play|--fast|" + KEY_ID + ":" + SECRET
      })
  void aMistypedCommandShowsNone(String line) {
    Outcome outcome =
        Outcome.of((Object[]) ("-v|" + line.replace("{}", "hunter2")).split("\\|", -1));
    assertThat(outcome.exitCode()).isPositive();
    assertThat(outcome.err()).startsWith("kinora: ").doesNotContain("hunter2", SECRET);
  }

  private void assertLibraryHides(String uri, DataSource source) {
    MediaItem item =
        new MediaItem.Builder()
            .setUri(uri)
            .setMediaId(uri)
            .setHeaders(Map.of("Authorization", "Bearer " + SECRET))
            .build();
    List<Object> heard = new ArrayList<>(Viewing.of(item, source).heard);
    heard.addAll(Viewing.download(item, source, folder.resolve("download" + runs++)));
    // A tile that cannot be had is no error.
    assertThat(heard)
        .anyMatch(thing -> thing instanceof Exception || thing instanceof StreamManifest.Thumbnail);
    assertThat(Viewing.logged(heard)).doesNotContain(SECRET);
  }

  private static String signed(URI uri) {
    return uri.toString().replace("://", "://me:" + SECRET + "@") + "?t=" + SECRET;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
