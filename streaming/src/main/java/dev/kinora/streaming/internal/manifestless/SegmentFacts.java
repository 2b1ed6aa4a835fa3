package dev.kinora.streaming.internal.manifestless;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.metadata.Metadata;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * What a whole media segment says of itself: the times that it covers, and its lines of metadata.
 */
record SegmentFacts(@Nullable Span span, SegmentNotes notes) {
  static SegmentFacts of(URI uri, byte[] bytes, TrackType type, Limits limits) throws IOException {
    SegmentInput input = SegmentInput.of(uri, bytes);
    SegmentContainer container = SegmentContainer.of(input);
    if (container == null) {
      throw input.malformed("the segment is not MP4 or WebM");
    }
    SegmentSetup setup =
        SegmentSetup.plain(
            limits,
            (keyId, systems) -> {
              throw input.error(
                  ErrorCode.UNSUPPORTED, "a manifestless stream may not be encrypted");
            });
    LongSummaryStatistics timesUs = new LongSummaryStatistics();
    List<Metadata.Entry> events = new ArrayList<>();
    SegmentOutput output =
        (ordinal, format, info, data) -> {
          if (format.type == type && ordinal == 0) {
            timesUs.accept(info.timeUs());
            timesUs.accept(info.endTimeUs());
          } else if (format.type == TrackType.METADATA) {
            events.addAll(MetadataDecoders.decode(format.sampleMimeType, data));
          }
        };
    SegmentExtractor extractor = container.newExtractor();
    while (extractor.read(input, setup, output)) {}
    return new SegmentFacts(
        timesUs.getCount() == 0 ? null : new Span(timesUs.getMin(), timesUs.getMax()),
        container == SegmentContainer.WEBM ? SegmentNotes.inWebm(bytes) : SegmentNotes.in(events));
  }
}
