package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.data.DataSource;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.time.VirtualClock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Watches a {@link LiveOrigin} with real decoders and its captions on, and notes what the pictures
 * show.
 */
final class Viewer implements AutoCloseable {
  /** A picture that was shown: the media time that it spells, and the edge at that moment. */
  record Seen(long timeUs, long edgeUs, int width) {}

  final Rig rig;
  final KinoraPlayer player;
  final List<Seen> seen = new CopyOnWriteArrayList<>();
  LiveOrigin origin;

  Viewer(LiveOrigin.Kind kind) {
    this(kind, channel -> channel);
  }

  Viewer(LiveOrigin.Kind kind, UnaryOperator<LiveOrigin.Builder> channel) {
    this(kind, channel, (clock, link) -> link, parts -> parts);
  }

  /** The network may slow the origin's source down, and the parts are the player's. */
  Viewer(
      LiveOrigin.Kind kind,
      UnaryOperator<LiveOrigin.Builder> channel,
      BiFunction<VirtualClock, DataSource, DataSource> network,
      UnaryOperator<Kinora.Builder> parts) {
    rig =
        Rig.real(
            (clock, builder) -> {
              origin = channel.apply(LiveOrigin.builder(kind, clock)).build();
              DataSource http = network.apply(clock, origin.dataSource());
              return parts.apply(
                  builder.setDataSource(
                      DefaultDataSource.builder().setClock(clock).setHttpDataSource(http).build()));
            });
    player = rig.player;
    player.setVideoOutput(
        (frame, positionUs) -> {
          try (frame) {
            seen.add(new Seen(LiveOrigin.timeUsOf(frame), origin.edgeUs(), frame.width()));
          }
        });
    player.setTrackSelectionParameters(
        player.getTrackSelectionParameters().buildUpon().setPreferredTextLanguage("en").build());
  }

  /** Starts the channel, and lets some time pass. */
  void watch(long ms) {
    rig.play(MediaItem.fromUri(origin.uri()));
    rig.advance(ms);
  }

  Seen last() {
    return seen.get(seen.size() - 1);
  }

  /** Returns how far behind the edge the last picture was when it was shown. */
  long latencyMs() {
    return (last().edgeUs - last().timeUs) / 1000;
  }

  String caption() {
    return player.getCurrentCues().cues.stream()
        .map(cue -> String.valueOf(cue.text))
        .collect(Collectors.joining("|"));
  }

  long stalls() {
    return rig.states().stream().filter(state -> state == PlaybackState.BUFFERING).count() - 1;
  }

  void assertUndisturbed() {
    assertThat(player.getPlayerError()).isNull();
    assertThat(rig.warnings()).isEmpty();
    assertThat(stalls()).as("stalls").isZero();
    assertNoPictureWasMissedOrRepeated();
  }

  void assertNoPictureWasMissedOrRepeated() {
    assertThat(seen).isNotEmpty();
    assertThat(
            IntStream.range(1, seen.size())
                .filter(i -> seen.get(i).timeUs != seen.get(i - 1).timeUs + 100_000)
                .mapToObj(i -> seen.get(i).timeUs + " after " + seen.get(i - 1).timeUs))
        .as("breaks")
        .isEmpty();
  }

  @Override
  public void close() {
    rig.close();
  }
}
