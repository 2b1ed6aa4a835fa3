package dev.kinora.app.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.MediaItem;
import dev.kinora.Size;
import dev.kinora.app.Outcome;
import dev.kinora.data.DataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.player.FrameExtractor;
import dev.kinora.player.Kinora;
import dev.kinora.player.SubtitleFinder;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.internal.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LocalResourcesTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @TempDir Path folder;
  private Path file;

  private final List<URI> opened = new CopyOnWriteArrayList<>();
  private final DataSource real = Viewing.data(HttpDataSource.builder());
  private final DataSource watched =
      (spec, cancellation) -> {
        opened.add(spec.uri);
        return real.open(spec, cancellation);
      };

  @BeforeEach
  void makeLocalMedia() throws IOException {
    file = Files.copy(Fixtures.path("containers/moov-last.mp4"), folder.resolve("private.mp4"));
  }

  /** {@link HeadersTest} shows that each of these references is followed when it is allowed. */
  @ParameterizedTest
  @EnumSource
  void noReferenceInAManifestReachesThisMachine(Reference reference) {
    for (String target :
        List.of(
            file.toUri().toString(),
            "JAR:" + file.toUri() + "!/a",
            "classpath:/kinora-demo/demo.mpd")) {
      MediaItem item = MediaItem.fromUri(reference.serve(origin, target));
      Viewing.of(item, watched);
      Viewing.download(item, watched, folder.resolve("download" + opened.size()));
    }
    assertOnlyTheNetworkWasRead();
  }

  @Test
  void aDataDocumentInBetweenIsNoWayRound() {
    String playlist =
        "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:1,\n" + file.toUri() + "\n#EXT-X-ENDLIST\n";
    String inner = "data:;base64," + Base64.getEncoder().encodeToString(bytes(playlist));
    for (Reference outer : List.of(Reference.HLS_VARIANT, Reference.HLS_AD)) {
      Viewing viewing = Viewing.of(MediaItem.fromUri(outer.serve(origin, inner)), watched);
      assertThat(Viewing.logged(viewing.heard)).contains("may not refer");
    }
    assertOnlyTheNetworkWasRead();
  }

  @Test
  void everyCommandAndTheFrameExtractorRefuse() throws Exception {
    URI uri = Reference.DASH_BASE.serve(origin, file.toUri());
    for (String command :
        List.of("play --fast", "probe", "check", "cues", "snapshot --at 0 -o", "download -o")) {
      List<Object> args = new ArrayList<>(List.of(command.split(" ", -1)));
      if (command.endsWith("-o")) {
        args.add(folder.resolve(args.get(0) + ".png"));
      }
      args.add(uri);
      Outcome outcome = Outcome.of(args.toArray());
      assertThat(outcome.out() + outcome.err()).as(command).contains("may not refer");
      assertThat(outcome.exitCode()).as(command).isEqualTo(1);
    }
    try (FrameExtractor frames = Kinora.builder().buildFrameExtractor(MediaItem.fromUri(uri))) {
      assertThatThrownBy(() -> frames.getFrame(Duration.ZERO, Size.UNKNOWN))
          .hasMessageContaining("may not refer");
    }
  }

  @ParameterizedTest
  @CsvSource({"a.m3u, {}", "a.pls, '[playlist]\nFile1={}'"})
  void aListFromTheNetworkPlaysNoFile(String name, String form) throws IOException {
    String path = file.toString();
    for (String entry :
        List.of(file.toUri().toString(), "FILE:" + path, path, path.replace('/', '\\'))) {
      byte[] list = bytes(form.replace("{}", entry));
      Outcome remote =
          Outcome.of("play", "--fast", "--frames", "-", origin.serve("/" + name, list));
      assertThat(remote.out()).as(entry).isEmpty();
      assertThat(remote.exitCode()).isEqualTo(1);
    }
    Path local = Files.write(folder.resolve(name), bytes(form.replace("{}", path)));
    assertThat(Outcome.of("play", "--fast", "--frames", "-", local).succeeds()).isNotEmpty();
  }

  @Test
  void subtitlesLoadNoLocalImageOrCompanion() throws IOException {
    String ttml =
        """
        <tt xmlns='http://www.w3.org/ns/ttml'
         xmlns:smpte='http://www.smpte-ra.org/schemas/2052-1/2010/smpte-tt'><body>
        <div begin='0s' end='1s' smpte:backgroundImage='%s'/>
        <div begin='1s' end='2s' smpte:backgroundImage='beside.png'/></body></tt>"""
            .formatted(Fixtures.path("containers/still.png").toUri());
    URI film = origin.serve("/film.mp4", file);
    for (URI subtitles :
        List.of(
            origin.serve("/a.ttml", bytes(ttml)),
            origin.serve("/a.idx", Fixtures.path("subtitles/pages.idx")))) {
      MediaItem.SubtitleConfiguration track =
          new MediaItem.SubtitleConfiguration.Builder(subtitles).setLanguage("en").build();
      MediaItem item =
          new MediaItem.Builder().setUri(film).setSubtitleConfigurations(List.of(track)).build();
      Viewing.of(new SubtitleFinder().addTo(item), watched);
    }
    assertThat(opened).contains(origin.uri("/beside.png"), origin.uri("/a.sub"));
    assertOnlyTheNetworkWasRead();
  }

  @Test
  void ffmpegFollowsNoReference() throws IOException {
    for (byte[] content :
        List.of(
            bytes("ffconcat version 1.0\nfile " + file + "\n"),
            referenceMovie(Files.readAllBytes(file), file))) {
      // Beside its target, it is what FFmpeg would be the most willing to follow.
      Path local = Files.write(folder.resolve("a.mov"), content);
      for (Object source : List.of(origin.serve("/a.mov", content), local)) {
        Outcome outcome = Outcome.of("play", "--fast", "--frames", "-", source);
        outcome.fails(1, "a.mov");
        assertThat(outcome.out()).isEmpty();
      }
    }
  }

  @Test
  void aDownloadsFilesAreNamedByNumberWhateverTheUrlsSay() throws IOException {
    byte[] segment = Fixtures.bytes("streams/small-ts/media0.ts");
    origin.serve("/../../up.ts", request -> OriginResponse.status(200).withBody(segment));
    Path download = folder.resolve("a/b/download");
    URI uri = Reference.HLS_SEGMENT.serve(origin, "/..%2F..%2Fup.ts");
    assertThat(Viewing.download(MediaItem.fromUri(uri), real, download)).isEmpty();
    try (Stream<Path> files = Files.walk(folder.resolve("a"))) {
      assertThat(files.filter(Files::isRegularFile).map(download::relativize).map(Path::toString))
          .isNotEmpty()
          .allMatch(name -> name.matches("kinora-download\\.(json|lock)|media.\\d+"));
    }
  }

  @Test
  void aStreamPlaysFromAJarThatTheApplicationNames() throws IOException {
    Path jar = folder.resolve("my app.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(Fixtures.path("streams/aes"))) {
      for (Path part : files.toList()) {
        out.putNextEntry(new ZipEntry("a b/" + part.getFileName()));
        Files.copy(part, out);
      }
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(
              Outcome.of("play", "--fast", "--frames", "-", loader.getResource("a b/media.m3u8"))
                  .succeeds())
          .isEqualTo(
              Outcome.of("play", "--fast", "--frames", "-", Fixtures.path("streams/aes/media.m3u8"))
                  .succeeds());
    }
  }

  private void assertOnlyTheNetworkWasRead() {
    assertThat(opened).isNotEmpty().allMatch(uri -> uri.getScheme().matches("http|data"));
  }

  /** Makes each track of an MP4 whose index comes last say that its samples are in another file. */
  private static byte[] referenceMovie(byte[] mp4, Path target) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (ByteBuffer in = ByteBuffer.wrap(mp4); in.hasRemaining(); ) {
      byte[] body = new byte[in.getInt() - 8];
      byte[] type = new byte[4];
      in.get(type).get(body);
      String name = new String(type, StandardCharsets.US_ASCII);
      if (name.matches("moov|trak|mdia|minf|dinf")) {
        body = referenceMovie(body, target);
      } else if (name.equals("dref")) {
        body = alias(target);
      }
      out.writeBytes(ByteBuffer.allocate(8).putInt(8 + body.length).put(type).array());
      out.writeBytes(body);
    }
    return out.toByteArray();
  }

  /** A list of one Macintosh alias record, with the path, to a file in the same folder. */
  private static byte[] alias(Path target) {
    byte[] path = bytes(target.toString());
    int padded = path.length + path.length % 2;
    ByteBuffer list = ByteBuffer.allocate(8 + 12 + 150 + 4 + padded + 4);
    list.putInt(0).putInt(1).putInt(list.capacity() - 8).put(bytes("alis")).putInt(0);
    list.position(20 + 130).putShort((short) 1).putShort((short) 1);
    list.position(20 + 150).putShort((short) 2).putShort((short) path.length).put(path);
    return list.putShort(list.capacity() - 4, (short) -1).array();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
