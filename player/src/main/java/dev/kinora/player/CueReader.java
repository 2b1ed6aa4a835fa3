package dev.kinora.player;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.internal.text.MediaCues;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.engine.internal.text.SubtitleFile;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.ffmpeg.FfmpegTextRenderer;
import dev.kinora.text.TimedCue;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the cues of a subtitle file, or of a text track of any media, without playing it.
 * {@link Kinora.Builder#buildCueReader} makes one. Any number of threads may use it.
 */
public final class CueReader {
  /** Takes what is read, on the calling thread. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Takes a cue. They come roughly in order of their ends, so that a film's bitmaps need not all
     * be in memory.
     */
    void onCue(TimedCue cue);

    /** Hears of something that was passed over. */
    default void onWarning(PlaybackException warning) {}
  }

  private final DataSource data;
  private final MediaSource.Factory sources;
  private final Limits limits;
  private final @Nullable Charset charset;

  CueReader(
      DataSource data, MediaSource.Factory sources, Limits limits, @Nullable Charset charset) {
    this.data = data;
    this.sources = sources;
    this.limits = limits;
    this.charset = charset;
  }

  /** Names the encoding of subtitle files that have no byte-order mark; null finds it out. */
  public CueReader withCharset(@Nullable Charset charset) {
    return new CueReader(data, sources, limits, charset);
  }

  /**
   * Reads a track to its end. This blocks, and an interrupt ends it. The item is opened more than
   * once, so it cannot be a pipe.
   *
   * @param track the place among the text tracks, from 0; a subtitle file has one
   */
  public void read(MediaItem item, int track, Listener listener) throws PlaybackException {
    checkArgument(track >= 0, "The track must not be negative", track);
    URI uri = item.localConfiguration.uri;
    MediaCues cues =
        new MediaCues(data, new FfmpegTextRenderer(limits), listener::onCue, listener::onWarning);
    SubtitleAccess access = SubtitleAccess.forItem(item, data, limits, new Cancellation());
    try {
      if (!SubtitleFile.recognises(access.loadStart(uri), charset)) {
        cues.read(item, sources, track);
      } else if (track == 0) {
        cues.read(
            SubtitleFile.load(
                new MediaItem.SubtitleConfiguration.Builder(uri).setCharset(charset).build(),
                access),
            uri);
      } else {
        throw new LoadException(ErrorCode.UNSUPPORTED, uri, "it has only 1 text track");
      }
    } catch (IOException e) {
      LoadException known = LoadException.from(e, uri);
      throw new PlaybackException(known.errorCode, known.getMessage(), known);
    } catch (DecoderException e) {
      throw new PlaybackException(
          e.errorCode,
          Uris.describe(uri) + ": the text track cannot be decoded: " + e.getMessage(),
          e);
    }
  }
}
