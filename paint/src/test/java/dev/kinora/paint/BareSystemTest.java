package dev.kinora.paint;

import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.cue;
import static dev.kinora.paint.Studio.solid;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java sets up its fonts once, so each of these needs a process of its own. */
class BareSystemTest {
  @TempDir Path directory;

  private String paintInProcess(Path temporary) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.awt.headless=true",
            "-Duser.home=" + directory,
            "-Djava.io.tmpdir=" + temporary,
            BareSystemTest.class.getName());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder
        .environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(directory.resolve("fonts.conf"), "<fontconfig/>").toString());
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void textIsDrawnWhereFontconfigListsNoFont() throws Exception {
    assertThat(paintInProcess(directory))
        .contains("text true, image true")
        .doesNotContain("not drawn");
  }

  @Test
  void whereNoFontCanBeLoadedImagesAreDrawnAndOneWarningSaysWhy() throws Exception {
    assertThat(paintInProcess(directory.resolve("missing")))
        .contains("text false, image true")
        .containsOnlyOnce("Text subtitles are not drawn")
        .doesNotContain("\tat ");
  }

  public static void main(String[] arguments) {
    Shot shot =
        new Studio().shoot(cue("HIH"), cue("東京"), new Cue.Builder().setBitmap(solid(4, 1, RED)));
    System.out.println("text " + shot.has(WHITE) + ", image " + shot.has(RED));
  }
}
