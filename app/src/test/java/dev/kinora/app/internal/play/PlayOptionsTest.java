package dev.kinora.app.internal.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Size;
import dev.kinora.app.internal.window.DesktopApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlayOptionsTest {
  private static DesktopApp.Wishes wishes(String line) {
    return CommandLine.populateCommand(new PlayOptions(), line.split(" ", -1)).wishes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--quit", "--length 5", "--frames f", "--pcm f", "--events f", "--report f"})
  void aScriptsRunRemembersNothing(String line) {
    assertThat(wishes(line).remembers()).isFalse();
  }

  @Test
  void whatTheCommandLineSaysWinsOverWhatIsRemembered() {
    assertThat(wishes("--loop")).isEqualTo(new DesktopApp.Wishes(true, true, false, false, null));
    assertThat(wishes("--no-resume --volume 1"))
        .isEqualTo(new DesktopApp.Wishes(true, false, false, true, null));
    assertThat(wishes("--size 640x480").size()).isEqualTo(new Size(640, 480));
    assertThat(wishes("--start 0")).isEqualTo(new DesktopApp.Wishes(true, true, true, false, null));
  }
}
