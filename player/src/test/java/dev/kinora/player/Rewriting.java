package dev.kinora.player;

import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;

/** Faults that change what a live origin says. */
final class Rewriting {
  private Rewriting() {}

  static boolean isManifest(OriginRequest request) {
    return request.path().endsWith(".mpd") || request.path().endsWith("/Manifest");
  }

  /** Changes the text of each DASH or SmoothStreaming manifest. */
  static Fault manifests(UnaryOperator<String> change) {
    return text(change).when(Rewriting::isManifest);
  }

  static Fault text(UnaryOperator<String> change) {
    return bodies(
        bytes ->
            change
                .apply(new String(bytes, StandardCharsets.UTF_8))
                .getBytes(StandardCharsets.UTF_8));
  }

  static Fault bodies(UnaryOperator<byte[]> change) {
    return (request, healthy) -> {
      OriginResponse response = healthy.respond(request);
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      response.body().writeTo(body);
      return response.withBody(change.apply(body.toByteArray()));
    };
  }
}
