package dev.kinora.engine.internal.text;

import dev.kinora.Format;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.source.Sample;
import dev.kinora.text.Cue;
import dev.kinora.text.CueIndex;
import dev.kinora.text.TimedCue;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A whole text track that is already cues, or fetches and parses them by itself. A source hands it
 * to the renderer as the {@link SampleInfo#customData} of the track's only sample. Times are those
 * of samples.
 */
public interface CueProvider {
  /**
   * The cues that are shown at a time.
   *
   * @param sinceUs when they last may have changed
   * @param untilUs when they next may change, or {@link TimedCue#OPEN}
   */
  record Shown(List<Cue> cues, long sinceUs, long untilUs) {
    /** As many as a painter draws. Each round of playback goes through them. */
    private static final int MAX_CUES = 10_000;

    /** Looks a time up in an index whose own times are earlier by an offset. */
    public static Shown in(CueIndex index, long timeUs, long offsetUs) {
      long ownUs = timeUs - offsetUs;
      long untilUs = index.nextChangeUs(ownUs);
      return new Shown(
          index.at(ownUs, MAX_CUES).stream().map(cue -> cue.shiftedBy(offsetUs)).toList(),
          index.lastChangeUs(ownUs) + offsetUs,
          untilUs == TimedCue.OPEN ? untilUs : untilUs + offsetUs);
    }
  }

  /**
   * Answers from what it has, without blocking, and takes the time as the one around which to load.
   * It wakes the playback thread when it has more.
   */
  Shown at(long timeUs);

  /** One that fetches its cues as they are needed. */
  interface Fetching extends CueProvider {
    /** Loads the whole track on the calling thread, and passes on every cue. */
    void readAll(Consumer<TimedCue> output) throws IOException;
  }

  /** Makes a sample that stands for a provider, and is due at any position. */
  static void fill(Sample target, Format format, CueProvider provider) {
    target.reset(format, new SampleInfo(-Times.MAX_US, -Times.MAX_US, 0, true, provider), 0);
  }
}
