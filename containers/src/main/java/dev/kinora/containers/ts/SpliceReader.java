package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.engine.internal.metadata.SpliceSection;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Makes a sample of each SCTE-35 section, due at its splice or else at once. */
final class SpliceReader implements PayloadReader {
  private static final Format FORMAT =
      new Format.Builder(TrackType.METADATA, MetadataDecoders.SCTE35).build();
  private static final int MAX_WAITING = 64;

  private final Track track;
  private final ProgramTime time;
  private final SectionReader sections = new SectionReader(this::onSection);

  /** Sections that came before the first timestamp. */
  private final Deque<SpliceSection> waiting = new ArrayDeque<>();

  SpliceReader(Track track, ProgramTime time) {
    this.track = track;
    this.time = time;
  }

  @Override
  public void read(ByteBuffer payload, boolean startsUnit, Reading reading) throws IOException {
    sections.read(payload, startsUnit, reading);
  }

  @Override
  public void onTimeKnown(Reading reading) throws IOException {
    while (!waiting.isEmpty()) {
      SpliceSection section = waiting.remove();
      long timestamp = section.timestamp();
      long timeUs = timestamp == Times.UNSET ? time.nowUs() : time.toUs(timestamp);
      SampleInfo info = new SampleInfo(timeUs, Math.min(timeUs, time.nowUs()), 0, true, null);
      track.write(FORMAT, info, ByteBuffer.wrap(section.info().section().toArray()), reading);
    }
  }

  private void onSection(ByteBuffer section, Reading reading) throws IOException {
    SpliceSection splice = SectionReader.isIntact(section) ? SpliceSection.parse(section) : null;
    if (splice != null && waiting.size() < MAX_WAITING) {
      waiting.add(splice);
    }
    if (time.nowUs() != Times.UNSET) {
      onTimeKnown(reading);
    }
  }
}
