package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.metadata.Id3Decoder;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts timed metadata into one sample for each ID3 tag. */
final class Id3Stream implements ElementaryStream {
  static final Format FORMAT = new Format.Builder(TrackType.METADATA, MetadataDecoders.ID3).build();

  private final Track track;
  private final ProgramTime time;
  private final ByteQueue bytes = new ByteQueue();
  private long timeUs = Times.UNSET;

  /** The stamp of a packet that has begun, until its first bytes come. */
  private @Nullable Stamp fresh;

  Id3Stream(Track track, ProgramTime time) {
    this.track = track;
    this.time = time;
  }

  @Override
  public void startPacket(@Nullable Stamp stamp) {
    fresh = stamp;
    if (stamp == null && bytes.size() == 0) {
      timeUs = time.nowUs();
    }
  }

  @Override
  public void append(ByteBuffer data, Reading reading) throws IOException {
    // A long tag goes on in packets without a stamp, or with the same one.
    if (fresh != null && (fresh.timeUs() != timeUs || Id3Decoder.tagLength(data) > 0)) {
      bytes.clear();
      timeUs = fresh.timeUs();
    }
    fresh = null;
    bytes.add(data);
    while (bytes.size() >= Id3Decoder.HEADER_BYTES) {
      int length = Id3Decoder.tagLength(bytes.view());
      if (length > bytes.size()) {
        reading.checkSampleSize(bytes.size());
        return;
      }
      ByteBuffer tag = bytes.take(Math.max(1, length));
      if (length > 0 && timeUs != Times.UNSET) {
        reading.checkTagSize(tag);
        track.write(FORMAT, new SampleInfo(timeUs, timeUs, 0, true, null), tag, reading);
      }
    }
  }

  @Override
  public long heldBytes() {
    return bytes.size();
  }

  @Override
  public void endSegment(boolean midPacket, Reading reading) {}
}
