package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders, and M3U and PLS lists. */
class PlaylistFileTest {
  private static final Path TONE = Fixtures.path("playback/tone-1.mp3");

  @TempDir Path folder;

  private static List<String> played(Object... args) {
    String events =
        Outcome.of(Stream.concat(Stream.of("--fast", "--events", "-"), Stream.of(args)).toArray())
            .out();
    return events
        .lines()
        .map(Json::parse)
        .filter(event -> event.at("/event").equals("mediaItemTransition"))
        .map(event -> ((String) event.at("/uri")).replaceFirst(".*/", ""))
        .toList();
  }

  private void copyTone(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(TONE, folder.resolve(name));
    }
  }

  @Test
  void aFolderPlaysItsMediaInNaturalOrder() throws IOException {
    copyTone("10.mp3", "2.MP3", "disc 2/a.mp3", ".hidden.mp3", "cover.jpg", "notes.txt");
    assertThat(played(folder)).containsExactly("2.MP3", "10.mp3", "a.mp3");
  }

  @Test
  void anEmptyFolderIsAnError() {
    Outcome.of("--fast", folder).fails(1, "nothing to play");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void listsNestAndMayComeFromWindows(String charset) throws IOException {
    copyTone("a #1 100%.mp3", "sub/b.mp3", "sub/c.mp3");
    Files.writeString(
        folder.resolve("sub/more.pls"),
        "[Playlist]\r\nFile2=b.mp3\r\nfile1 = c.mp3\r\nFile3=../all.m3u\r\n",
        Charset.forName(charset));
    Files.writeString(
        folder.resolve("all.m3u"),
        "#EXTM3U\r\n#EXTINF:1 x=\"a,b\",Café\r\n a #1 100%.mp3 \r\n\r\nsub\\more.pls",
        Charset.forName(charset));

    assertThat(played(folder.resolve("all.m3u")))
        .containsExactly("a #1 100%.mp3", "c.mp3", "b.mp3");
    assertThat(Outcome.of("--fast", "--events", "-", folder.resolve("all.m3u")).out())
        .contains("\"displayTitle\":\"Café\"");
  }

  @Test
  void aListFromTheNetworkReachesNoLocalFileAndLeaksNoHeader() {
    try (LoopbackOrigin origin = LoopbackOrigin.start();
        LoopbackOrigin other = LoopbackOrigin.start()) {
      origin.serve("/lists/a.mp3", TONE);
      String list = TONE.toUri() + "\na.mp3\n" + other.serve("/b.mp3", TONE);
      assertThat(
              played(
                  "--header",
                  "X-Key: 1",
                  origin.serve("/lists/all.m3u", list.getBytes(StandardCharsets.UTF_8))))
          .containsExactly("a.mp3", "b.mp3");
      assertThat(origin.requests())
          .allSatisfy(request -> assertThat(request.header("X-Key")).isEqualTo("1"));
      assertThat(other.requests())
          .isNotEmpty()
          .allSatisfy(request -> assertThat(request.header("X-Key")).isNull());
    }
  }

  @Test
  void aMissingEntryEndsTheListUnlessErrorsAreSkipped() throws IOException {
    copyTone("b.mp3");
    Path list = Files.writeString(folder.resolve("all.m3u"), "gone.mp3\nb.mp3\n");
    Outcome.of("--fast", list).fails(1, "gone.mp3", "no such file");
    assertThat(played("--skip-errors", list)).containsExactly("gone.mp3", "b.mp3");
  }

  @Test
  void listsThatMultiplyEachOtherEndAtALimit() throws IOException {
    for (int depth = 0; depth < 7; depth++) {
      Files.writeString(folder.resolve(depth + ".m3u"), ((depth + 1) + ".m3u\n").repeat(50));
    }
    Files.writeString(folder.resolve("7.m3u"), "#EXTM3U\n");
    Outcome.of("--fast", folder.resolve("0.m3u")).fails(1, "limit of 1000 lists");
  }

  @Test
  void aListOfTooManyLinesIsRefused() throws IOException {
    Path list = Files.writeString(folder.resolve("all.m3u"), "b\n".repeat(250_001));
    Outcome.of("--fast", list).fails(1, "limit of 250000 lines");
  }
}
