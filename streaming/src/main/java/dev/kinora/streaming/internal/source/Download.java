package dev.kinora.streaming.internal.source;

import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.streaming.internal.BandwidthMeter;
import dev.kinora.streaming.internal.model.Resource;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** The bytes of one media segment as they arrive, measured for the bandwidth estimate. */
final class Download implements SegmentInput.Source, Closeable {
  private final BandwidthMeter.Transfer transfer;
  private final DataStream stream;
  private final long startUs;
  private final long expectedBytes;
  private final AtomicLong loadedBytes = new AtomicLong();

  private Download(
      BandwidthMeter.Transfer transfer, DataStream stream, Resource resource, long startUs) {
    this.transfer = transfer;
    this.stream = stream;
    this.startUs = startUs;
    boolean rangeIsOpen =
        resource.length() == DataSpec.LENGTH_UNSET
            && stream.resourceLength() != DataSpec.LENGTH_UNSET;
    expectedBytes = rangeIsOpen ? stream.resourceLength() - resource.offset() : resource.length();
  }

  static Download start(
      Session session, Resource resource, Map<String, Object> cmcdFields, Cancellation cancellation)
      throws IOException {
    long startUs = session.context.clock().nowUs();
    BandwidthMeter.Transfer transfer = session.config.meter().begin();
    try {
      DataStream stream = session.open(resource, cmcdFields, cancellation);
      transfer.connected();
      return new Download(transfer, stream, resource, startUs);
    } catch (IOException | RuntimeException e) {
      transfer.end();
      throw e;
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = stream.read(buffer, offset, length);
    if (count > 0) {
      transfer.received(count);
      loadedBytes.addAndGet(count);
    }
    return count;
  }

  /** Keeps a wait for room in the buffer out of the estimate. */
  void setPaused(boolean paused) {
    if (paused) {
      transfer.pause();
    } else {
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
    transfer.end();
    stream.close();
  }
}
