package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.ExtractorInput;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.Map;

/**
 * What is known of an input before a demuxer is opened on it.
 *
 * @param demuxer FFmpeg's name for the one to use
 * @param declaredEnd where the header says that the samples end, or {@link DataSpec#LENGTH_UNSET}
 * @param codecsByStream what to believe in place of FFmpeg's own choice of codec
 */
record Source(
    ContainerBytes bytes,
    Limits limits,
    String demuxer,
    Container container,
    long declaredEnd,
    Map<Integer, Integer> codecsByStream) {

  /** Writers miscount by a header or a last block, so that little proves nothing. */
  private static final long SLACK_BYTES = 1024;

  private static final long SLACK_US = 100_000;

  static Source examine(ExtractorInput input, Limits limits) throws IOException {
    ContainerBytes bytes = new ContainerBytes(input);
    Sniffer.Match match = Sniffer.identify(bytes, limits);
    Container container = match.container();
    long declaredEnd = DataSpec.LENGTH_UNSET;
    Map<Integer, Integer> codecsByStream = Map.of();
    if (container == Container.MATROSKA) {
      MatroskaHeader header = MatroskaHeader.read(bytes);
      declaredEnd = header.segmentEnd();
      codecsByStream = header.codecsByStream();
    } else if (container == Container.WAVE || container == Container.AVI) {
      declaredEnd = ChunkedHeader.samplesEnd(bytes);
    } else if (container == Container.MP4 && !bytes.isSeekable()) {
      Mp4Layout.checkIndexIsReachable(bytes);
    }
    return new Source(bytes, limits, match.demuxer(), container, declaredEnd, codecsByStream);
  }

  /**
   * Throws if there is firm evidence that the content, which has just ended, was cut short.
   *
   * @param durationUs the declared duration, or {@link Times#UNSET}
   * @param endTimeUs how far the samples went
   */
  void checkComplete(Demuxer ended, long durationUs, long endTimeUs) throws LoadException {
    long length = bytes.length();
    boolean timeIsMissing = durationUs == Times.UNSET || endTimeUs < durationUs - SLACK_US;
    long expected =
        switch (container) {
          // A fragment among the samples can also point past the end because it is damaged.
          case MP4 -> timeIsMissing || !ended.isFragmented() ? ended.indexedEnd() : 0;
          case WAVE, AVI -> declaredEnd - length > SLACK_BYTES ? declaredEnd : 0;
          // The segment includes the cues, and nothing is missed without those.
          case MATROSKA -> timeIsMissing ? declaredEnd : 0;
          default -> 0;
        };
    if (length != DataSpec.LENGTH_UNSET && expected > length) {
      throw bytes.error(
          ErrorCode.PARSING, "truncated after " + length + " of at least " + expected + " bytes");
    } else if (container == Container.FLAC && durationUs != Times.UNSET && timeIsMissing) {
      throw bytes.error(
          ErrorCode.PARSING,
          "truncated after %d of %d ms"
              .formatted(Times.usToMs(endTimeUs), Times.usToMs(durationUs)));
    }
  }
}
