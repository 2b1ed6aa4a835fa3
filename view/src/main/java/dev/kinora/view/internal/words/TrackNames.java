package dev.kinora.view.internal.words;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names tracks for a menu. */
public final class TrackNames {
  private static final int MAX_LENGTH = 60;

  /** Containers have three letters where Java's names of languages want two. */
  private static final Map<String, String> TWO_LETTERS =
      Arrays.stream(Locale.getISOLanguages())
          .collect(
              Collectors.toMap(
                  code -> Locale.forLanguageTag(code).getISO3Language(),
                  code -> code,
                  (a, b) -> a));

  private TrackNames() {}

  /** Returns a name for each format, and no two are the same. */
  public static List<String> of(List<Format> formats) {
    List<String> names = formats.stream().map(TrackNames::name).toList();
    names = whereRepeated(names, i -> detail(formats.get(i)));
    return whereRepeated(names, i -> String.valueOf(i + 1));
  }

  /** Returns such as {@code 720p}, or null if the size is not known. */
  public static @Nullable String lines(int width, int height) {
    return height > 0 ? (width > 0 ? Math.min(width, height) : height) + "p" : null;
  }

  private static List<String> whereRepeated(List<String> names, IntFunction<String> addition) {
    Map<String, Long> counts =
        names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                counts.getOrDefault(names.get(i), 0L) > 1
                    ? joined(names.get(i), addition.apply(i))
                    : names.get(i))
        .toList();
  }

  private static String name(Format format) {
    String name;
    if (format.type == TrackType.VIDEO) {
      name =
          Objects.requireNonNullElseGet(lines(format.width, format.height), () -> detail(format));
    } else {
      String language = format.language == null ? "" : language(format.language);
      String label = Objects.requireNonNullElse(format.label, "").strip();
      name =
          label.toLowerCase(Locale.ROOT).contains(language.toLowerCase(Locale.ROOT))
              ? label
              : joined(language, label);
      name = joined(name, label.isEmpty() ? purpose(format) : "");
    }
    return name.isEmpty() ? "Track" : PlainText.line(name, MAX_LENGTH);
  }

  private static String language(String tag) {
    String name =
        Locale.forLanguageTag(TWO_LETTERS.getOrDefault(tag, tag)).getDisplayName(Locale.ENGLISH);
    return name.isEmpty() && !tag.equals("und") ? tag : name;
  }

  private static String purpose(Format format) {
    if (format.selectionFlags.contains(SelectionFlag.FORCED)) {
      return "Forced";
    } else if (format.roleFlags.contains(Role.COMMENTARY)) {
      return "Commentary";
    } else if (format.roleFlags.contains(Role.DESCRIBES_VIDEO)) {
      return "Described";
    }
    return format.roleFlags.contains(Role.CAPTION)
            || format.roleFlags.contains(Role.DESCRIBES_MUSIC_AND_SOUND)
        ? "Captions"
        : "";
  }

  private static String detail(Format format) {
    if (format.type == TrackType.AUDIO && format.channelCount > 0) {
      return switch (format.channelCount) {
        case 1 -> "Mono";
        case 2 -> "Stereo";
        case 6 -> "5.1";
        case 8 -> "7.1";
        default -> format.channelCount + " channels";
      };
    }
    return format.bitrate > 0 ? format.bitrate / 1000 + " kbit/s" : "";
  }

  private static String joined(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + " · " + second;
  }
}
