package dev.kinora.offline.internal.download;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.source.OpenStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Gives the resources of segments numbered files, and fetches them from whichever host works. */
final class SegmentFiles {
  /** Hosts that serve the same segments may still round their times differently. */
  private static final long SAME_TIME_US = 100_000;

  /** Which of a segment's resources a file holds. */
  enum Kind {
    MEDIA,
    INIT,
    KEY,
    INIT_KEY
  }

  /** A file to fetch, for a segment that a location listed. */
  record Need(
      URI target,
      Kind kind,
      TrackChoice.Track track,
      Rendition.Location location,
      Segment segment) {}

  private final DownloadRun run;
  private final OpenStream stream;
  private final boolean live;
  private final Map<Resource, URI> numbered = new HashMap<>();
  private final Map<String, String> licensedKeys = new ConcurrentHashMap<>();
  private int nextNumber;

  SegmentFiles(DownloadRun run, OpenStream stream, int firstNumber, boolean live) {
    this.run = run;
    this.stream = stream;
    this.live = live;
    nextNumber = firstNumber;
  }

  /** Returns a segment as it is stored, and adds the files that no earlier segment has needed. */
  synchronized Segment name(
      TrackChoice.Track track, Rendition.Location location, Segment segment, List<Need> needs) {
    BiFunction<Kind, Resource, URI> file =
        (kind, resource) -> {
          // A live packager that restarts uses the names of its segments again.
          boolean isShared = !live || kind != Kind.MEDIA;
          URI target = isShared ? numbered.get(resource) : null;
          boolean isNew = target == null;
          if (target == null) {
            target = run.folder.uriOf(Integer.toString(nextNumber++));
            if (isShared) {
              numbered.put(resource, target);
            }
          }
          // In a recording, the fetch that first needed a file may have failed.
          if (isNew || live) {
            needs.add(new Need(target, kind, track, location, segment));
          }
          return target;
        };
    Resource media = segment.resource();
    if (media == null) {
      return new Segment(
          segment.startUs(), segment.durationUs(), null, null, null, segment.timing());
    }
    Segment.Init init = segment.init();
    if (init instanceof Segment.InitSegment own) {
      Segment.Key key = savedKey(own.key(), Kind.INIT_KEY, file);
      init = new Segment.InitSegment(Resource.of(file.apply(Kind.INIT, own.resource())), key);
    }
    Segment.Key key = savedKey(segment.key(), Kind.KEY, file);
    return new Segment(
        segment.startUs(),
        segment.durationUs(),
        Resource.of(file.apply(Kind.MEDIA, media)),
        init,
        key,
        segment.timing());
  }

  /** Returns what the manifest's licence server has given for the segments so far. */
  Map<String, String> licensedKeys() {
    return licensedKeys;
  }

  /** Saves a file that is a share of the whole download, unless it is there. */
  void fetch(Need need, double share) throws IOException {
    if (need.kind != Kind.MEDIA && live) {
      // Two tracks can share a key.
      run.exclusively(need.target, () -> fetchMissing(need, share));
    } else {
      fetchMissing(need, share);
    }
    Rendition rendition = need.track.rendition();
    if (need.kind == Kind.MEDIA
        && rendition.protection().licenseUri() != null
        && !run.bringsKeys()) {
      try (InputStream bytes = Files.newInputStream(run.folder.fileAt(need.target))) {
        licensedKeys.putAll(stream.keysOf(rendition, need.segment, bytes));
      }
    }
  }

  private void fetchMissing(Need need, double share) throws IOException {
    if (run.transfers.isSaved(need.target)) {
      return;
    }
    Rendition rendition = need.track.rendition();
    List<Rendition.Location> locations =
        new ArrayList<>(live ? List.of() : stream.locations(rendition));
    if (!locations.contains(need.location)) {
      locations.add(need.location);
    }
    LoadException first = null;
    for (Rendition.Location location : locations) {
      try {
        Segment segment =
            location.equals(need.location) ? need.segment : counterpart(need.segment, location);
        if (segment != null) {
          save(need, segment, share);
          if (first != null) {
            run.warn(first, "another host served it");
          }
          return;
        }
      } catch (StorageException e) {
        throw e;
      } catch (LoadException e) {
        run.cancellation.throwIfCancelled();
        stream.noteFailure(rendition, location);
        first = first == null ? e : first;
      }
    }
    LoadException failure = requireNonNull(first);
    if (failure.errorCode == ErrorCode.KEYS && run.bringsKeys()) {
      run.warn(failure, "give the key again to play the download");
    } else if (need.track.isText() && need.kind == Kind.MEDIA && !live && isGone(failure)) {
      run.warn(failure, "these subtitles are left out");
      run.transfers.save(new byte[0], need.target);
    } else {
      throw failure;
    }
  }

  /** Returns whether a server has said that it does not have a resource. */
  static boolean isGone(IOException failure) {
    return failure instanceof HttpStatusException http
        && (http.statusCode == 404 || http.statusCode == 410);
  }

  private void save(Need need, Segment segment, double share) throws IOException {
    Delivery delivery = segment.delivery();
    if (need.kind == Kind.KEY || need.kind == Kind.INIT_KEY) {
      Segment.Key key = need.kind == Kind.KEY ? segment.key() : initKey(segment);
      run.transfers.save(stream.key(requireNonNull(key)), need.target);
    } else if (need.kind == Kind.INIT) {
      Resource init = ((Segment.InitSegment) requireNonNull(segment.init())).resource();
      run.transfers.save(init, stream::request, need.target, share);
    } else if (delivery != null) {
      run.transfers.save(delivery, stream, need.target, share);
    } else {
      run.transfers.save(requireNonNull(segment.resource()), stream::request, need.target, share);
    }
  }

  /** Returns the segment of another location whose bytes can stand in for one's, or null. */
  private @Nullable Segment counterpart(Segment segment, Rendition.Location location)
      throws IOException {
    SegmentIndex index = stream.index(location);
    if (index.firstNumber() == index.endNumber()) {
      return null;
    }
    Segment other = index.get(index.numberAt(segment.startUs() + segment.durationUs() / 2));
    boolean same =
        other.resource() != null
            && Math.abs(other.startUs() - segment.startUs()) <= SAME_TIME_US
            && Math.abs(other.endUs() - segment.endUs()) <= SAME_TIME_US
            && (other.init() instanceof Segment.InitSegment)
                == (segment.init() instanceof Segment.InitSegment)
            && areSame(segment.key(), other.key())
            && areSame(initKey(segment), initKey(other));
    return same ? other : null;
  }

  private boolean areSame(Segment.@Nullable Key one, Segment.@Nullable Key other)
      throws IOException {
    if (one == null || other == null || one.equals(other)) {
      return Objects.equals(one, other);
    }
    return one.method() == other.method()
        && one.iv().equals(other.iv())
        && Arrays.equals(stream.key(one), stream.key(other));
  }

  private static Segment.@Nullable Key initKey(Segment segment) {
    return segment.init() instanceof Segment.InitSegment init ? init.key() : null;
  }

  private static Segment.@Nullable Key savedKey(
      Segment.@Nullable Key key, Kind kind, BiFunction<Kind, Resource, URI> file) {
    URI uri = key == null ? null : key.uri();
    return key == null || uri == null
        ? key
        : new Segment.Key(
            key.method(), file.apply(kind, Resource.of(uri)), key.iv(), key.systems());
  }
}
