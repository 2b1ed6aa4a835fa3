package dev.kinora.player;

import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A small piece of content in each way that it can come over HTTP. */
enum Offering {
  PROGRESSIVE("playback/clip.mp4", 1),
  DASH("streams/dash/manifest.mpd", 6, Role.MANIFEST, Role.INIT),
  DASH_SINGLE_FILE("streams/single-file/manifest.mpd", 6, Role.MANIFEST, Role.INIT),
  HLS("streams/dash/master.m3u8", 6, Role.MANIFEST, Role.PLAYLIST, Role.INIT),
  HLS_ENCRYPTED("streams/aes/media.m3u8", 3, Role.MANIFEST, Role.KEY),
  SMOOTH("streams/smooth/Manifest", 6, Role.MANIFEST),
  LIVE_DASH_BY_NUMBER(LiveOrigin.Kind.DASH_BY_NUMBER, Role.REFRESH, Role.INIT, Role.TIME),
  LIVE_DASH_BY_TIMELINE(LiveOrigin.Kind.DASH_BY_TIMELINE, Role.REFRESH, Role.INIT, Role.TIME),
  LIVE_DASH_LOW_LATENCY(LiveOrigin.Kind.DASH_LOW_LATENCY, Role.REFRESH, Role.INIT, Role.TIME),
  LIVE_HLS(LiveOrigin.Kind.HLS, Role.PLAYLIST, Role.REFRESH, Role.INIT),
  LIVE_HLS_TRANSPORT_STREAM(LiveOrigin.Kind.HLS_TRANSPORT_STREAM, Role.PLAYLIST, Role.REFRESH),
  LIVE_HLS_LOW_LATENCY(LiveOrigin.Kind.HLS_LOW_LATENCY, Role.PLAYLIST, Role.REFRESH, Role.INIT),
  LIVE_SMOOTH(LiveOrigin.Kind.SMOOTH_STREAMING, Role.REFRESH),
  LIVE_MANIFESTLESS(LiveOrigin.Kind.MANIFESTLESS);

  /** What a request is for. */
  enum Role {
    MANIFEST,
    /** The first load of a playlist that the manifest names. */
    PLAYLIST,
    /** A later load of either. */
    REFRESH,
    TIME,
    INIT,
    KEY,
    MEDIA
  }

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  final List<Role> roles;

  /** How many requests for media a viewing makes at least. */
  final int segments;

  private final String fixture;
  private final LiveOrigin.Kind kind;

  Offering(String fixture, int segments, Role... others) {
    this.fixture = fixture;
    this.segments = segments;
    kind = null;
    roles = Stream.concat(Stream.of(Role.MEDIA), Stream.of(others)).toList();
  }

  Offering(LiveOrigin.Kind kind, Role... others) {
    this.kind = kind;
    fixture = null;
    segments = 16;
    roles = Stream.concat(Stream.of(Role.MEDIA, Role.MANIFEST), Stream.of(others)).toList();
  }

  boolean isLive() {
    return kind != null;
  }

  /** Returns whether a reader wants only part of a resource, and knows where that ends. */
  boolean isSliced() {
    return this == PROGRESSIVE || this == DASH_SINGLE_FILE;
  }

  /** Returns whether the segments to come are known without a refresh. */
  boolean followsTheClock() {
    return this == LIVE_DASH_BY_NUMBER || this == LIVE_DASH_LOW_LATENCY;
  }

  /** Serves it, with a fault, and returns the URL to play. A channel keeps ten minutes. */
  URI serveOn(LoopbackOrigin origin, Clock clock, Duration age, Fault fault) {
    if (isLive()) {
      LiveOrigin channel =
          LiveOrigin.builder(kind, clock).setAge(age).setWindow(Duration.ofMinutes(10)).build();
      channel.inject(fault);
      return channel.serveOn(origin);
    }
    Path entry = Fixtures.path(fixture);
    URI folder = origin.serve("/show/", entry.getParent());
    origin.inject("/show/", fault);
    return folder.resolve(entry.getFileName().toString());
  }

  /** Returns what a request is for, as if it were the first of its kind. */
  Role roleOf(OriginRequest request) {
    String path = request.path();
    if (path.matches(".*(\\.mpd|/Manifest|\\.json|/(live|master|media)\\.m3u8)")) {
      return Role.MANIFEST;
    } else if (path.endsWith(".m3u8")) {
      return Role.PLAYLIST;
    } else if (path.endsWith("/key") || path.endsWith("/time")) {
      return path.endsWith("/key") ? Role.KEY : Role.TIME;
    }
    boolean isHead =
        this == DASH_SINGLE_FILE
            && String.valueOf(request.header("Range")).matches("bytes=\\d{1,3}-\\d{1,3}");
    return isHead || path.contains("/init") ? Role.INIT : Role.MEDIA;
  }
}
