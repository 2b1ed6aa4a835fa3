package dev.kinora.streaming.internal.manifestless;

import dev.kinora.ErrorCode;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.streaming.FormatStreams;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.StoredStream;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Joins a stream that has no manifest, and describes it from its list and one segment near its
 * head.
 */
public final class ManifestlessReader {
  /** About where playback starts, so that the segment is likely to be played. */
  static final String NEAR_HEAD = "headm=2";

  private static final long ABSENCE_PATIENCE_US = 5_000_000;
  private static final long MIN_TARGET_US = 10_000;
  private static final long MAX_TARGET_US = 3_600_000_000L;

  /** Makes requests for media, with the stream's headers. */
  @FunctionalInterface
  public interface Requests {
    Delivery.Opener opener(TrackType type, Cancellation cancellation);
  }

  /** The first segment that came. */
  private record Joined(
      ListedTrack track,
      Reply reply,
      long number,
      Span span,
      SegmentNotes notes,
      StoredStream segment) {}

  private final URI uri;
  private final FormatStreams list;
  private final Requests requests;
  private final Fetcher fetcher;
  private final LiveContext live;
  private final FormatUrls urls;
  private final long believesAbsenceAtUs;

  private ManifestlessReader(URI uri, ListedStream listed, Requests requests, Fetcher fetcher) {
    this.uri = uri;
    this.requests = requests;
    this.fetcher = fetcher;
    list = listed.list();
    live = fetcher.live();
    urls = new FormatUrls(listed, live);
    believesAbsenceAtUs = live.clock.nowUs() + ABSENCE_PATIENCE_US;
  }

  public static Presentation read(URI uri, ListedStream listed, Requests requests, Fetcher fetcher)
      throws IOException {
    return new ManifestlessReader(uri, listed, requests, fetcher).read();
  }

  private Presentation read() throws IOException {
    List<ListedTrack> tracks = ListedTrack.allOf(list);
    List<ListedTrack> cheapestFirst =
        tracks.stream()
            .filter(track -> !track.isText())
            .sorted(
                Comparator.comparing((ListedTrack track) -> track.format().type == TrackType.VIDEO)
                    .thenComparingInt(track -> track.format().bitrate))
            .toList();
    if (cheapestFirst.isEmpty()) {
      throw new LoadException(ErrorCode.PARSING, uri, "no format has a mimeType of audio or video");
    }
    Joined joined = join(cheapestFirst);
    long targetUs =
        joined.notes.targetDurationUs().stream()
            .filter(statedUs -> statedUs >= MIN_TARGET_US && statedUs <= MAX_TARGET_US)
            .findFirst()
            .orElse(Times.msToUs(list.targetDurationMs()));
    Timetable timetable =
        new Timetable(targetUs, cheapestFirst.get(cheapestFirst.size() - 1).format().type);
    timetable.note(joined.track.format().type, joined.number, joined.span);
    StreamProgress progress = new StreamProgress(targetUs, timetable, urls, live);
    TrackSegments.Shared shared = new TrackSegments.Shared(progress, urls, requests, live);
    MediaSegments scout = new MediaSegments(joined.track, shared);
    scout.store(joined.number, joined.segment);
    Presentation presentation =
        new Presentation(
            StreamManifest.Protocol.MANIFESTLESS,
            uri,
            List.of(
                new Presentation.Period(
                    "live", 0, Times.UNSET, groups(tracks, scout, shared), List.of(), true, null)),
            Times.UNSET,
            0,
            List.of(),
            MediaMetadata.EMPTY);
    progress.begin(presentation, joined.reply, joined.number, joined.notes);
    live.startThread(new HeadWatch(progress, scout, live));
    return presentation.followedBy(progress);
  }

  private List<RenditionGroup> groups(
      List<ListedTrack> tracks, MediaSegments scout, TrackSegments.Shared shared) {
    Map<List<Object>, List<Rendition>> byKey = new LinkedHashMap<>();
    for (ListedTrack track : tracks) {
      TrackSegments segments =
          track.equals(scout.track)
              ? scout
              : track.isText()
                  ? new CaptionSegments(track, shared, scout)
                  : new MediaSegments(track, shared);
      byKey
          .computeIfAbsent(track.groupKey(), key -> new ArrayList<>())
          .add(
              new Rendition(
                  track.format(),
                  List.of(new Rendition.Location(Uris.describe(urls.of(track)), segments)),
                  Protection.NONE));
    }
    return byKey.values().stream()
        .map(
            renditions ->
                new RenditionGroup(
                    String.valueOf(renditions.get(0).format().id), List.copyOf(renditions), null))
        .toList();
  }

  /** Tries each format, and all again for as long as the stream may be about to start. */
  private Joined join(List<ListedTrack> tracks) throws IOException {
    long giveUpAtUs = live.clock.nowUs() + LiveContext.PATIENCE_US;
    for (int tries = 0; ; tries++) {
      List<LoadException> failures = new ArrayList<>();
      for (ListedTrack track : tracks) {
        try {
          // A stream that has just begun has nothing behind its head.
          Joined joined = nearHead(track, tries % 2 == 0 ? NEAR_HEAD : "headm=0");
          if (joined != null) {
            return joined;
          }
          break;
        } catch (LoadException e) {
          fetcher.cancellation().throwIfCancelled();
          failures.add(e);
        }
      }
      if (failures.size() == tracks.size()) {
        throw failures.get(0);
      } else if (live.clock.nowUs() >= giveUpAtUs) {
        throw new LoadException(
            ErrorCode.STUCK,
            urls.of(tracks.get(failures.size())),
            "the stream has not started: no segment came in "
                + LiveContext.PATIENCE_US / 1_000_000
                + " s");
      }
      live.sleepUntil(
          live.clock.nowUs()
              + MediaSegments.backOffUs(
                  Math.min(2_000_000, Times.msToUs(list.targetDurationMs())), tries),
          fetcher.cancellation());
    }
  }

  /** Returns null if there is no segment yet. */
  private @Nullable Joined nearHead(ListedTrack track, String parameter) throws IOException {
    TrackType type = track.format().type;
    Cancellation cancellation = fetcher.cancellation();
    try (Reply reply =
        urls.request(track, parameter, requests.opener(type, cancellation), cancellation)) {
      if (reply.body() == null) {
        // Without the protocol's headers, a 404 that lasts is simply a wrong URL.
        if (reply.status() != 200
            && reply.walltimeMs().isEmpty()
            && reply.head().isEmpty()
            && live.clock.nowUs() >= believesAbsenceAtUs) {
          throw reply.absence();
        }
        return null;
      }
      byte[] bytes = reply.bytes(fetcher.limits());
      SegmentFacts facts = SegmentFacts.of(reply.uri(), bytes, type, fetcher.limits());
      OptionalLong number =
          reply.number().isPresent() ? reply.number() : facts.notes().sequenceNumber();
      if (number.isEmpty() || facts.span() == null) {
        throw new LoadException(
            ErrorCode.PARSING,
            reply.uri(),
            number.isEmpty()
                ? "the reply has no X-Sequence-Num, and its segment no Sequence-Number"
                : "the segment holds no " + type.name().toLowerCase(Locale.ROOT));
      }
      return new Joined(
          track,
          reply,
          number.getAsLong(),
          facts.span(),
          facts.notes(),
          new StoredStream(reply.uri(), bytes));
    }
  }
}
