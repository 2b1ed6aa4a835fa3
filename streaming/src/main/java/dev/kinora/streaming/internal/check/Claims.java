package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Format;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.check.Finding.Place;
import dev.kinora.streaming.internal.model.CodecStrings;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds what a manifest declares of one track against what its media is. Each is said once. */
final class Claims {
  /** It lets 30 stand for 29.97, and tells 24 from 25. */
  private static final double FRAME_RATE_TOLERANCE = 0.02;

  /** RFC 6381, section 3.3: the profile, the constraints and the level. */
  private static final Pattern AVC =
      Pattern.compile("(?i)avc[13]\\.(\\p{XDigit}{2})\\p{XDigit}{2}(\\p{XDigit}{2})");

  private final @Nullable Format declared;
  private final boolean smooth;
  private final Findings findings;
  private final Place whole;
  private final Set<Kind> said = EnumSet.noneOf(Kind.class);
  private @Nullable Format checked;

  /**
   * Creates the check.
   *
   * @param declared null if nothing is declared
   * @param smooth whether it is SmoothStreaming, whose fragments take their format from the
   *     manifest
   * @param whole where to put what concerns the whole track
   */
  Claims(@Nullable Format declared, boolean smooth, Findings findings, Place whole) {
    this.declared = declared;
    this.smooth = smooth;
    this.findings = findings;
    this.whole = whole;
  }

  void checkCodec(Format found, Place place) {
    if (declared == null || declared.codecs == null || found.equals(checked)) {
      return;
    }
    checked = found;
    List<String> named =
        Stream.of(declared.codecs.split(",", -1))
            .map(String::strip)
            .filter(codec -> CodecStrings.typeOf(codec) == found.type)
            .toList();
    if (!named.isEmpty() && named.stream().noneMatch(codec -> covers(codec, found))) {
      say(
          Kind.CODEC_MISMATCH,
          place,
          String.join(",", named),
          requireNonNullElse(found.codecs, found.sampleMimeType));
    }
  }

  void checkSize(Format found, int width, int height, Place place) {
    if (declared == null) {
      return;
    }
    int shownWidth = Math.round(width * found.pixelWidthHeightRatio);
    boolean agrees =
        smooth
            ? (declared.width <= 0 || width <= declared.width)
                && (declared.height <= 0 || height <= declared.height)
            : isSize(declared, width, height)
                || isSize(declared, shownWidth, height)
                || (found.rotationDegrees % 180 != 0 && isSize(declared, height, width));
    if (!agrees) {
      say(
          Kind.SIZE_MISMATCH,
          place,
          side(declared.width) + "x" + side(declared.height),
          width + "x" + height);
    }
  }

  /** HE-AAC decodes to twice the rate and channels of its core, and either may be declared. */
  void checkSound(Format found, int sampleRate, int channelCount, Place place) {
    if (declared == null) {
      return;
    }
    boolean extended = String.valueOf(declared.codecs).matches("(?i).*mp4a\\.40\\.(5|29)\\b.*");
    boolean rateAgrees =
        declared.sampleRate <= 0
            || declared.sampleRate == sampleRate
            || (!smooth && declared.sampleRate == found.sampleRate)
            || (extended && declared.sampleRate * 2 == sampleRate)
            // Opus is always decoded at 48 kHz, and packagers declare the rate of its source.
            || found.sampleMimeType.equals("audio/opus");
    if (!rateAgrees) {
      say(Kind.SAMPLE_RATE_MISMATCH, place, declared.sampleRate + " Hz", sampleRate + " Hz");
    }
    boolean channelsAgree =
        declared.channelCount <= 0
            || declared.channelCount == channelCount
            || (extended && declared.channelCount == 1 && channelCount == 2)
            // With joint object coding, HLS counts objects.
            || (found.sampleMimeType.equals("audio/eac3") && declared.channelCount > 8);
    if (!channelsAgree) {
      say(
          Kind.CHANNELS_MISMATCH,
          place,
          "a channel count of " + declared.channelCount,
          String.valueOf(channelCount));
    }
  }

  /** Takes the measured rate, or NaN. */
  void checkFrameRate(double rate) {
    if (declared != null
        && declared.frameRate > 0
        && Math.abs(rate / declared.frameRate - 1) > FRAME_RATE_TOLERANCE) {
      say(
          Kind.FRAME_RATE_MISMATCH,
          whole,
          String.format(Locale.ROOT, "%.3f fps", declared.frameRate),
          String.format(Locale.ROOT, "%.3f fps", rate));
    }
  }

  /** A decoder that is fit for a higher level of H.264, or a higher common profile, will do. */
  private static boolean covers(String codec, Format found) {
    Matcher said = AVC.matcher(codec);
    Matcher is = AVC.matcher(String.valueOf(found.codecs));
    if (said.matches() && is.matches()) {
      return Stream.of(1, 2)
          .allMatch(
              part ->
                  Integer.parseInt(said.group(part), 16) >= Integer.parseInt(is.group(part), 16));
    }
    // The MIME types of MPEG audio's layers and of DTS's extensions only add to a common start.
    return found.sampleMimeType.startsWith(String.valueOf(CodecStrings.mimeType(codec)));
  }

  /** A width that comes from the shape of the pixels is rounded. */
  private static boolean isSize(Format declared, int width, int height) {
    return (declared.width <= 0 || Math.abs(declared.width - width) <= 1)
        && (declared.height <= 0 || declared.height == height);
  }

  private static String side(int length) {
    return length > 0 ? String.valueOf(length) : "?";
  }

  private void say(Kind kind, Place place, String claim, String fact) {
    if (said.add(kind)) {
      findings.add(kind, place, "the manifest declares " + claim + ", but the media has " + fact);
    }
  }
}
