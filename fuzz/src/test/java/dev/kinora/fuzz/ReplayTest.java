package dev.kinora.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayTest {
  private static final Path KEPT = Path.of("src/test/resources");

  static List<String> targets() throws IOException {
    return Targets.names();
  }

  static List<Path> keptInputs() throws IOException {
    return Seeds.filesBelow(KEPT);
  }

  @ParameterizedTest
  @MethodSource("targets")
  void seedsFindNoFault(String name) throws Exception {
    FuzzTarget target = Targets.named(name);
    List<byte[]> seeds = target.seeds();

    assertThat(seeds).isNotEmpty();
    for (byte[] seed : seeds) {
      Trial.run(target, seed);
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("keptInputs")
  void anInputThatOnceFoundAFaultFindsNone(Path input) throws Exception {
    FuzzTarget target = Targets.named(KEPT.relativize(input).getName(0).toString());

    Trial.run(target, Files.readAllBytes(input));
  }
}
