package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.data.DataSpec;
import dev.kinora.data.Uris;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.streaming.CmcdMode;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds Common Media Client Data (CTA-5004) to the requests of one stream. */
final class Cmcd {
  private static final Map<String, List<String>> KEYS_BY_HEADER =
      Map.of(
          "CMCD-Object", List.of("br", "d", "ot", "tb"),
          "CMCD-Request", List.of("bl", "mtp", "su"),
          "CMCD-Session", List.of("cid", "pr", "sf", "sid", "st"));

  private final @Nullable CmcdMode mode;
  private final Map<String, Object> sessionFields = new HashMap<>();

  Cmcd(@Nullable CmcdMode mode, String contentId, StreamManifest.Protocol protocol) {
    this.mode = mode;
    if (mode == null) {
      return;
    }
    sessionFields.put("sid", quoted(UUID.randomUUID().toString()));
    if (!contentId.isEmpty()) {
      sessionFields.put("cid", quoted(contentId));
    }
    sessionFields.put(
        "sf",
        protocol == StreamManifest.Protocol.MANIFESTLESS
            ? "o"
            : protocol.name().substring(0, 1).toLowerCase(Locale.ROOT));
  }

  static Map<String, Object> fieldsFor(Fetcher.Purpose purpose) {
    return Map.of(
        "ot",
        switch (purpose) {
          case MANIFEST -> "m";
          case INDEX, INIT -> "i";
          case KEY -> "k";
        });
  }

  /**
   * Returns the fields for a media segment. The standard has them rounded, against fingerprinting.
   */
  static Map<String, Object> fieldsFor(
      BitrateRule.Situation situation, Format chosen, boolean muxed) {
    Map<String, Object> fields = new HashMap<>();
    fields.put(
        "ot",
        muxed
            ? "av"
            : chosen.type == TrackType.VIDEO ? "v" : chosen.type == TrackType.AUDIO ? "a" : "tt");
    fields.put("bl", Math.round(situation.bufferedUs() / 1e5) * 100);
    fields.put("mtp", Math.round(situation.bandwidth() / 1e5) * 100);
    if (chosen.bitrate != Format.NO_VALUE) {
      fields.put("br", chosen.bitrate / 1000);
      fields.put(
          "tb", situation.candidates().get(situation.candidates().size() - 1).bitrate / 1000);
    }
    if (situation.bufferedUs() == 0) {
      fields.put("su", true);
    }
    if (situation.speed() != 1) {
      fields.put("pr", situation.speed());
    }
    return fields;
  }

  DataSpec addTo(DataSpec spec, Map<String, Object> requestFields, boolean live) {
    if (mode == null || Uris.isLocal(spec.uri)) {
      return spec;
    }
    Map<String, Object> fields = new TreeMap<>(sessionFields);
    fields.putAll(requestFields);
    fields.put("st", live ? "l" : "v");
    if (mode == CmcdMode.QUERY) {
      String query =
          "CMCD="
              + URLEncoder.encode(format(fields, fields.keySet()), StandardCharsets.UTF_8)
                  .replace("+", "%20");
      return spec.withUri(
          URI.create(
              spec.uri.toString().replaceFirst("#.*", "")
                  + (spec.uri.getRawQuery() == null ? "?" : "&")
                  + query));
    }
    Map<String, String> headers = new LinkedHashMap<>(spec.headers);
    KEYS_BY_HEADER.forEach((header, keys) -> headers.put(header, format(fields, keys)));
    headers.values().removeIf(String::isEmpty);
    return spec.withHeaders(headers);
  }

  private static String format(Map<String, Object> fields, Collection<String> keys) {
    return keys.stream()
        .filter(fields::containsKey)
        .map(key -> fields.get(key) instanceof Boolean ? key : key + "=" + fields.get(key))
        .collect(Collectors.joining(","));
  }

  private static String quoted(String text) {
    String safe = text.replaceAll("[^ -~]", "?");
    return '"'
        + safe.substring(0, Math.min(safe.length(), 64)).replaceAll("[\"\\\\]", "\\\\$0")
        + '"';
  }

  /** Returns the fields for a segment of an object type that is requested before any job. */
  static Map<String, Object> fieldsForStart(String objectType) {
    return Map.of("ot", objectType, "su", true);
  }
}
