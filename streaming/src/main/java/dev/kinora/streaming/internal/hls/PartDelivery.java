package dev.kinora.streaming.internal.hls;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Resource;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fetches a segment part by part, as its playlist lists or hints at them. One thread uses it. */
final class PartDelivery implements Delivery {
  private final FollowedPlaylist source;
  private final long number;
  private final int firstPart;
  private final List<Resource> listed;
  private int next;

  PartDelivery(FollowedPlaylist source, long number, int firstPart, List<Resource> listed) {
    this.listed = listed;
    this.source = source;
    this.number = number;
    this.firstPart = firstPart;
  }

  @Override
  public boolean isPaced() {
    return true;
  }

  @Override
  public List<Resource> listedPieces() {
    return listed;
  }

  @Override
  public @Nullable DataStream open(int piece, Opener opener, Fetcher fetcher) throws IOException {
    next = piece == 0 ? firstPart : next;
    boolean afterGap = false;
    while (true) {
      LivePlaylist playlist = source.newest(fetcher);
      if (number < playlist.firstNumber() || !playlist.get(number).hasAllParts()) {
        // The loader tries again, and then gets the whole segment.
        throw new LoadException(
            ErrorCode.IO, source.uri, "the parts of a segment left the playlist while it loaded");
      }
      List<Part> parts = playlist.get(number).parts();
      while (next < parts.size()) {
        Part part = parts.get(next++);
        // Where no part is marked, as is usual with sound, any will do.
        afterGap = part.gap() || (afterGap && !part.independent() && parts.get(0).independent());
        if (!afterGap) {
          return opener.open(part.reference().resolve());
        }
      }
      if (!playlist.isOpen(number)) {
        return null;
      }
      DataStream hinted = afterGap || next > parts.size() ? null : openHint(playlist, opener);
      if (hinted != null) {
        next++;
        return hinted;
      }
      source.awaitNewer(playlist, fetcher);
    }
  }

  private @Nullable DataStream openHint(LivePlaylist playlist, Opener opener) throws IOException {
    Reference hint = playlist.tags().hint();
    long usualUs =
        number > playlist.firstNumber()
            ? playlist.get(number - 1).durationUs()
            : playlist.tags().targetUs();
    // Once a segment is as long as usual, the hint may be at the first part of the next.
    if (hint == null || playlist.last().durationUs() + playlist.tags().stepUs() / 2 > usualUs) {
      return null;
    }
    try {
      return opener.open(hint.resolve());
    } catch (HttpStatusException e) {
      // A server may think better of a hint.
      return null;
    }
  }
}
