package dev.kinora.streaming.internal.hls;

import dev.kinora.AdBreak;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LikelySound;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a multivariant or a media playlist into a presentation. */
public final class HlsReader {
  /** Gives the segments of a playlist. */
  @FunctionalInterface
  private interface Indexes {
    Rendition.IndexSource of(URI uri, boolean isVariant);
  }

  /** The variant that playback starts on. */
  private record First(int rung, URI uri, MediaPlaylist media) {}

  /**
   * A playlist with one media playlist loaded.
   *
   * @param variables those of the multivariant playlist, if there is one
   * @param start what the multivariant playlist prefers
   * @param prefetched another media playlist that has been requested
   */
  private record Opened(
      First first,
      Function<Indexes, List<RenditionGroup>> groups,
      @Nullable Variables variables,
      Lines.@Nullable Start start,
      @Nullable String title,
      @Nullable URI prefetched) {}

  /** If this many playlists fail, so will the rest. */
  private static final int MAX_FAILURES = 64;

  private HlsReader() {}

  /**
   * Reads a playlist, and loads the media playlist of the variant to start on and any asset lists.
   * That variant alone says whether the stream is live: subtitles may lack their end tag.
   *
   * @throws LoadException if the playlist is malformed, or no variant can be loaded
   */
  public static Presentation read(Fetcher.Document playlist, Fetcher fetcher) throws IOException {
    Opened opened = open(playlist, fetcher, /* plays= */ true);
    MediaPlaylist media = opened.first.media;
    MediaMetadata metadata = new MediaMetadata.Builder().setTitle(opened.title).build();
    if (!media.ended()) {
      LiveHls live =
          new LiveHls(
              fetcher.live(),
              opened.first.uri,
              media,
              opened.variables,
              opened.start,
              opened.prefetched);
      List<RenditionGroup> groups = opened.groups.apply(live::playlist);
      return live.start(
          presentation(playlist.uri, groups, List.of(), Times.UNSET, 0, List.of(), metadata));
    }
    Indexes indexes =
        (uri, isVariant) ->
            later ->
                uri.equals(opened.first.uri)
                    ? media.segments()
                    : MediaPlaylistParser.load(uri, opened.variables, later).segments();
    long durationUs = media.segments().durationUs();
    List<DateRanges.Range> ranges = DateRanges.of(media, fetcher);
    return presentation(
        playlist.uri,
        opened.groups.apply(indexes),
        ranges,
        durationUs,
        media.startPositionUs(opened.start),
        interstitials(media.uri(), fetcher).breaks(ranges, durationUs),
        metadata);
  }

  static Presentation presentation(
      URI uri,
      List<RenditionGroup> groups,
      List<DateRanges.Range> ranges,
      long durationUs,
      long startPositionUs,
      List<AdBreak> breaks,
      MediaMetadata metadata) {
    List<Presentation.Event> events =
        ranges.stream().filter(DateRanges.Range::isDue).map(DateRanges.Range::toEvent).toList();
    return new Presentation(
        StreamManifest.Protocol.HLS,
        uri,
        List.of(new Presentation.Period("0", 0, Times.UNSET, groups, events, true, null)),
        durationUs,
        startPositionUs,
        breaks,
        metadata);
  }

  static Interstitials interstitials(URI playlist, Fetcher fetcher) {
    return new Interstitials(
        fetcher,
        ManifestBudget.forReload(playlist, fetcher.limits()),
        asset -> durationUs(asset, fetcher));
  }

  private static Opened open(Fetcher.Document playlist, Fetcher fetcher, boolean plays)
      throws IOException {
    Lines lines = new Lines(playlist, null, new ManifestBudget(playlist.uri, fetcher.limits()));
    MediaPlaylist parsed = MediaPlaylistParser.parse(lines, fetcher.limits());
    if (parsed == null) {
      lines = lines.again();
      return openVariants(MultivariantPlaylist.parse(lines), lines.variables, fetcher, plays);
    }
    Format guess = Variant.formatOf(TrackType.VIDEO, null).build();
    Ladder only =
        Ladder.of(Lineup.MAIN_ID, List.of(new Ladder.Listing(playlist.uri, guess, guess, null)));
    RenditionGroup.Mux mux = new RenditionGroup.Mux(0, null, false);
    return new Opened(
        new First(0, playlist.uri, playable(parsed, playlist.uri, null, fetcher)),
        indexes -> List.of(only.toGroup(uri -> indexes.of(uri, true), mux)),
        null,
        null,
        null,
        null);
  }

