package dev.kinora.app.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.view.ResizeMode;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Path SAMPLE = Path.of("src/test/resources/settings-1");

  @TempDir Path folder;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  private Settings open() {
    return Settings.open(Folders.allIn(folder), warnings::add);
  }

  private Path file() {
    return folder.resolve("settings.conf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void theSampleOfVersionOneOpensAsAnEditorMaySaveIt(String encoding) throws IOException {
    Files.writeString(
        file(),
        Files.readString(SAMPLE.resolve("settings.conf")).replace("\n", " \r\n"),
        Charset.forName(encoding));
    try (Settings settings = open()) {
      assertThat(settings.get(Setting.VOLUME)).isEqualTo(65);
      assertThat(settings.get(Setting.PICTURE)).isEqualTo(ResizeMode.ZOOM);
      assertThat(settings.get(Setting.RESUME)).isFalse();
      assertThat(settings.captionStyle())
          .isEqualTo(
              new CaptionStyle.Builder()
                  .setSizeScale(1.5f)
                  .setBottomPaddingFraction(0.1f)
                  .setBackgroundColor(0x99000000)
                  .setForegroundColor(0xFFFFE74D)
                  .setEdgeType(CaptionStyle.EdgeType.DROP_SHADOW)
                  .setFontFamily("Noto Sans")
                  .setOverridesStyles(true)
                  .build());
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void theSampleOfPositionsOpens() {
    try (Bookmarks bookmarks = new Bookmarks(Folders.allIn(SAMPLE), warnings::add)) {
      assertThat(bookmarks.find(URI.create("https://example.com/film.mp4"))).hasValue(754_000);
    }
  }

  @Test
  void withoutAFileThereAreDefaultsAndNothingIsWritten() {
    try (Settings settings = open()) {
      settings.set(Setting.VOLUME, 100);
      assertThat(settings.captionStyle()).isEqualTo(CaptionStyle.DEFAULT);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aChangeKeepsCommentsAndUnknownNames() throws IOException {
    Files.writeString(file(), "# mine\nversion=1\nvolume=10\nlater = C:\\users\n");
    try (Settings settings = open()) {
      settings.set(Setting.VOLUME, 40);
    }
    assertThat(file()).hasContent("# mine\nversion = 1\nvolume = 40\nlater = C:\\users\n");
  }

  @Test
  void quotesAndPastedSpacesAreNoPartOfAValue() throws IOException {
    Files.writeString(file(), "version = \"1\"\nsubtitle.font = \"Noto\u00A0Sans\"\n");
    try (Settings settings = open()) {
      assertThat(settings.get(Setting.SUBTITLE_FONT)).isEqualTo("Noto Sans");
    }
  }

  @Test
  void aBadValueIsNamedAndCostsOnlyItself() throws IOException {
    Files.writeString(file(), "version = 1\nvolume = 900\npicture = fill\n");
    try (Settings settings = open()) {
      assertThat(settings.get(Setting.VOLUME)).isEqualTo(100);
      assertThat(settings.get(Setting.PICTURE)).isEqualTo(ResizeMode.FILL);
    }
    assertThat(warnings).singleElement().asString().contains("volume", "'900'", "0 to 100");
  }

  @Test
  void aNewerFileIsNeitherUsedNorChanged() throws IOException {
    String text = "version = 2\n[new syntax]\nvolume = 5\n";
    Files.writeString(file(), text);
    try (Settings settings = open()) {
      assertThat(settings.get(Setting.VOLUME)).isEqualTo(100);
      settings.set(Setting.VOLUME, 40);
    }
    assertThat(file()).hasContent(text);
    assertThat(warnings).singleElement().asString().contains("newer");
  }

  @Test
  void everyDamagedFileIsKept() throws IOException {
    List<String> texts = List.of("version = 1\nvolu\0\0\0", "volume = 5\n");
    for (String text : texts) {
      Files.writeString(file(), text);
      try (Settings settings = open()) {
        settings.set(Setting.VOLUME, 40);
      }
    }
    assertThat(folder.resolve("settings.conf.damaged"))
        .hasBinaryContent(texts.get(0).getBytes(UTF_8));
    assertThat(folder.resolve("settings.conf.damaged-2")).hasContent(texts.get(1));
    assertThat(file()).hasContent("version = 1\nvolume = 40\n");
    assertThat(warnings.get(0)).contains("line 2");
  }

  @Test
  void aFolderThatCannotBeMadeIsAWarning() throws IOException {
    Path blocked = Files.createFile(folder.resolve("blocked"));
    try (Settings settings =
        Settings.open(Folders.allIn(blocked.resolve("kinora")), warnings::add)) {
      settings.set(Setting.VOLUME, 40);
      assertThat(settings.get(Setting.VOLUME)).isEqualTo(40);
    }
    assertThat(warnings).anyMatch(warning -> warning.contains("cannot be saved"));
  }

  @Test
  void twoProcessesLoseNoneOfEachOthersChanges() throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Counter.class.getName(),
                file().toString())
            .start();
    assertThat(other.getInputStream().read()).isEqualTo('!');
    Counter.count(file());
    assertThat(other.waitFor()).isZero();
    assertThat(new Store(file(), warnings::add).read()).containsEntry("count", "80");
  }

  static final class Counter {
    private Counter() {}

    public static void main(String[] args) {
      System.out.println('!');
      count(Path.of(args[0]));
    }

    static void count(Path file) {
      for (int i = 0; i < 40; i++) {
        try (Store store = new Store(file, warning -> {})) {
          store.update(
              values ->
                  values.merge(
                      "count", "1", (old, one) -> String.valueOf(Integer.parseInt(old) + 1)));
        }
      }
    }
  }

  @Test
  void eachPlatformHasItsUsualFolder() {
    String elsewhere = folder.resolve("x").toString();
    assertThat(
            Folders.of(
                "Linux",
                Map.of("XDG_CONFIG_HOME", elsewhere, "XDG_STATE_HOME", "relative"),
                folder))
        .isEqualTo(
            new Folders(folder.resolve("x/kinora"), folder.resolve(".local/state/kinora"), folder));
    assertThat(Folders.of("Linux", Map.of("HOME", elsewhere), folder).settings())
        .isEqualTo(folder.resolve("x/.config/kinora"));
    assertThat(Folders.of("Mac OS X", Map.of(), folder).settings())
        .isEqualTo(folder.resolve("Library/Application Support/Kinora"));
    assertThat(Folders.of("Windows 11", Map.of("APPDATA", elsewhere), folder).settings())
        .isEqualTo(folder.resolve("x/Kinora"));
  }
}
