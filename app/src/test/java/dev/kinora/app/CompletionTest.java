package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
  private static final Path BASH = Path.of("/bin/bash");

  @TempDir Path folder;

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource({"sn, snapshot", "probe --j, --json", "--headl, --headless", "completion z, zsh"})
  void bashCompletesTheLastWord(String typed, String completed) throws Exception {
    assumeTrue(Files.isExecutable(BASH));
    Path script =
        Files.writeString(folder.resolve("script"), Outcome.of("completion", "bash").succeeds());
    String press =
        """
        source "$0"; COMP_LINE="kinora $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_kinora_or_files; echo "${COMPREPLY[*]}"
        """;
    Process bash =
        new ProcessBuilder(BASH.toString(), "-c", press, script.toString(), typed).start();
    assertThat(Outcome.ofProcess(bash).out().strip()).isEqualTo(completed);
  }

  @Test
  void fishIsToldWhichOptionsTakeFiles() {
    assertThat(Outcome.of("completion", "fish").succeeds())
        .contains("from play' -l report -r -d", "from play' -l speed -x -d", "-a probe -d");
  }

  @Test
  void anUnknownShellIsWrongUsage() {
    Outcome.of("completion", "csh").fails(2, "csh", "bash");
  }
}