  private static Opened openVariants(
      MultivariantPlaylist playlist, Variables variables, Fetcher fetcher, boolean plays)
      throws IOException {
    Lineup lineup = new Lineup(playlist);
    Ladder main = lineup.main();
    URI prefetched = plays ? prefetchSound(lineup, main, fetcher) : null;
    First first = loadFirst(main, variables, fetcher);
    return new Opened(
        first,
        indexes -> groups(lineup, main.preferring(first.uri), first.rung, indexes),
        variables,
        playlist.start(),
        playlist.title(),
        prefetched);
  }

  /** Requests the playlist of the sound that is likely to play, and returns its URL. */
  private static @Nullable URI prefetchSound(Lineup lineup, Ladder main, Fetcher fetcher) {
    Ladder.Rung sound =
        LikelySound.among(
            fetcher.wishes(),
            main.rungs().get(0).format(),
            lineup.mux(0),
            lineup.others().stream().map(Ladder::rungs).toList(),
            Ladder.Rung::format);
    URI uri = sound == null ? null : sound.sources().get(0).uri();
    return uri != null && fetcher.prefetch(Resource.of(uri), Fetcher.Purpose.MANIFEST) ? uri : null;
  }

  private static List<RenditionGroup> groups(
      Lineup lineup, Ladder main, int rung, Indexes indexes) {
    List<RenditionGroup> groups = new ArrayList<>();
    Function<Ladder, RenditionGroup> beside =
        ladder -> ladder.toGroup(uri -> indexes.of(uri, false), null);
    groups.add(
        main.toGroup(uri -> indexes.of(uri, true), lineup.mux(rung))
            .withCaptions(lineup.captions())
            .withPassedOver(lineup.passedOver().stream().map(beside).toList()));
    groups.addAll(lineup.others().stream().map(beside).toList());
    return List.copyOf(groups);
  }

  private static First loadFirst(Ladder ladder, Variables variables, Fetcher fetcher)
      throws IOException {
    Map<URI, LoadException> failures = new LinkedHashMap<>();
    for (int rung : ladder.startingOrder(fetcher.startingBitrate())) {
      for (Ladder.Source source : ladder.rungs().get(rung).sources()) {
        try {
          MediaPlaylist loaded = MediaPlaylistParser.load(source.uri(), variables, fetcher);
          MediaPlaylist media = playable(loaded, source.uri(), variables, fetcher);
          failures.forEach(
              (uri, e) ->
                  Warnings.report(
                      (at, reason) -> fetcher.warn(at, reason, e),
                      uri,
                      "another variant is used",
                      e));
          return new First(rung, source.uri(), media);
        } catch (LoadException e) {
          failures.put(source.uri(), e);
          if (failures.size() == MAX_FAILURES) {
            throw failures.values().iterator().next();
          }
        }
      }
    }
    throw failures.values().iterator().next();
  }

  /** Returns a copy that has media, waiting for one if a live stream has not begun. */
  private static MediaPlaylist playable(
      MediaPlaylist first, URI uri, @Nullable Variables variables, Fetcher fetcher)
      throws IOException {
    MediaPlaylist media = first;
    for (long waitedUs = 0; media.isEmpty() && !media.ended(); ) {
      if (waitedUs >= LiveContext.PATIENCE_US) {
        throw new LoadException(ErrorCode.STUCK, uri, "the live playlist stays empty");
      }
      LiveContext live = fetcher.live();
      long pauseUs = Math.min(media.live().targetUs(), LiveContext.PATIENCE_US) / 2;
      live.sleepUntil(live.clock.nowUs() + pauseUs, fetcher.cancellation());
      waitedUs += pauseUs;
      media = MediaPlaylistParser.reload(uri, variables, fetcher);
    }
    if (media.ended() ? media.segments().isEmpty() : media.live().skipped() > 0) {
      throw new Place(media.uri(), 1)
          .malformed(
              media.ended() ? "the playlist has no segments" : "the playlist skips segments");
    }
    return media;
  }

  /** Returns the length of an interstitial's asset, whose own interstitials do not count. */
  private static long durationUs(URI asset, Fetcher fetcher) throws IOException {
    Fetcher.Document playlist = fetcher.fetch(Resource.of(asset), Fetcher.Purpose.MANIFEST);
    MediaPlaylist media = open(playlist, fetcher, /* plays= */ false).first.media;
    if (!media.ended()) {
      throw new LoadException(ErrorCode.UNSUPPORTED, media.uri(), "an asset cannot be live");
    }
    return media.segments().durationUs();
  }
}
