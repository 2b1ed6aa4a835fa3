package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @Test
  void helpListsTheCommands() {
    assertThat(Outcome.of("--help").succeeds()).contains("play", "demo", "probe", "snapshot");
  }

  @Test
  void aCommandsHelpNeedsNoneOfItsArguments() {
    assertThat(Outcome.of("snapshot", "--help").succeeds()).contains("--at", "--background");
    assertThat(Outcome.of("help", "snapshot").succeeds()).contains("--at", "--background");
  }

  @Test
  void playIsTheDefaultCommand() {
    Path clip = Fixtures.path("command/clip.mp4");
    assertThat(Outcome.of(clip, "--fast", "--frames", "-").succeeds()).hasLineCount(50);
    assertThat(Outcome.of("-v", "--fast", "--frames", "-", clip).succeeds()).hasLineCount(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          prob a.mp4                                  | did you mean 'probe'?
          snap a.mp4                                  | did you mean 'snapshot'?
          frobnicate                                  | the commands are play, demo
          --verbose                                   | give a command
          play                                        | missing required parameter
          play --fsat a.mp4                           | did you mean --fast?
          play --start 1:75 a.mp4                     | '1:75' is not seconds
          play --length 0 a.mp4                       | --length must be
          play --speed 9 a.mp4                        | --speed must be
          play --speed NaN a.mp4                      | --speed must be
          play --volume 50 a.mp4                      | --volume must be
          play --max-height 0 a.mp4                   | --max-height must be
          play --header nonsense a.mp4                | 'Name: value'
          play --pcm - a.mp4                          | --pcm needs a file
          probe a.mp4 b.mp4                           | unexpected argument 'b.mp4'
          snapshot a.mp4 -o a.png                     | --at
          snapshot a.mp4 --at 1,2 -o a.png            | needs %d
          snapshot --at 1 -o a.png                    | needs a URI
          snapshot --at 1 -o a.png --size 0x10        | not WxH
          snapshot --at 1 -o a.png --background red   | not #RRGGBB
          """)
  void wrongUsageExitsWithTwoAndOneLine(String line, String phrase) {
    Outcome.of((Object[]) line.split(" ", -1)).fails(2, phrase);
  }
}
