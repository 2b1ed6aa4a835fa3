package dev.kinora.streaming.internal.source;

import dev.kinora.data.Cancellation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.time.Times;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An order to load one segment.
 *
 * @param rendition an index into the feed's group
 * @param cursor where the feed has got to
 * @param cancellation says that whatever the job still brings is not wanted
 */
record Job(
    int rendition,
    Rendition.Location location,
    Cursor cursor,
    Map<String, Object> cmcdFields,
    Cancellation cancellation) {
  /**
   * The place from which a feed goes on.
   *
   * @param timeUs as the manifest counts
   * @param location whose segment was loaded last, if the one after it simply follows; otherwise
   *     null
   * @param number that location's next segment
   * @param seekUs the time that must be decodable, if nothing has been loaded since a seek;
   *     otherwise {@link Times#UNSET}
   */
  record Cursor(long timeUs, Rendition.@Nullable Location location, long number, long seekUs) {
    static Cursor seek(long timeUs, long runUpUs) {
      return new Cursor(timeUs - runUpUs, null, 0, timeUs);
    }

    /** Returns this place for after a segment that was not loaded to its end. */
    Cursor broken() {
      return new Cursor(timeUs, null, 0, seekUs);
    }
  }

  /** Returns whether the segment simply follows the last one. */
  @SuppressWarnings("ReferenceEquality") // Comparing by value would compare whole indices.
  boolean continues() {
    return cursor.location() == location;
  }
}
