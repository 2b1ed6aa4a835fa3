package dev.kinora.ffmpeg.internal;

import dev.kinora.Format;
import dev.kinora.VideoFrame;
import java.util.ArrayDeque;
import java.util.Deque;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * Makes frames of decoded pictures, and gives each that is flagged as interlaced a second picture
 * to show. From the first such, frames come out one picture late, since the filter looks ahead.
 * What the filter cannot take is shown as it is.
 */
final class Deinterlacer {
  private record Waiting(FfmpegVideoFrame frame, boolean interlaced, Format format) {}

  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Deque<FfmpegVideoFrame> ready = new ArrayDeque<>();
  private @Nullable FieldFilter filter;

  /** What the filter was last opened for, even in vain. */
  private @Nullable String pictures;

  private boolean hasSeenFields;

  /** Returns whether a picture may be needed for the sake of the one after it. */
  boolean hasSeenFields() {
    return hasSeenFields;
  }

  /** Moves a picture out of the source. */
  void add(AVFrame source, long timeUs, Format format) {
    boolean interlaced = (source.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0;
    if (pictures != null && !pictures.equals(FieldFilter.describe(source))) {
      drain();
    }
    if (interlaced && pictures == null) {
      hasSeenFields = true;
      Natives.loadFilters();
      pictures = FieldFilter.describe(source);
      filter = FieldFilter.open(pictures);
    }
    if (filter != null && filter.send(source)) {
      waiting.add(new Waiting(FfmpegVideoFrame.take(source, timeUs, format), interlaced, format));
      collect(filter);
      return;
    }
    if (filter != null) {
      drain();
    }
    ready.add(FfmpegVideoFrame.take(source, timeUs, format));
  }

  @Nullable VideoFrame poll() {
    return ready.poll();
  }

  /** Makes every frame ready, and frees the filter. */
  void drain() {
    if (filter != null && !waiting.isEmpty()) {
      filter.sendEnd(waiting.getLast().frame.pixels());
      collect(filter);
    }
    closeFilter();
  }

  /** Frees everything. */
  void clear() {
    closeFilter();
    ready.forEach(VideoFrame::release);
    ready.clear();
  }

  private void closeFilter() {
    if (filter != null) {
      filter.close();
    }
    filter = null;
    pictures = null;
    waiting.forEach(left -> ready.add(left.frame));
    waiting.clear();
  }

  private void collect(FieldFilter from) {
    for (AVFrame whole = from.receive();
        whole != null && !waiting.isEmpty();
        whole = from.receive()) {
      Waiting next = waiting.remove();
      ready.add(next.frame);
      if (next.interlaced) {
        next.frame.showAs(FfmpegVideoFrame.take(whole, next.frame.timeUs(), next.format));
      }
    }
  }
}
