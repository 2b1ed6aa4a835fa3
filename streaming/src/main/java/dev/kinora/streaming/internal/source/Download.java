package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.streaming.internal.BandwidthMeter;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The bytes of one media segment as they arrive, measured for the bandwidth estimate. */
final class Download implements SegmentInput.Source, Closeable {
  /** A segment that falls this far behind the encoder's pace is held up by the link. */
  private static final long LAG_US = 300_000;

  private final Session session;
  private final Pieces pieces;
  private final long startUs;
  private final AtomicLong loadedBytes = new AtomicLong();

  /** One of these two measures it. */
  private final BandwidthMeter.@Nullable Transfer transfer;

  private final BurstMeasure bursts = new BurstMeasure();
  private volatile long firstBytesAtUs = Times.UNSET;
  private @Nullable DataStream stream;
  private long expectedBytes = DataSpec.LENGTH_UNSET;

  private Download(Session session, Segment segment, Pieces pieces) {
    this.session = session;
    this.pieces = pieces;
    startUs = session.context.clock().nowUs();
    transfer = segment.isPaced() ? null : session.config.meter().begin();
  }

  static Download start(
      Session session, Segment segment, Map<String, Object> cmcdFields, Cancellation cancellation)
      throws IOException {
    Download download =
        new Download(session, segment, new Pieces(session, segment, cmcdFields, cancellation));
    try {
      download.connect(segment);
      return download;
    } catch (IOException | RuntimeException e) {
      download.close();
      throw e;
    }
  }

  private void connect(Segment segment) throws IOException {
    pieces.requestListed();
    stream = pieces.next();
    if (transfer != null) {
      // A delivery may have waited for the segment to be made.
      transfer.connected(segment.delivery() == null);
    }
    Resource resource = requireNonNull(segment.resource());
    boolean rangeIsOpen =
        resource.length() == DataSpec.LENGTH_UNSET
            && stream != null
            && stream.resourceLength() != DataSpec.LENGTH_UNSET;
    expectedBytes =
        rangeIsOpen
            ? requireNonNull(stream).resourceLength() - resource.offset()
            : resource.length();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (stream != null) {
      long beforeUs = session.context.clock().nowUs();
      int count = stream.read(buffer, offset, length);
      if (count >= 0) {
        if (loadedBytes.getAndAdd(count) == 0) {
          firstBytesAtUs = session.context.clock().nowUs();
        }
        if (!Pieces.showsLink(stream)) {
          return count;
        }
        if (transfer != null) {
          transfer.received(count);
        } else {
          bursts.add(buffer, offset, count, session.context.clock().nowUs() - beforeUs);
        }
        return count;
      }
      stream.close();
      stream = null;
      stream = pieces.next();
      bursts.beginPiece();
    }
    return -1;
  }

  /**
   * Returns whether its progress says anything about the link. At the encoder's pace it does not.
   *
   * @param mediaUs how much media it has brought
   */
  boolean showsLink(long mediaUs) {
    long sinceUs = firstBytesAtUs;
    return transfer != null
        || (sinceUs != Times.UNSET
            && session.context.clock().nowUs() - sinceUs > Math.max(0, mediaUs) + LAG_US);
  }

  /** Keeps a wait for room in the buffer out of the estimate. */
  void setPaused(boolean paused) {
    if (transfer != null && paused) {
      transfer.pause();
    } else if (transfer != null) {
      transfer.resume();
    }
  }

  /**
   * Describes the download for the bitrate rule, with a guess at its size for when that is not
   * known.
   */
  BitrateRule.Download progress(long nowUs, long guessedBytes) {
    long loaded = loadedBytes.get();
    return new BitrateRule.Download(
        nowUs - startUs,
        loaded,
        Math.max(loaded, expectedBytes == DataSpec.LENGTH_UNSET ? guessedBytes : expectedBytes));
  }

  @Override
  public void close() throws IOException {
    pieces.abandon();
    if (transfer == null) {
      bursts.report(session.config.meter());
    } else {
      transfer.end();
    }
    if (stream != null) {
      stream.close();
    }
  }
}
