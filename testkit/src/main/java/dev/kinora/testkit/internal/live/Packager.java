package dev.kinora.testkit.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves a broadcast in one protocol, from one folder. */
public interface Packager {
  /** Returns the name in the folder that a player starts from. */
  String entry();

  /** Answers a request for a path below the folder, which is given as its parts. */
  OriginResponse respond(List<String> path, OriginRequest request) throws IOException;

  static OriginResponse ok(byte[] body) {
    return OriginResponse.status(200).withBody(body);
  }

  static OriginResponse ok(String body) {
    return ok(body.getBytes(UTF_8));
  }

  static OriginResponse notFound() {
    return OriginResponse.status(404);
  }

  /** Returns a query parameter's value, or null. */
  static @Nullable String parameter(OriginRequest request, String name) {
    return Arrays.stream(request.query().split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst()
        .orElse(null);
  }

  /** Returns a time in seconds, with no more digits than it needs. */
  static String seconds(long us) {
    return BigDecimal.valueOf(us, 6).stripTrailingZeros().toPlainString();
  }
}
