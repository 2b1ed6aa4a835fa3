package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Excess;
import org.jspecify.annotations.Nullable;

/**
 * Holds a demuxer to the {@link Limits} while it reads, since FFmpeg has a whole sample, table or
 * attachment in memory before it says how large that is.
 */
final class ReadLimits {
  private enum Phase {
    HEADER,
    SAMPLE,
    /** A seek may read any number of samples, and keeps none. */
    SEEK
  }

  private final Source source;
  private final Limits limits;
  private final @Nullable Mp4Watch boxes;
  private Phase phase = Phase.HEADER;
  private long bulkBytes;

  ReadLimits(Source source) {
    this.source = source;
    limits = source.limits();
    boxes = source.container() == Container.MP4 ? new Mp4Watch(source.bytes(), limits) : null;
  }

  void beginSample() {
    phase = Phase.SAMPLE;
    bulkBytes = 0;
  }

  void beginSeek() {
    phase = Phase.SEEK;
  }

  /**
   * Looks at bytes before FFmpeg gets them.
   *
   * @param bulkLeft if they go straight into a large block, how much of that is still to fill; else
   *     0
   */
  void see(long position, byte[] data, int count, long bulkLeft) throws LoadException {
    if (bulkLeft > 0) {
      long length = source.bytes().length();
      checkBulk(bulkBytes + (length < 0 ? bulkLeft : Math.min(bulkLeft, length - position)));
      bulkBytes += count;
    }
    if (boxes != null) {
      boxes.see(position, data, count);
    }
  }

  void checkSample(int size) throws LoadException {
    if (size > limits.maxSampleBytes) {
      refuse(Excess.ofSample(limits, "a sample of " + size + " bytes", size));
    }
  }

  void checkIndex(long samples) throws LoadException {
    if (boxes != null) {
      boxes.checkIndexed(samples);
    }
  }

  private void checkBulk(long bytes) throws LoadException {
    if (phase == Phase.HEADER && source.container() == Container.MATROSKA) {
      // Its attachments are the fonts of its subtitles.
      refuse(
          Excess.of(
              "the header with its attachments",
              bytes,
              (long) limits.maxManifestBytes + limits.maxSubtitleBytes,
              "bytes (maxManifestBytes plus maxSubtitleBytes)"));
    } else if (phase == Phase.HEADER) {
      refuse(Excess.ofHeader(limits, "the header with its tags", bytes));
    } else if (phase == Phase.SAMPLE
        && bytes > 2L * Math.max(limits.maxSampleBytes, Limits.DEFAULT.maxSampleBytes)) {
      // One call may read several samples, so this is coarse. The exact check comes after it.
      refuse(Excess.ofSample(limits, "a sample", bytes));
    }
  }

  private void refuse(@Nullable String excess) throws LoadException {
    if (excess != null) {
      throw source.bytes().error(ErrorCode.LIMIT, excess);
    }
  }
}
