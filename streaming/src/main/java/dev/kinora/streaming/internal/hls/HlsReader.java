package dev.kinora.streaming.internal.hls;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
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
  /** A playlist with one media playlist loaded. */
  private record Opened(
      List<RenditionGroup> groups,
      MediaPlaylist media,
      long startPositionUs,
      @Nullable String title) {}

  private HlsReader() {}

  /**
   * Reads a playlist, and loads the media playlist of the variant to start on and any asset lists.
   *
   * @throws LoadException if the playlist is malformed or live, or no variant can be loaded
   */
  public static Presentation read(Fetcher.Document playlist, Fetcher fetcher) throws IOException {
    Opened opened = open(playlist, fetcher);
    long durationUs = opened.media.segments().durationUs();
    List<DateRanges.Range> ranges = DateRanges.of(opened.media, fetcher);
    List<Presentation.Event> events =
        ranges.stream().filter(DateRanges.Range::isDue).map(DateRanges.Range::toEvent).toList();
    return new Presentation(
        StreamManifest.Protocol.HLS,
        playlist.uri,
        List.of(new Presentation.Period("0", 0, Times.UNSET, opened.groups, events, true, null)),
        durationUs,
        opened.startPositionUs,
        new Interstitials(fetcher, asset -> durationUs(asset, fetcher)).breaks(ranges, durationUs),
        new MediaMetadata.Builder().setTitle(opened.title).build());
  }

  private static Opened open(Fetcher.Document playlist, Fetcher fetcher) throws IOException {
    Lines lines = new Lines(playlist, null, fetcher.limits());
    MediaPlaylist parsed = MediaPlaylistParser.parse(lines, fetcher.limits());
    if (parsed == null) {
      lines = new Lines(playlist, null, fetcher.limits());
      return openVariants(MultivariantPlaylist.parse(lines), lines.variables, fetcher);
    }
    MediaPlaylist media = playable(parsed);
    Format guess = Variant.formatOf(TrackType.VIDEO, null).build();
    RenditionGroup group =
        Ladder.of(Lineup.MAIN_ID, List.of(new Ladder.Listing(playlist.uri, guess, guess, null)))
            .toGroup(uri -> unused -> media.segments(), new RenditionGroup.Mux(0, null, false));
    return new Opened(List.of(group), media, media.startPositionUs(null), null);
  }

  private static Opened openVariants(
      MultivariantPlaylist playlist, Variables variables, Fetcher fetcher) throws IOException {
    Lineup lineup = new Lineup(playlist);
    Ladder main = lineup.main();
    First first = loadFirst(main, variables, fetcher);
    Function<URI, Rendition.IndexSource> indexes =
        uri ->
            later -> (uri.equals(first.uri) ? first.media : load(uri, variables, later)).segments();
    List<RenditionGroup> groups = new ArrayList<>();
    groups.add(
        main.preferring(first.uri)
            .toGroup(indexes, lineup.mux(first.rung))
            .withCaptions(lineup.captions()));
    lineup.others().forEach(ladder -> groups.add(ladder.toGroup(indexes, null)));
    return new Opened(
        List.copyOf(groups),
        first.media,
        first.media.startPositionUs(playlist.start()),
        playlist.title());
  }

  /** The variant that playback starts on. */
  private record First(int rung, URI uri, MediaPlaylist media) {}

  private static First loadFirst(Ladder ladder, Variables variables, Fetcher fetcher)
      throws IOException {
    Map<URI, LoadException> failures = new LinkedHashMap<>();
    for (int rung : ladder.startingOrder(fetcher.startingBitrate())) {
      for (Ladder.Source source : ladder.rungs().get(rung).sources()) {
        try {
          MediaPlaylist media = playable(load(source.uri(), variables, fetcher));
          failures.forEach((uri, e) -> Warnings.report(fetcher, uri, "another variant is used", e));
          return new First(rung, source.uri(), media);
        } catch (LoadException e) {
          failures.put(source.uri(), e);
        }
      }
    }
    throw failures.values().iterator().next();
  }

  private static MediaPlaylist load(URI uri, Variables variables, Fetcher fetcher)
      throws IOException {
    Fetcher.Document document = fetcher.fetch(Resource.of(uri), Fetcher.Purpose.MANIFEST);
    Lines lines = new Lines(document, variables, fetcher.limits());
    MediaPlaylist media = MediaPlaylistParser.parse(lines, fetcher.limits());
    if (media == null) {
      throw lines.place().malformed("a variant must be a media playlist, but this lists variants");
    }
    return media;
  }

  /** Only the first playlist is held to this: subtitles may be empty, or lack their end tag. */
  private static MediaPlaylist playable(MediaPlaylist media) throws LoadException {
    if (!media.ended()) {
      throw new LoadException(
          ErrorCode.UNSUPPORTED, media.uri(), "live streams are not supported yet");
    }
    if (media.segments().isEmpty()) {
      throw new Place(media.uri(), 1).malformed("the playlist has no segments");
    }
    return media;
  }

  /** Returns the length of an interstitial's asset, whose own interstitials do not count. */
  private static long durationUs(URI asset, Fetcher fetcher) throws IOException {
    Fetcher.Document playlist = fetcher.fetch(Resource.of(asset), Fetcher.Purpose.MANIFEST);
    return open(playlist, fetcher).media.segments().durationUs();
  }
}
