package dev.kinora.app.internal.cli;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.time.Times;
import dev.kinora.view.internal.words.Durations;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Media times as people write them: seconds, or {@code [h:]mm:ss[.fff]}. */
public final class TimeText implements ITypeConverter<Long> {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?:(\\d+):(?=[0-5]?\\d:))?(\\d+):(?=[0-5]?\\d(?:\\.|$)))?(\\d+\\.?\\d*|\\.\\d+)");
  private static final BigDecimal SIXTY = BigDecimal.valueOf(60);

  public TimeText() {}

  /** Returns the time in microseconds. */
  @Override
  public Long convert(String text) {
    Matcher fields = FORM.matcher(text);
    if (!fields.matches()) {
      throw new TypeConversionException("'" + text + "' is not seconds or [h:]mm:ss[.fff]");
    }
    BigDecimal seconds = BigDecimal.ZERO;
    for (int i = 1; i <= fields.groupCount(); i++) {
      seconds =
          seconds.multiply(SIXTY).add(new BigDecimal(requireNonNullElse(fields.group(i), "0")));
    }
    BigDecimal timeUs = seconds.movePointRight(6).setScale(0, RoundingMode.HALF_UP);
    if (timeUs.compareTo(BigDecimal.valueOf(Times.MAX_US)) > 0) {
      throw new TypeConversionException("'" + text + "' is longer than any media");
    }
    return timeUs.longValueExact();
  }

  /** Reads a time that may have a sign. */
  public static final class Signed implements ITypeConverter<Long> {
    public Signed() {}

    @Override
    public Long convert(String text) {
      return new TimeText().convert(text.replaceFirst("^[-+]", ""))
          * (text.startsWith("-") ? -1 : 1);
    }
  }

  /** Writes a time to the millisecond, such as {@code 0:07.250}. */
  public static String precise(long timeMs) {
    return Durations.brief(timeMs)
        + String.format(Locale.ROOT, ".%03d", Math.max(0, timeMs) % 1000);
  }
}
