package dev.kinora.app;

import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes Matroska files whose video no decoder knows. */
final class UnknownCodec {
  private UnknownCodec() {}

  static Path in(String fixture, Path folder) throws IOException {
    String bytes = new String(Fixtures.bytes(fixture), StandardCharsets.ISO_8859_1);
    return Files.writeString(
        folder.resolve("unknown.mkv"),
        bytes.replace("V_MPEG4/ISO/AVC", "V_NOBODY/KNOWS!"),
        StandardCharsets.ISO_8859_1);
  }
}
