package dev.kinora.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.DrmConfiguration;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.io.RetryPolicy;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.Responder;
import dev.kinora.testkit.internal.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloaderTest {
  private static final String KEY_ID = "0123456789abcdef0123456789abcdef";
  private static final String KEY = "00112233445566778899aabbccddeeff";
  private static final String CUES =
      "WEBVTT\n\n00:01.000 --> 00:02.000\nOne\n\n00:04.000 --> 00:05.000\nTwo\n";

  private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<DownloadProgress> reports = new CopyOnWriteArrayList<>();
  @TempDir Path temp;
  private Path folder;

  @BeforeEach
  void serve() {
    folder = temp.resolve("saved");
    origin.serve("/s", Fixtures.path("streams"));
    origin.serve("/clip.mp4", Fixtures.path("playback/clip.mp4"));
    origin.serve("/tracks.mkv", Fixtures.path("command/tracks.mkv"));
    serve("/cues.vtt", CUES);
    String mpd = text("streams/dash/manifest.mpd");
    String period =
        mpd.substring(mpd.indexOf("<Period"), mpd.indexOf("</MPD>"))
            .replace(
                "</Period>",
                """
            <AdaptationSet mimeType="text/vtt" lang="en"><Representation id="t" bandwidth="1">
            <BaseURL>/cues.vtt</BaseURL></Representation></AdaptationSet></Period>""");
    serve(
        "/periods.mpd",
        "<MPD mediaPresentationDuration='PT12S'><BaseURL>s/dash/</BaseURL>"
            + period
            + period.replace("id=\"0\" start=\"PT0.0S\"", "id='1' start='PT6S'")
            + "</MPD>");
    serve(
        "/breaks.m3u8",
        playlist(
            """
            #EXTINF:2,
            s/hls-ts/media1.ts
            #EXT-X-DISCONTINUITY
            #EXT-X-KEY:METHOD=AES-128,URI="s/aes/key",IV=0x00000000000000000000000000000000
            #EXTINF:2,
            s/aes/media0.ts
            #EXTINF:2,
            s/aes/media1.ts
            """));
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    StringBuilder ranges = new StringBuilder();
    for (int i = 0; i < 3; i++) {
      byte[] segment = Fixtures.bytes("streams/hls-ts/media" + i + ".ts");
      ranges.append(
          "#EXTINF:2,\n#EXT-X-BYTERANGE:" + segment.length + "@" + joined.size() + "\njoined.ts\n");
      joined.writeBytes(segment);
    }
    origin.serve("/joined.ts", joined.toByteArray());
    serve("/ranges.m3u8", playlist(ranges.toString()));
    serve("/text.m3u8", playlist("#EXTINF:6,\ncues.vtt\n").replace("DURATION:2", "DURATION:6"));
    serve(
        "/choice.m3u8",
        """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="de",LANGUAGE="de",URI="s/dash/media_1.m3u8?de"
        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="en",LANGUAGE="en",DEFAULT=YES,URI="s/dash/media_1.m3u8"
        #EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="t",NAME="en",LANGUAGE="en",URI="text.m3u8"
        #EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="t",NAME="fr",LANGUAGE="fr",URI="text.m3u8?fr"
        #EXT-X-STREAM-INF:BANDWIDTH=20000,RESOLUTION=64x48,CODECS="avc1.64000a,mp4a.40.2",AUDIO="a",SUBTITLES="t"
        s/dash/media_0.m3u8
        #EXT-X-STREAM-INF:BANDWIDTH=40000,RESOLUTION=128x96,CODECS="avc1.64000a,mp4a.40.2",AUDIO="a",SUBTITLES="t"
        s/ladder/middle.m3u8
        """);
  }

  @AfterEach
  void stop() {
    origin.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/clip.mp4",
        "/tracks.mkv",
        "/s/dash/manifest.mpd",
        "/s/single-file/manifest.mpd",
        "/s/webm/manifest.mpd",
        "/periods.mpd",
        "/s/hls-ts/master.m3u8",
        "/choice.m3u8",
        "/breaks.m3u8",
        "/ranges.m3u8",
        "/s/smooth/Manifest"
      })
  void aMovedDownloadPlaysLikeTheOriginWithTheOriginStopped(String path) throws IOException {
    Showing online = Showing.of(item(path));
    download(item(path));
    origin.close();

    Showing.of(Files.move(folder, temp.resolve("é moved #1"))).assertIsSameAs(online);
    assertThat(warnings).isEmpty();
    assertThat(reports.get(reports.size() - 1).fraction()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/s/hls-ts/media.m3u8", "/s/hls-ts/media0.ts", "/periods.mpd"})
  void subtitleFilesAreSavedWithTheMedia(String path) throws IOException {
    origin.serve(
        "/side.srt",
        "1\n00:00:00,500 --> 00:00:01,500\nŽluť\n".getBytes(Charset.forName("windows-1250")));
    MediaItem item =
        item(path)
            .buildUpon()
            .setSubtitleConfigurations(
                List.of(
                    new MediaItem.SubtitleConfiguration.Builder(origin.uri("/side.srt"))
                        .setLanguage("en")
                        .setSelectionFlags(SelectionFlag.DEFAULT)
                        .setCharset(Charset.forName("windows-1250"))
                        .build()))
            .build();
    Showing online = Showing.of(item);
    download(item);
    origin.close();

    assertThat(online.cues()).singleElement().asString().endsWith("Žluť");
    Showing.of(folder).assertIsSameAs(online);
  }

  @Test
  void byDefaultItSavesTheBestVideoTheDefaultSoundAndAllSubtitles() throws IOException {
    download(item("/choice.m3u8"));

    Showing saved = Showing.of(folder);
    assertThat(saved.tracks())
        .containsExactlyInAnyOrder("VIDEO 96", "AUDIO en", "TEXT en", "TEXT fr");
    assertThat(saved.cues()).hasSize(2);
  }

  @Test
  void wishesChooseTheTracks() throws IOException {
    download(
        DownloadRequest.of(item("/choice.m3u8"))
            .withTracks(
                new TrackSelectionParameters.Builder()
                    .setMaxVideoSize(1000, 50)
                    .setPreferredAudioLanguage("de")
                    .setPreferredTextLanguage("fr")
                    .build()));

    assertThat(Showing.of(folder).tracks())
        .containsExactlyInAnyOrder("VIDEO 48", "AUDIO de", "TEXT fr");
  }

  @Test
  void aLengthSavesTheBeginning() throws IOException {
    Showing online = Showing.of(item("/s/hls-ts/media.m3u8"));
    download(DownloadRequest.of(item("/s/hls-ts/media.m3u8")).withLength(Duration.ofSeconds(3)));

    assertThat(Showing.of(folder).frames()).isEqualTo(online.frames().subList(0, 75));
    assertThat(folder.resolve("media/3")).doesNotExist();
  }

  @Test
  void theItemsOwnKeyIsNotStored() throws IOException {
    DrmConfiguration key = new DrmConfiguration.Builder().addKey(KEY_ID, KEY).build();
    MediaItem item = item("/s/cenc/manifest.mpd").buildUpon().setDrmConfiguration(key).build();
    download(item);

    assertThat(index()).doesNotContain(KEY);
    assertThat(Showing.of(folder).error()).contains("Widevine");
    Showing.of(item.buildUpon().setUri(folder.toUri()).build()).assertIsSameAs(Showing.of(item));
  }

  @Test
  void aKeyFromTheManifestsLicenceServerIsStored() throws IOException {
    serve(
        "/licence",
        "{\"keys\":[{\"kty\":\"oct\",\"kid\":\""
            + base64(KEY_ID)
            + "\",\"k\":\""
            + base64(KEY)
            + "\"}]}");
    serve(
        "/licensed.mpd",
        text("streams/cenc/manifest.mpd")
            .replace("all.mp4", "s/cenc/all.mp4")
            .replace(
                "edef8ba9-79d6-4ace-a3c8-27dcd51d21ed\"/>",
                "e2719d58-a985-b3c9-781a-b030af78d30e\"><Laurl>"
                    + origin.uri("/licence")
                    + "</Laurl></ContentProtection>"));
    Showing online = Showing.of(item("/licensed.mpd"));
    download(item("/licensed.mpd"));
    origin.close();

    Showing.of(folder).assertIsSameAs(online);
  }

  @Test
  void headersGoOnlyToTheItemsServerAndNoSecretIsStored() throws IOException {
    try (LoopbackOrigin other = LoopbackOrigin.start()) {
      URI foreign = other.serve("/a.ts", Fixtures.path("streams/hls-ts/media0.ts"));
      serve(
          "/mixed.m3u8",
          playlist("#EXTINF:2,\n" + foreign + "?t=SECRET\n#EXTINF:2,\ns/hls-ts/media1.ts\n"));
      download(
          new MediaItem.Builder()
              .setUri(origin.uri("/mixed.m3u8") + "?t=SECRET")
              .setHeaders(Map.of("X-Token", "SECRET"))
              .build());

      assertThat(other.requests())
          .isNotEmpty()
          .allMatch(request -> request.header("x-token") == null);
    }
    assertThat(origin.requests())
        .hasSize(2)
        .allMatch(request -> "SECRET".equals(request.header("x-token")));
    assertThat(index()).doesNotContain("SECRET", "http", "media1");
  }

  @Test
  void anotherHostServesWhatOneLacks() throws IOException {
    serve(
        "/hosts.mpd",
        text("streams/dash/manifest.mpd")
            .replace(
                "<Period",
                "<BaseURL serviceLocation='a'>none/</BaseURL><BaseURL serviceLocation='b'>s/dash/</BaseURL><Period"));
    download(item("/hosts.mpd"));

    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("another host"));
    Showing.of(folder).assertIsSameAs(Showing.of(item("/s/dash/manifest.mpd")));
  }

  @Test
  void aFailedDownloadSaysThatItIsUnfinishedAndResumesUnderItsId() throws IOException {
    serve("/late.m3u8", playlist("#EXTINF:2,\ns/hls-ts/media0.ts\n#EXTINF:2,\nlate.ts\n"));
    MediaItem item = item("/late.m3u8").buildUpon().setMediaId("film").build();
    assertThatThrownBy(() -> download(item)).hasMessageContaining("404");
    assertThat(Showing.of(folder).error()).contains("not finished");

    origin.serve("/late.ts", Fixtures.path("streams/hls-ts/media1.ts"));
    download(item.buildUpon().setUri(origin.uri("/late.m3u8") + "?signed=again").build());

    assertThat(origin.requests())
        .filteredOn(request -> request.path().endsWith("media0.ts"))
        .hasSize(1);
    assertThat(Showing.of(folder).frames()).hasSize(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 50_000, 80_000})
  void aFileThatHasChangedIsFetchedFromItsStart(int newSize) throws IOException {
    byte[] newer = new byte[newSize];
    Arrays.fill(newer, (byte) 7);
    AtomicReference<Responder> file =
        new AtomicReference<>(
            request -> Fault.cutAfter(20_000).respond(request, Responder.of(new byte[50_000])));
    origin.serve("/file.bin", (Responder) request -> file.get().respond(request));
    assertThatThrownBy(() -> download(item("/file.bin"))).isInstanceOf(LoadException.class);

    file.set(Responder.of(newer));
    download(item("/file.bin"));

    assertThat(folder.resolve("media/1.bin")).hasBinaryContent(newer);
  }

  @Test
  void aFolderThatHoldsSomethingElseIsLeftAlone() throws IOException {
    Path notes = Files.writeString(Files.createDirectory(folder).resolve("notes.txt"), "mine");

    assertThatThrownBy(() -> download(item("/clip.mp4"))).hasMessageContaining("notes.txt");
    assertThatThrownBy(() -> Downloader.remove(folder)).hasMessageContaining("notes.txt");
    assertThat(folder.toFile().listFiles()).containsExactly(notes.toFile());
  }

  @Test
  void anotherDownloadIsLeftAloneUntilItIsRemoved() throws IOException {
    download(item("/clip.mp4"));
    String before = index();

    assertThatThrownBy(() -> download(item("/tracks.mkv")))
        .hasMessageContaining("another download");
    download(item("/clip.mp4"));
    assertThat(index()).isEqualTo(before);
    assertThat(origin.requests()).hasSize(1);
    Downloader.remove(folder);
    assertThat(folder).doesNotExist();
  }

  @Test
  void aDownloadThatCannotStartLeavesNoFolder() {
    assertThatThrownBy(() -> download(item("/missing.mp4"))).hasMessageContaining("404");
    assertThat(folder).doesNotExist();
  }

  @Test
  void anIndexCannotNameAFileOutsideItsFolder() throws IOException {
    download(item("/clip.mp4"));
    Files.copy(Fixtures.path("playback/clip.mp4"), temp.resolve("1.mp4"));
    Files.writeString(
        folder.resolve("kinora-download.json"), index().replace("\"1.mp4\"", "\"../../1.mp4\""));

    assertThat(Showing.of(folder).error()).contains("not its own");
  }

  @Test
  void savedSubtitlesCannotReachALocalPicture() throws Exception {
    Path picture = Files.writeString(temp.resolve("private.png"), "private");
    serve(
        "/picture.ttml",
        "<tt xmlns='http://www.w3.org/ns/ttml' xmlns:smpte='http://www.smpte-ra.org/schemas/2052-1/2010/smpte-tt'>"
            + "<body><div begin='1s' end='2s' smpte:backgroundImage='"
            + picture.toUri()
            + "'/></body></tt>");
    serve(
        "/picture.mpd",
        "<MPD mediaPresentationDuration='PT6S'><Period><AdaptationSet mimeType='application/ttml+xml'>"
            + "<Representation id='t' bandwidth='1'><BaseURL>picture.ttml</BaseURL></Representation></AdaptationSet></Period></MPD>");
    download(item("/picture.mpd"));
    List<URI> opened = new CopyOnWriteArrayList<>();
    DataSource files = DefaultDataSource.builder().build();
    DataSource watched =
        (spec, cancellation) -> {
          opened.add(spec.uri);
          return files.open(spec, cancellation);
        };

    Kinora.builder()
        .setDataSource(watched)
        .buildCueReader()
        .read(MediaItem.fromUri(folder.toUri()), 0, cue -> {});

    assertThat(opened)
        .anyMatch(uri -> uri.getPath().endsWith("/media/1"))
        .noneMatch(uri -> uri.getPath().contains("private"));
  }

  @Test
  void theSampleOfFormatOnePlays() {
    Showing sample = Showing.of(Path.of("src/test/resources/queue-v1/1"));

    assertThat(sample.frames())
        .isEqualTo(Showing.of(item("/s/aes/media.m3u8")).frames().subList(0, 50));
    assertThat(sample.cues()).singleElement().asString().endsWith("One");
  }

  @Test
  void aLaterFormatIsRefusedByItsVersion() throws IOException {
    Files.writeString(
        Files.createDirectory(folder).resolve("kinora-download.json"),
        "{\"version\": 2, \"other\": []}");

    assertThat(Showing.of(folder).error()).contains("format version 2");
  }

  private void download(MediaItem item) throws IOException {
    download(DownloadRequest.of(item));
  }

  private void download(DownloadRequest request) throws IOException {
    Downloader.builder()
        .setDataSource(DefaultDataSource.builder().setRetryPolicy(RetryPolicy.NONE).build())
        .setParallelRequests(1)
        .build()
        .download(
            request,
            folder,
            new Downloader.Listener() {
              @Override
              public void onProgress(DownloadProgress progress) {
                reports.add(progress);
              }

              @Override
              public void onWarning(PlaybackException warning) {
                warnings.add(warning.getMessage());
              }
            },
            new Cancellation());
  }

  private MediaItem item(String path) {
    return MediaItem.fromUri(origin.uri(path));
  }

  private String index() throws IOException {
    return Files.readString(folder.resolve("kinora-download.json"));
  }

  private void serve(String path, String text) {
    origin.serve(path, text.getBytes(UTF_8));
  }

  private static String playlist(String segments) {
    return "#EXTM3U\n#EXT-X-TARGETDURATION:2\n" + segments + "#EXT-X-ENDLIST\n";
  }

  private static String text(String fixture) {
    return new String(Fixtures.bytes(fixture), UTF_8);
  }

  private static String base64(String hex) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(HexFormat.of().parseHex(hex));
  }
}
