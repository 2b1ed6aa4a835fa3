package dev.kinora.streaming;

import dev.kinora.Player;
import dev.kinora.data.Uris;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** What {@link Player#getCurrentManifest} returns for an adaptive stream. */
public final class StreamManifest {
  /** The kind of manifest. */
  public enum Protocol {
    /** MPEG-DASH. */
    DASH,
    /** HTTP Live Streaming. */
    HLS,
    /** Microsoft SmoothStreaming. */
    SMOOTH_STREAMING,
    /** No manifest, but {@link FormatStreams}. */
    MANIFESTLESS
  }

  /**
   * A small picture for a seek bar: a rectangle of a larger image, which the application loads.
   *
   * @param startUs the position in the item from which it applies
   */
  public record Thumbnail(
      URI uri, int x, int y, int width, int height, long startUs, long durationUs) {
    /** Leaves out the URL's password and query. */
    @Override
    public String toString() {
      return width
          + "x"
          + height
          + " at "
          + x
          + ","
          + y
          + " of "
          + Uris.describe(uri)
          + " from "
          + startUs
          + " us";
    }
  }

  private final Presentation presentation;

  StreamManifest(Presentation presentation) {
    this.presentation = presentation;
  }

  /** Returns the kind of stream, as its content showed. */
  public Protocol getProtocol() {
    return presentation.protocol();
  }

  /** Returns where the manifest came from, after any redirects. */
  public URI getUri() {
    return presentation.uri();
  }

  /** Returns the thumbnail for a position in the unclipped item, or null if the stream has none. */
  public @Nullable Thumbnail getThumbnail(long positionMs) {
    long positionUs = Times.msToUs(positionMs);
    Presentation.Period period = presentation.periods().get(0);
    for (Presentation.Period later : presentation.periods()) {
      period = later.startUs() <= positionUs ? later : period;
    }
    return period.thumbnails() == null ? null : period.thumbnails().at(positionUs);
  }
}
