package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.SubtitleException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times (TTML2 section 12.3.1) by a document's rates, exactly to the microsecond. */
final class TimeExpressions {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,9}):)?(\\d{1,2}):(\\d{1,2})(?:[.,](\\d{1,30})|[:;](\\d{1,4})(?:\\.(\\d{1,4}))?)?s?");
  private static final Pattern OFFSET =
      Pattern.compile("(\\d{1,24}(?:\\.\\d{0,30})?|\\.\\d{1,30})\\s*(h|ms|m|s|f|t|)");
  private static final Pattern RATE =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,12})?)(?:[\\s:/]+(\\d{1,12}))?");
  private static final MathContext PRECISION = MathContext.DECIMAL128;

  /** Far beyond any real time, and low enough that a sum of two is still a long. */
  static final long MAX_US = Long.MAX_VALUE / 4;

  private final BigDecimal labelledFrameRate;
  private final BigDecimal frameRate;
  private final BigDecimal subFrameRate;
  private final BigDecimal tickRate;
  private final boolean timecodes;
  private final String dropMode;

  TimeExpressions(Element tt, Warnings warnings) {
    BigDecimal stated = rate(tt, "frameRate", BigDecimal.valueOf(30), warnings);
    labelledFrameRate = stated.setScale(0, RoundingMode.CEILING);
    frameRate = stated.multiply(rate(tt, "frameRateMultiplier", BigDecimal.ONE, warnings));
    subFrameRate = rate(tt, "subFrameRate", BigDecimal.ONE, warnings);
    BigDecimal usualTickRate =
        tt.get("frameRate") == null ? BigDecimal.ONE : frameRate.multiply(subFrameRate);
    tickRate = rate(tt, "tickRate", usualTickRate, warnings);
    timecodes = "smpte".equals(tt.get("timeBase"));
    dropMode = tt.get("dropMode", "nonDrop");
  }

  private static BigDecimal rate(Element tt, String name, BigDecimal absent, Warnings warnings) {
    String value = tt.get(name);
    if (value == null) {
      return absent;
    }
    Matcher rate = RATE.matcher(value);
    if (rate.matches()) {
      BigDecimal numerator = number(rate.group(1));
      BigDecimal denominator = number(requireNonNullElse(rate.group(2), "1"));
      if (numerator.signum() > 0 && denominator.signum() > 0) {
        return numerator.divide(denominator, PRECISION);
      }
    }
    warnings.badValue(tt.line(), name, value);
    return absent;
  }

  long parseUs(String expression) throws SubtitleException {
    BigDecimal seconds = seconds(expression);
    BigDecimal us = seconds == null ? null : seconds.movePointRight(6);
    if (us == null || us.compareTo(BigDecimal.valueOf(MAX_US)) > 0) {
      throw new SubtitleException("cannot read the time " + Warnings.quote(expression));
    }
    return us.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  private @Nullable BigDecimal seconds(String expression) {
    Matcher clock = CLOCK.matcher(expression);
    if (clock.matches()) {
      return clockSeconds(clock);
    }
    Matcher offset = OFFSET.matcher(expression);
    if (!offset.matches()) {
      return null;
    }
    BigDecimal count = number(offset.group(1));
    return switch (offset.group(2)) {
      case "h" -> count.multiply(BigDecimal.valueOf(3600));
      case "m" -> count.multiply(BigDecimal.valueOf(60));
      case "ms" -> count.movePointLeft(3);
      case "f" -> count.divide(frameRate, PRECISION);
      case "t" -> count.divide(tickRate, PRECISION);
      default -> count;
    };
  }

  private BigDecimal clockSeconds(Matcher clock) {
    long minutes = number(clock.group(1)).longValue() * 60 + Long.parseLong(clock.group(2));
    BigDecimal seconds = BigDecimal.valueOf(minutes * 60 + Long.parseLong(clock.group(3)));
    if (clock.group(4) != null) {
      return seconds.add(number("." + clock.group(4)));
    }
    BigDecimal frames =
        number(clock.group(5)).add(number(clock.group(6)).divide(subFrameRate, PRECISION));
    if (!timecodes) {
      return seconds.add(frames.divide(frameRate, PRECISION));
    }
    // A timecode labels a frame, and its seconds are not real ones (TTML2 appendix I.3).
    return seconds
        .multiply(labelledFrameRate)
        .add(frames)
        .subtract(BigDecimal.valueOf(droppedLabels(minutes)))
        .divide(frameRate, PRECISION);
  }

  private long droppedLabels(long minutes) {
    return switch (dropMode) {
      case "dropNTSC" -> 2 * (minutes - minutes / 10);
      case "dropPAL" -> 4 * (minutes / 2 - minutes / 20);
      default -> 0;
    };
  }

  private static BigDecimal number(@Nullable String digits) {
    return digits == null ? BigDecimal.ZERO : new BigDecimal(digits);
  }
}
