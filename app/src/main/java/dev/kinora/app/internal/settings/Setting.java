package dev.kinora.app.internal.settings;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.view.ResizeMode;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One thing that the app remembers.
 *
 * @param expected describes a good value, for a warning
 * @param reader throws {@link IllegalArgumentException} for a bad value
 */
public record Setting<T>(
    String name,
    T fallback,
    String expected,
    Function<String, T> reader,
    Function<T, String> writer) {
  public static final Setting<Integer> VOLUME = percent("volume", 100, 0, 100);
  public static final Setting<ResizeMode> PICTURE = choice("picture", ResizeMode.FIT);
  public static final Setting<Boolean> RESUME = flag("resume", true);
  public static final Setting<String> LAST_FOLDER = folder("last-folder");
  public static final Setting<String> SCREENSHOT_FOLDER = folder("screenshot-folder");
  public static final Setting<Integer> SUBTITLE_SIZE = percent("subtitle.size", 100, 50, 300);
  public static final Setting<Integer> SUBTITLE_MARGIN = percent("subtitle.margin", 5, 0, 50);
  public static final Setting<Integer> SUBTITLE_BACKGROUND =
      percent("subtitle.background", 0, 0, 100);
  public static final Setting<CaptionStyle.EdgeType> SUBTITLE_EDGE =
      choice("subtitle.edge", CaptionStyle.DEFAULT.edgeType);
  public static final Setting<Boolean> SUBTITLE_OVERRIDE = flag("subtitle.override", false);
  public static final Setting<String> SUBTITLE_FONT =
      new Setting<>(
          "subtitle.font", "", "a name", text -> text.replaceAll("\\h+", " "), text -> text);
  public static final Setting<Integer> SUBTITLE_COLOR =
      new Setting<>(
          "subtitle.color",
          0xFFFFFF,
          "#RRGGBB",
          text -> HexFormat.fromHexDigits(matched("#?(\\p{XDigit}{6})", text)),
          rgb -> String.format(Locale.ROOT, "#%06X", rgb));

  /** Those that make up the look of subtitles. */
  public static final List<Setting<?>> SUBTITLE_STYLE =
      List.of(
          SUBTITLE_SIZE,
          SUBTITLE_MARGIN,
          SUBTITLE_BACKGROUND,
          SUBTITLE_EDGE,
          SUBTITLE_OVERRIDE,
          SUBTITLE_FONT,
          SUBTITLE_COLOR);

  private static Setting<Integer> percent(String name, int fallback, int least, int most) {
    return new Setting<>(
        name,
        fallback,
        "a whole number from " + least + " to " + most,
        text -> {
          int value = Integer.parseInt(matched("\\+?(\\d+)\\h*%?", text));
          if (value < least || value > most) {
            throw new IllegalArgumentException();
          }
          return value;
        },
        String::valueOf);
  }

  private static Setting<Boolean> flag(String name, boolean fallback) {
    return new Setting<>(
        name,
        fallback,
        "yes or no",
        text -> matched("(?i)(yes|true|on|no|false|off)", text).matches("(?i)yes|true|on"),
        value -> value ? "yes" : "no");
  }

  private static <E extends Enum<E>> Setting<E> choice(String name, E fallback) {
    Class<E> type = fallback.getDeclaringClass();
    Function<E, String> writer = value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return new Setting<>(
        name,
        fallback,
        "one of " + EnumSet.allOf(type).stream().map(writer).collect(Collectors.joining(", ")),
        text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_')),
        writer);
  }

  private static Setting<String> folder(String name) {
    return new Setting<>(
        name,
        "",
        "a folder's full path",
        text -> {
          if (!Path.of(text).isAbsolute()) {
            throw new IllegalArgumentException();
          }
          return text;
        },
        text -> text);
  }

  private static String matched(String form, String text) {
    Matcher matcher = Pattern.compile(form).matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException();
    }
    return matcher.group(1);
  }
}
