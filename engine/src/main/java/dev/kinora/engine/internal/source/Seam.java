package dev.kinora.engine.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the samples of one connection after another into tracks whose times run on. */
final class Seam implements SampleOutput {
  private final List<Format> formats;
  private final long[] newestDecodeTimesUs;
  private final boolean[] awaitsKeyframe;
  private @Nullable SampleOutput output;
  private List<Format> unannounced = List.of();
  private long offsetUs;
  private long endUs;

  /** For each track, the last decoding time that the present connection sends again, if any. */
  private long @Nullable [] repeatedUntilUs;

  Seam(List<Format> tracks) {
    formats = new ArrayList<>(tracks);
    newestDecodeTimesUs = new long[tracks.size()];
    awaitsKeyframe = new boolean[tracks.size()];
    Arrays.fill(newestDecodeTimesUs, Long.MIN_VALUE);
  }

  /** Returns how far pictures and sound have come. */
  long endUs() {
    return endUs;
  }

  /** Returns how far they have come in the times of the present connection. */
  long connectionEndUs() {
    return endUs - offsetUs;
  }

  boolean fits(List<Format> tracks) {
    return types(tracks).equals(types(formats));
  }

  /** Puts a new connection's samples after all the others. */
  void append(List<Format> tracks) {
    begin(tracks, endUs, false);
  }

  /** Takes a connection that starts a time into the last one, and leaves out what it repeats. */
  void overlap(List<Format> tracks, long startUs) {
    begin(tracks, offsetUs + startUs, true);
  }

  /** Returns this, passing on to an output. */
  SampleOutput into(SampleOutput target) {
    output = target;
    for (int track = 0; track < unannounced.size(); track++) {
      format(track, unannounced.get(track));
    }
    unannounced = List.of();
    return this;
  }

  @Override
  public void format(int track, Format format) {
    if (!format.equals(formats.set(track, format))) {
      requireNonNull(output).format(track, format);
    }
  }

  @Override
  public void sample(int track, SampleInfo info, ByteBuffer data) {
    long decodeTimeUs = info.decodeTimeUs() + offsetUs;
    // Times are rounded anew on each connection, so a sample is known by more than its very start.
    if (repeatedUntilUs != null && decodeTimeUs - info.durationUs() / 2 <= repeatedUntilUs[track]) {
      awaitsKeyframe[track] = false;
      return;
    }
    if (awaitsKeyframe[track] && !info.keyframe()) {
      return;
    }
    awaitsKeyframe[track] = false;
    SampleInfo moved =
        new SampleInfo(
            info.timeUs() + offsetUs,
            decodeTimeUs,
            info.durationUs(),
            info.keyframe(),
            info.customData());
    newestDecodeTimesUs[track] = decodeTimeUs;
    if (formats.get(track).type.isContinuous()) {
      endUs = Math.max(endUs, moved.endTimeUs());
    }
    requireNonNull(output).sample(track, moved, data);
  }

  @Override
  public void warning(String reason) {
    requireNonNull(output).warning(reason);
  }

  private void begin(List<Format> tracks, long newOffsetUs, boolean overlapping) {
    unannounced = tracks;
    offsetUs = newOffsetUs;
    repeatedUntilUs = overlapping ? newestDecodeTimesUs.clone() : null;
    Arrays.fill(awaitsKeyframe, true);
  }

  private static List<TrackType> types(List<Format> tracks) {
    return tracks.stream().map(format -> format.type).toList();
  }
}
