package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads XML Schema durations. {@link java.time.Duration} knows neither years nor months. */
final class Durations {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "P(?=.)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", "(\\d{1,20}(?:[.,]\\d{0,40})?|\\.\\d{1,40})"));

  /** The seconds in each unit, with a year of 365 days and a month of 30. */
  private static final long[] UNIT_SECONDS = {31_536_000, 2_592_000, 604_800, 86_400, 3600, 60, 1};

  private Durations() {}

  /** Returns an attribute to the nearest microsecond, or {@link Times#UNSET} if it is missing. */
  static long readUs(XmlElement element, String attribute) throws LoadException {
    String text = element.attribute(attribute);
    if (text == null) {
      return Times.UNSET;
    }
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw element.malformed(attribute + " is not a duration: " + text);
    }
    BigDecimal seconds = BigDecimal.ZERO;
    for (int i = 0; i < UNIT_SECONDS.length; i++) {
      String count = requireNonNullElse(parts.group(i + 1), "0").replace(',', '.');
      seconds = seconds.add(new BigDecimal(count).multiply(BigDecimal.valueOf(UNIT_SECONDS[i])));
    }
    BigDecimal us = seconds.movePointRight(6).setScale(0, RoundingMode.HALF_UP);
    if (us.compareTo(BigDecimal.valueOf(Times.MAX_US)) > 0) {
      throw element.malformed(attribute + " is too long: " + text);
    }
    return us.longValue();
  }

  /** Returns an element's availabilityTimeOffset, which is in seconds, or else 0. */
  static long availabilityOffsetUs(XmlElement element) throws LoadException {
    String text = element.attribute("availabilityTimeOffset", "0");
    try {
      double seconds = text.equals("INF") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
      return Math.max(0, Math.min(Times.MAX_US, Math.round(seconds * 1e6)));
    } catch (NumberFormatException e) {
      throw element.malformed("availabilityTimeOffset is not a number: " + text);
    }
  }
}
