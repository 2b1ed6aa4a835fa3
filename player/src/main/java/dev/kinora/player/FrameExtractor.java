package dev.kinora.player;

import static dev.kinora.internal.Checks.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.Tracks;
import dev.kinora.VideoSize;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.internal.Excess;
import dev.kinora.internal.Unforeseen;
import dev.kinora.player.internal.frames.FrameSearch;
import dev.kinora.text.Cue;
import dev.kinora.time.Times;
import java.nio.IntBuffer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes single pictures out of a file or a stream, without a display or a sound device. {@link
 * Kinora.Builder#buildFrameExtractor} makes one.
 *
 * <pre>{@code
 * try (FrameExtractor frames = Kinora.builder().buildFrameExtractor(item)) {
 *   RgbImage poster = frames.getKeyframe(Duration.ofSeconds(30), new Size(640, 360));
 * }
 * }</pre>
 *
 * <p>The item is opened when first needed. Calls block, and take turns. An interrupt, or {@link
 * #close} on another thread, ends one with a {@link CancellationException}.
 */
public final class FrameExtractor implements AutoCloseable {
  private final Queue<PlaybackException> warnings = new ConcurrentLinkedQueue<>();
  private final FrameSearch search;
  private final Limits limits;
  private VideoSize videoSize = VideoSize.UNKNOWN;

  FrameExtractor(MediaItem item, Kinora.Builder parts, MediaSource.Factory sources, Limits limits) {
    this.limits = limits;
    search = new FrameSearch(item, parts, sources, warnings::add);
  }

  /** Sets how the video track, its rendition and the text track are chosen. */
  public synchronized void setTrackSelectionParameters(TrackSelectionParameters parameters) {
    search.choose(parameters);
  }

  /** Sets how much later than their times {@link #getCues} finds cues; negative for earlier. */
  public synchronized void setSubtitleDelayMs(long delayMs) {
    search.setSubtitleDelayMs(delayMs);
  }

  /** Returns the item's tracks, and which of them pictures and cues are taken from. */
  public synchronized Tracks getTracks() throws PlaybackException {
    return search.open().currentTracks;
  }

  /** Returns the item's length, or null if it is not known. */
  public synchronized @Nullable Duration getDuration() throws PlaybackException {
    long durationUs = requireNonNull(search.open().getCurrentWindow()).durationUs;
    return durationUs == Times.UNSET ? null : Duration.of(durationUs, ChronoUnit.MICROS);
  }

  /**
   * Returns the picture that is due at a position. In input that cannot seek, positions must not
   * fall.
   *
   * @param box the picture is made as large as fits in it; {@link Size#UNKNOWN} for its own size
   * @throws PlaybackException if the item cannot be read, has no video, or ends before the position
   */
  public synchronized RgbImage getFrame(Duration position, Size box) throws PlaybackException {
    checkBox(box);
    return toImage(search.exact(toUs(position)), box);
  }

  /**
   * Like {@link #getFrame}, but returns the keyframe nearest to the position, and decodes no other
   * picture. It returns the exact frame if the input cannot seek, or no keyframe can stand alone.
   */
  public synchronized RgbImage getKeyframe(Duration position, Size box) throws PlaybackException {
    checkBox(box);
    return toImage(search.keyframe(toUs(position)), box);
  }

  /** Returns the size and pixel shape that the last picture had before it was scaled. */
  public synchronized VideoSize getVideoSize() {
    return videoSize;
  }

  /** Returns the subtitles at a position. If the input cannot seek, get the picture there first. */
  public synchronized List<Cue> getCues(Duration position) throws PlaybackException {
    return search.cuesAt(toUs(position));
  }

  /** Returns what has been passed over since the last call, such as a broken subtitle file. */
  public synchronized List<PlaybackException> takeWarnings() {
    return Stream.generate(warnings::poll).takeWhile(Objects::nonNull).toList();
  }

  /** Ends the extractor's threads and frees its memory. Any thread may call it, at any time. */
  @Override
  public void close() {
    search.cancel();
    synchronized (this) {
      search.discardFrames();
    }
  }

  private void checkBox(Size box) {
    checkArgument(
        box.equals(Size.UNKNOWN) || Math.min(box.width(), box.height()) > 0,
        "The box must have a positive size",
        box);
  }

  private static long toUs(Duration position) {
    checkArgument(!position.isNegative(), "The position must not be negative", position);
    return Math.min(TimeUnit.MICROSECONDS.convert(position), Times.MAX_US);
  }

  private RgbImage toImage(FrameSearch.Shown shown, Size box) throws PlaybackException {
    videoSize = shown.frame().videoSize();
    Size own = videoSize.getDisplaySize();
    Size size = box.equals(Size.UNKNOWN) ? own : own.fitInside(box);
    String violation = Excess.ofPicture(limits, size.width(), size.height());
    if (violation != null) {
      throw new PlaybackException(ErrorCode.LIMIT, violation);
    }
    long bytes = (long) size.width() * size.height() * Integer.BYTES;
    // The image makes a copy.
    if (bytes > Runtime.getRuntime().maxMemory() / 3) {
      throw new PlaybackException(
          ErrorCode.LIMIT,
          "a picture of %dx%d would take most of the heap".formatted(size.width(), size.height()));
    }
    int[] pixels = new int[size.width() * size.height()];
    try {
      shown.frame().readRgb(IntBuffer.wrap(pixels), size.width(), size.height());
    } catch (UnsupportedOperationException e) {
      throw new PlaybackException(ErrorCode.UNSUPPORTED, Unforeseen.reason(e), e);
    }
    return new RgbImage(size.width(), size.height(), pixels, shown.positionUs());
  }
}
