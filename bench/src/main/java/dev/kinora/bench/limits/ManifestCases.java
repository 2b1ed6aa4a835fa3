package dev.kinora.bench.limits;

import dev.kinora.Limits;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Manifests that are too large. */
final class ManifestCases {
  private static final int LIMIT = Limits.DEFAULT.maxManifestBytes;
  private static final String TOO_LARGE = "^LIMIT.*" + LIMIT + " bytes";

  private ManifestCases() {}

  static List<Case> all() {
    return List.of(
        new Case(
            "manifest-over",
            TOO_LARGE,
            origin ->
                origin.serve(
                    "/m", ("#EXTM3U" + "\n".repeat(LIMIT)).getBytes(StandardCharsets.UTF_8))));
  }
}
