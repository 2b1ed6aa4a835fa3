package dev.kinora.engine.internal;

import dev.kinora.ReplayGainMode;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads loudness tags: those of ReplayGain, and the R128 ones of Opus (RFC 7845, section 5.2.1).
 */
final class ReplayGain {
  /** R128 aims at -23 LUFS and ReplayGain at about -18. */
  private static final double R128_TO_REPLAY_GAIN_DB = 5;

  /** No real tag comes near this, and a wrong one must not deafen anybody. */
  private static final double MAX_GAIN_DB = 24;

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(?:[.,]\\d+)?");

  private ReplayGain() {}

  /**
   * Returns the factor for sound with the given tags. It never lifts the tagged peak past full
   * scale.
   */
  static float factor(Map<String, String> tags, ReplayGainMode mode, float preampDb) {
    List<String> scopes =
        switch (mode) {
          case OFF -> List.of();
          case TRACK -> List.of("track", "album");
          case ALBUM -> List.of("album", "track");
        };
    for (String scope : scopes) {
      double gainDb = number(tags.get("replaygain_" + scope + "_gain"));
      if (Double.isNaN(gainDb)) {
        gainDb = number(tags.get("r128_" + scope + "_gain")) / 256 + R128_TO_REPLAY_GAIN_DB;
      }
      if (!Double.isNaN(gainDb)) {
        double factor = Math.pow(10, Math.min(gainDb + preampDb, MAX_GAIN_DB) / 20);
        double peak = number(tags.get("replaygain_" + scope + "_peak"));
        return (float) (peak > 0 ? Math.min(factor, 1 / peak) : factor);
      }
    }
    return 1;
  }

  private static double number(@Nullable String text) {
    Matcher number = NUMBER.matcher(text == null ? "" : text.strip());
    return number.lookingAt() ? Double.parseDouble(number.group().replace(',', '.')) : Double.NaN;
  }
}
