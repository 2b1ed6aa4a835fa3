package dev.kinora.offline.internal.cache;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Reuse;
import dev.kinora.data.Uris;
import dev.kinora.io.internal.Failures;
import dev.kinora.offline.CacheKeys;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides, for each request, whether what is stored may answer it. */
public final class CachingSource implements DataSource {
  private static final int REMEMBERED_EDITIONS = 1024;

  private final DataSource upstream;
  private final SpanStore store;
  private final CacheKeys keys;
  private final Clock clock;

  /** The editions that were last read from the store, of which a reader may still hold a part. */
  private final Set<Long> handedOut = new LinkedHashSet<>();

  public CachingSource(DataSource upstream, SpanStore store, CacheKeys keys, Clock clock) {
    this.upstream = upstream;
    this.store = store;
    this.keys = keys;
    this.clock = clock;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    if (spec.reuse() == Reuse.NEVER || spec.hasBody() || Uris.isLocal(spec.uri)) {
      return upstream.open(spec, cancellation);
    }
    cancellation.throwIfCancelled();
    Request request = new Request(spec, new Seal(keys.keyOf(spec)), cancellation);
    Entry known = store.find(request.seal).orElse(null);
    if (known == null || spec.position > known.length()) {
      return request.fetch(known);
    }
    long end = known.endOf(spec);
    long storedUntil = store.storedUntil(known, spec.position, end);
    if (storedUntil == end && clock.currentTimeMillis() < known.expiresMs()) {
      return request.fromStore(known);
    } else if (storedUntil == spec.position || !known.isIdentifiable()) {
      return request.fetch(known);
    }
    // A change must be found now: at the first hole, old bytes would have been handed out.
    Entry confirmed = request.confirm(known);
    return confirmed == null ? request.fetch(known) : request.fromStore(confirmed);
  }

  private synchronized void noteHandedOut(Entry entry) {
    handedOut.remove(entry.edition());
    handedOut.add(entry.edition());
    if (handedOut.size() > REMEMBERED_EDITIONS) {
      handedOut.remove(handedOut.iterator().next());
    }
  }

  private synchronized boolean forgetHandedOut(Entry entry) {
    return handedOut.remove(entry.edition());
  }

  /** One call of {@link #open}, and the later requests for the holes in its range. */
  private final class Request implements CachedStream.Holes {
    final Seal seal;
    private final DataSpec spec;
    private final Cancellation cancellation;

    Request(DataSpec spec, Seal seal, Cancellation cancellation) {
      this.spec = spec;
      this.seal = seal;
      this.cancellation = cancellation;
    }

    DataStream fromStore(Entry entry) {
      noteHandedOut(entry);
      return new CachedStream(spec, entry, store, this, null, cancellation);
    }

    /** Starts with the server's answer, and goes over to the store where that has the rest. */
    DataStream fetch(@Nullable Entry known) throws IOException {
      DataStream answer = upstream.open(spec, cancellation);
      Entry entry = describe(answer);
      if (known != null && entry.matches(known)) {
        entry = entry.continuing(known);
      } else if (known != null) {
        store.remove(known);
        // One who starts in the middle may have the old version's header or index.
        if (forgetHandedOut(known) && spec.position > 0 && known.isIdentifiable()) {
          throw changed(answer);
        }
      }
      if (!Freshness.allowsKeeping(answer)) {
        return answer;
      }
      long end = entry.endOf(spec);
      long holeEnd = store.holeUntil(entry, spec.position, end);
      return new CachedStream(
          spec, entry, store, this, filling(answer, entry, spec.position, holeEnd), cancellation);
    }

    /** Asks for one byte, and returns the entry with a new lifetime if its version still holds. */
    @Nullable Entry confirm(Entry known) throws IOException {
      try (DataStream answer = upstream.open(spec.withRange(0, 1), cancellation)) {
        // Read to its end, the answer leaves its connection fit for the next request.
        answer.read(new byte[1], 0, 1);
        Entry entry = describe(answer).continuing(known);
        if (!entry.matches(known) || !Freshness.allowsKeeping(answer)) {
          return null;
        }
        store.renew(seal, entry);
        return entry;
      }
    }

    @Override
    public Fill open(Entry entry, long position, long end) throws IOException {
      DataStream answer = upstream.open(spec.withRange(position, end - position), cancellation);
      if (describe(answer).matches(entry)) {
        return filling(answer, entry, position, end);
      }
      store.remove(entry);
      throw changed(answer);
    }

    private Fill filling(DataStream answer, Entry entry, long position, long end) {
      return new Fill(
          answer,
          position,
          end,
          spec::reuse,
          (start, bytes) -> {
            if (Freshness.allowsKeeping(answer)) {
              store.put(seal, entry, start, bytes);
            }
          });
    }

    private Entry describe(DataStream answer) {
      return Entry.of(spec, answer, clock.currentTimeMillis());
    }

    private LoadException changed(DataStream answer) {
      Failures.closeQuietly(answer);
      return new LoadException(ErrorCode.IO, spec.uri, "changed while it was being read");
    }
  }
}
