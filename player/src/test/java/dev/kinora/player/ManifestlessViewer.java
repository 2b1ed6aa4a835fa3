package dev.kinora.player;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Timeline;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.data.DataSource;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.time.VirtualClock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A viewer of a manifestless channel whose segments vary by 30%, with a log of what was on the
 * wire.
 */
final class ManifestlessViewer implements AutoCloseable {
  static final Duration HOUR = Duration.ofHours(1);
  static final Predicate<OriginRequest> CAPTIONS = request -> request.path().endsWith("/text");
  static final Predicate<OriginRequest> SOUND = request -> request.path().endsWith("/sound");
  static final Predicate<OriginRequest> VIDEO = request -> request.path().matches(".*/(low|high)");
  static final Predicate<OriginRequest> LIST = request -> request.path().endsWith(".json");

  /** A request, and the segment that it brought or -1. */
  record Exchange(OriginRequest request, long served) {}

  final Viewer viewer;
  final Rig rig;
  final KinoraPlayer player;
  final LiveOrigin origin;
  final List<Exchange> log = new CopyOnWriteArrayList<>();

  ManifestlessViewer() {
    this(channel -> channel);
  }

  ManifestlessViewer(UnaryOperator<LiveOrigin.Builder> channel) {
    this(channel, (clock, link) -> link);
  }

  ManifestlessViewer(
      UnaryOperator<LiveOrigin.Builder> channel,
      BiFunction<VirtualClock, DataSource, DataSource> network) {
    viewer =
        new Viewer(
            LiveOrigin.Kind.MANIFESTLESS,
            builder ->
                channel.apply(
                    builder
                        .setAge(HOUR.multipliedBy(3))
                        .setWindow(HOUR.multipliedBy(2))
                        .setSegmentVariation(0.3, 1)),
            network,
            parts -> parts);
    rig = viewer.rig;
    player = viewer.player;
    origin = viewer.origin;
  }

  /** Returns the number that a request names, or -1. */
  static long sq(OriginRequest request) {
    return request.query().contains("&sq=")
        ? Long.parseLong(request.query().replaceFirst(".*&sq=", ""))
        : -1;
  }

  /** Returns the number in a header, or -1. */
  static long number(OriginResponse response, String header) {
    return response.headers().stream()
        .filter(entry -> entry.getKey().equals(header))
        .mapToLong(entry -> Long.parseLong(entry.getValue()))
        .findFirst()
        .orElse(-1);
  }

  static Fault changeQuery(UnaryOperator<String> change) {
    return (request, healthy) ->
        healthy.respond(
            new OriginRequest(
                "GET", request.path(), change.apply(request.query()), request.headers(), 0));
  }

  /** Changes bodies as text of one character a byte. */
  static Fault changeBody(UnaryOperator<String> change) {
    return (request, healthy) -> {
      OriginResponse response = healthy.respond(request);
      String body = bodyOf(response);
      return body.isEmpty() ? response : response.withBody(change.apply(body).getBytes(ISO_8859_1));
    };
  }

  static String bodyOf(OriginResponse response) throws IOException, InterruptedException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    response.body().writeTo(body);
    return body.toString(ISO_8859_1);
  }

  void watch(long ms) {
    watch(MediaItem.fromUri(origin.uri()), ms);
  }

  /** Starts the log, which sees the faults that have been injected by now, and then the item. */
  void watch(MediaItem item, long ms) {
    origin.inject(
        (request, healthy) -> {
          OriginResponse response = healthy.respond(request);
          log.add(new Exchange(request, number(response, "X-Sequence-Num")));
          return response;
        });
    rig.play(item);
    rig.advance(ms);
  }

  void askFor(@Nullable String language) {
    player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder().setPreferredTextLanguage(language).build());
  }

  /** Returns what each request for a track brought. */
  List<Long> replies(Predicate<OriginRequest> track) {
    return log.stream()
        .filter(exchange -> track.test(exchange.request))
        .map(Exchange::served)
        .toList();
  }

  List<Long> served(Predicate<OriginRequest> track) {
    return replies(track).stream().filter(number -> number >= 0).toList();
  }

  Timeline.Window window() {
    return player.getCurrentTimeline().getWindow(0);
  }

  void seekToMediaTime(long timeMs) {
    player.seekTo(timeMs - window().itemTimeline.windowStartUs / 1000);
  }

  void assertPlayedWithoutAStall() {
    assertThat(player.getPlayerError()).isNull();
    assertThat(viewer.stalls()).isZero();
    viewer.assertNoPictureWasMissedOrRepeated();
  }

  /** Plays on to the middle of the next second, whose caption must then be shown. */
  void assertPlaysWithItsCaption() {
    long middleUs = (viewer.last().timeUs() / 1_000_000 + 1) * 1_000_000 + 500_000;
    assertThat(rig.clock.runUntil(() -> viewer.last().timeUs() == middleUs, Duration.ofSeconds(2)))
        .as("playing")
        .isTrue();
    assertThat(viewer.caption()).isEqualTo(String.valueOf(middleUs / 1_000_000));
    assertThat(served(CAPTIONS)).doesNotHaveDuplicates();
  }

  @Override
  public void close() {
    viewer.close();
  }
}
