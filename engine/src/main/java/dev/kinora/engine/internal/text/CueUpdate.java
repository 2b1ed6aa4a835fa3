package dev.kinora.engine.internal.text;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.CueIndex;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Footprint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What one text sample does to a track's cues. It can be worked out on one thread and applied on
 * another.
 */
public final class CueUpdate {
  /** A time in an index. */
  private static final int BYTES_PER_CLEARING = 64;

  /** A cue to add or, without one, a time at which to clear. */
  private record Change(long timeUs, @Nullable TimedCue added) {}

  public final List<String> warnings = new ArrayList<>();

  private final List<Change> changes = new ArrayList<>();
  private long shiftUs;

  private CueUpdate() {}

  /** Decodes a sample. */
  public CueUpdate(CueDecoder decoder, SampleInfo info, ByteBuffer data) {
    decoder.decode(data, info.timeUs(), info.durationUs(), new Recorder());
  }

  public static CueUpdate adding(TimedCue cue) {
    CueUpdate update = new CueUpdate();
    update.changes.add(new Change(cue.startUs(), cue));
    return update;
  }

  /** Moves this update in time, and returns it. */
  public CueUpdate shiftedBy(long offsetUs) {
    shiftUs += offsetUs;
    return this;
  }

  public void applyTo(CueIndex index) {
    for (Change change : changes) {
      if (change.added == null) {
        index.clearAt(change.timeUs + shiftUs);
      } else {
        index.add(change.added.shiftedBy(shiftUs));
      }
    }
  }

  /** Passes on the start of each cue that it adds, and the end if there is one. */
  public void forEachTime(LongConsumer timesUs) {
    for (Change change : changes) {
      if (change.added != null) {
        timesUs.accept(change.timeUs + shiftUs);
        if (change.added.endUs() != TimedCue.OPEN) {
          timesUs.accept(change.added.endUs() + shiftUs);
        }
      }
    }
  }

  /** Returns about how much memory its cues take. */
  public long sizeBytes() {
    long bytes = 0;
    for (Change change : changes) {
      bytes += change.added == null ? BYTES_PER_CLEARING : Footprint.withImages(change.added.cue());
    }
    return bytes;
  }

  private final class Recorder implements CueDecoder.Output {
    @Override
    public void add(TimedCue cue) {
      changes.add(new Change(cue.startUs(), cue));
    }

    @Override
    public void clearAt(long timeUs) {
      changes.add(new Change(timeUs, null));
    }

    @Override
    public void warn(String reason) {
      warnings.add(reason);
    }
  }
}
