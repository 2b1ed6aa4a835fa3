package dev.kinora.engine.internal.source;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.data.DataSpec;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.engine.internal.input.DataSourceInput;
import dev.kinora.internal.RetryAfter;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a broadcast over one connection after another, each with an extractor of its own.
 *
 * <p>A radio station says by its headers that it is one. A transport stream of unknown length may
 * just as well be a file, and only asking again tells: a file starts with the same timestamp as
 * before. It then ends if it was complete, and else goes on from where it was cut.
 */
final class ReconnectingExtractor implements Extractor {
  /** Long enough to notice the end of an outage of 30 s. */
  private static final long GIVE_UP_US = 40_000_000;

  private static final long FIRST_DELAY_US = 250_000;
  private static final long MAX_DELAY_US = 2_000_000;

  /** A connection that brings less new media than this has not ended an outage. */
  private static final long RECOVERED_US = 500_000;

  /** The most that a server is taken to send again, to fill a new client's buffer. */
  private static final long MAX_BURST_US = 30_000_000;

  private final DataSourceInput input;
  private final Extractor.Factory extractors;
  private final Clock clock;
  private final ContainerInfo info;
  private final Seam seam;
  private final long openedAtUs;

  private Extractor current;
  private boolean knownToBeLive;
  private boolean inOutage;

  /** When the outage began, were it not for the time in which nothing was asked for. */
  private long outageSinceUs;

  private long idleSinceUs;
  private long endAtOutageUs;
  private long delayUs;

  private ReconnectingExtractor(
      Extractor first,
      DataSourceInput input,
      Extractor.Factory extractors,
      Clock clock,
      long openedAtUs) {
    this.input = input;
    this.extractors = extractors;
    this.clock = clock;
    this.openedAtUs = openedAtUs;
    current = first;
    ContainerInfo own = first.info();
    info = new ContainerInfo(own.name(), own.tracks(), Times.UNSET, false, own.metadata());
    seam = new Seam(own.tracks());
    knownToBeLive = IcyTrack.isStation(input.headers());
  }

  /** Opens a connected input, with a plain extractor unless it may be a broadcast. */
  static Extractor open(DataSourceInput input, Extractor.Factory extractors, Clock clock)
      throws IOException {
    if (input.isLocal() || input.isSeekable() || input.length() != DataSpec.LENGTH_UNSET) {
      return extractors.open(input);
    }
    long nowUs = clock.nowUs();
    Extractor first = openDespiteCut(input, extractors);
    if (IcyTrack.isStation(input.headers()) || first.broadcastTimeUs() != Times.UNSET) {
      return new ReconnectingExtractor(first, input, extractors, clock, nowUs);
    }
    try {
      input.throwHeldFailure();
      return first;
    } catch (IOException e) {
      first.close();
      throw e;
    }
  }

  /**
   * An extractor may read for seconds to describe the tracks, and a cut then must not lose them.
   */
  private static Extractor openDespiteCut(DataSourceInput input, Extractor.Factory extractors)
      throws IOException {
    input.holdBackFailure(true);
    try {
      return extractors.open(input);
    } catch (IOException e) {
      input.throwHeldFailure();
      throw e;
    } finally {
      input.holdBackFailure(false);
    }
  }

  @Override
  public ContainerInfo info() {
    return info;
  }

  @Override
  public boolean read(SampleOutput output) throws IOException {
    outageSinceUs += clock.nowUs() - idleSinceUs;
    boolean more = readOrReconnect(output);
    idleSinceUs = clock.nowUs();
    inOutage &= seam.endUs() - endAtOutageUs < RECOVERED_US;
    if (more && inOutage && idleSinceUs - outageSinceUs > 2 * GIVE_UP_US) {
      throw lost(null);
    }
    return more;
  }

  private boolean readOrReconnect(SampleOutput output) throws IOException {
    boolean more;
    try {
      more = current.read(seam.into(output));
      if (!more) {
        input.throwHeldFailure();
      }
    } catch (IOException e) {
      return reconnect(e);
    }
    // A response that has kept the promise of its length is a file, whatever else it says.
    return more || (!input.headers().containsKey("content-length") && reconnect(null));
  }

  @Override
  public void seek(long timeUs, Set<Integer> tracks) throws IOException {
    throw new LoadException(ErrorCode.UNSUPPORTED, input.uri(), "the source cannot seek");
  }

  @Override
  public void close() {
    current.close();
  }

  /**
   * Replaces the connection, and returns false if the content turns out to be over.
   *
   * @param cut what broke the last one, or null if the server ended it in good order
   */
  private boolean reconnect(@Nullable IOException cut) throws IOException {
    if (cut instanceof LoadException known && known.errorCode == ErrorCode.LIMIT) {
      throw known;
    }
    if (!inOutage) {
      inOutage = true;
      outageSinceUs = clock.nowUs();
      endAtOutageUs = seam.endUs();
      delayUs = 0;
    }
    boolean mayBeOver = cut == null && !knownToBeLive;
    boolean cameInRealTime = outageSinceUs - openedAtUs >= seam.endUs() / 2;
    IOException failure = cut;
    while (clock.nowUs() - outageSinceUs < GIVE_UP_US) {
      backOff(failure);
      try {
        input.reconnect();
        return takeOver(openDespiteCut(input, extractors), mayBeOver);
      } catch (IOException e) {
        failure = e;
        if (mayBeOver && !cameInRealTime && !isServerFault(e)) {
          return false;
        }
      }
    }
    // A server that has gone, or no longer has the resource, may just have sent all that there was.
    if (mayBeOver && !(cameInRealTime && isServerFault(failure))) {
      return false;
    }
    throw lost(failure);
  }

  private boolean takeOver(Extractor next, boolean mayBeOver) throws LoadException {
    List<Format> tracks = next.info().tracks();
    boolean timed =
        next.broadcastTimeUs() != Times.UNSET && current.broadcastTimeUs() != Times.UNSET;
    long startUs = timed ? next.broadcastTimeUs() - current.broadcastTimeUs() : -1;
    boolean isFile = startUs == 0 && !knownToBeLive;
    if (isFile && mayBeOver) {
      next.close();
      return false;
    }
    if (!seam.fits(tracks)) {
      next.close();
      throw new LoadException(ErrorCode.PARSING, input.uri(), "it now has other tracks");
    }
    long repeatedUs = seam.connectionEndUs() - startUs;
    if (isFile || (startUs >= 0 && repeatedUs >= 0 && repeatedUs <= MAX_BURST_US)) {
      seam.overlap(tracks, startUs);
    } else {
      seam.append(tracks);
    }
    knownToBeLive = !isFile;
    current.close();
    current = next;
    return true;
  }

  private static boolean isServerFault(@Nullable IOException failure) {
    return failure instanceof HttpStatusException http && http.statusCode >= 500;
  }

  private void backOff(@Nullable IOException failure) throws InterruptedIOException {
    input.close();
    input.throwIfCancelled();
    try {
      clock.sleep(Math.max(delayUs, RetryAfter.waitUs(failure, clock)));
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
    delayUs = Math.min(MAX_DELAY_US, Math.max(FIRST_DELAY_US, 2 * delayUs));
  }

  private LoadException lost(@Nullable IOException last) {
    String prefix = Uris.describe(input.uri()) + ": ";
    String reason =
        last == null
            ? "the server sends nothing new"
            : LoadException.from(last, input.uri()).getMessage().replace(prefix, "");
    return new LoadException(
        ErrorCode.IO,
        input.uri(),
        "the stream broke off and was not back within " + GIVE_UP_US / 1_000_000 + " s: " + reason,
        last);
  }
}
