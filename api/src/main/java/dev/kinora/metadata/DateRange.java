package dev.kinora.metadata;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An HLS date range ({@code EXT-X-DATERANGE}), which is due at its start.
 *
 * @param className says how to read the attributes, or is null
 * @param durationMs the actual or else the planned length; {@link dev.kinora.Player#TIME_UNSET} if
 *     neither is known
 * @param attributes those whose names start with {@code X-} or {@code SCTE35-}, without quotes
 */
public record DateRange(
    String id,
    @Nullable String className,
    Instant startDate,
    long durationMs,
    Map<String, String> attributes)
    implements Metadata.Entry {
  public DateRange {
    attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
  }
}
