package dev.kinora.player;

import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** Ways to make the HLS playlists of a {@link LiveOrigin} those of another kind of server. */
final class PlaylistFaults {
  private PlaylistFaults() {}

  static Fault rewritten(UnaryOperator<String> change) {
    return Rewriting.text(change).when(PlaylistFaults::isForMediaPlaylist);
  }

  static Fault withTag(String tag) {
    return rewritten(text -> text.replace("#EXT-X-TARGET", tag + "\n#EXT-X-TARGET"));
  }

  static Fault withoutTag(String name) {
    return rewritten(text -> text.replaceAll(name + ".*\n", ""));
  }

  static Fault undated() {
    return withoutTag("#EXT-X-PROGRAM-DATE-TIME");
  }

  /** Answers at once and in full, whatever the playlist has promised. */
  static Fault ignoringDirectives() {
    return (request, healthy) ->
        healthy.respond(
            new OriginRequest(
                request.method(), request.path(), "", request.headers(), request.connection()));
  }

  /** Answers every other request for a playlist with an older copy, as a cache that lags does. */
  static Fault staleByTurns() {
    Map<String, List<OriginResponse>> served = new ConcurrentHashMap<>();
    Fault fault =
        (request, healthy) -> {
          List<OriginResponse> copies =
              served.computeIfAbsent(request.path(), path -> new ArrayList<>());
          copies.add(healthy.respond(request));
          return copies.get(Math.max(0, copies.size() - (copies.size() % 2 == 0 ? 6 : 1)));
        };
    return fault.when(PlaylistFaults::isForMediaPlaylist);
  }

  /** Answers with the first copy of each playlist for ever. */
  static Fault frozen() {
    Map<String, OriginResponse> first = new ConcurrentHashMap<>();
    Fault fault =
        (request, healthy) -> {
          OriginResponse fresh = healthy.respond(request);
          return first.computeIfAbsent(request.path(), path -> fresh);
        };
    return fault.when(PlaylistFaults::isForMediaPlaylist);
  }

  static boolean isForMediaPlaylist(OriginRequest request) {
    return request.path().endsWith(".m3u8") && !request.path().endsWith("/live.m3u8");
  }
}
