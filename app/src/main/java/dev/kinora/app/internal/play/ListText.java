package dev.kinora.app.internal.play;

import dev.kinora.data.Uris;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of an M3U or PLS list. Which of the two it is follows from the text. */
public final class ListText {
  /** A location as it is written, on a line counted from 1. */
  public record Entry(String location, @Nullable String title, int line) {}

  private static final Pattern PLS_FIELD =
      Pattern.compile("(?i)(file|title)(\\d{1,9})\\s*+=\\s*+(.*)");

  /** The title follows the first comma that is not inside a quoted attribute. */
  private static final Pattern M3U_INFO =
      Pattern.compile("(?i)#EXTINF:(?:[^,\"]++|\"[^\"]*+\")*+,\\s*+(.+)");

  private static final Pattern URL = Pattern.compile("(?i)[a-z][a-z0-9+.-]+:/|data:");

  private static final Pattern BLANK_ENDS = Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");

  private ListText() {}

  /** Returns whether the text describes one stream, and is no list of items. */
  public static boolean isHls(String text) {
    return text.contains("#EXT-X-");
  }

  public static boolean isList(String text) {
    return text.indexOf('\0') < 0 && !text.stripLeading().startsWith("<");
  }

  public static List<Entry> entries(String text) {
    List<String> lines =
        text.replace("\u001A", "")
            .lines()
            .map(line -> BLANK_ENDS.matcher(line).replaceAll(""))
            .toList();
    return lines.stream().anyMatch(line -> line.equalsIgnoreCase("[playlist]"))
        ? pls(lines)
        : m3u(lines);
  }

  /**
   * Finds what a location in a list refers to.
   *
   * @throws IllegalArgumentException if it is malformed, or is local while the list is not
   */
  public static URI resolve(URI list, String location) {
    if (URL.matcher(location).lookingAt()) {
      return Uris.resolve(list, location);
    }
    if (!"file".equalsIgnoreCase(list.getScheme())) {
      return Uris.resolve(list, location.replace('\\', '/'));
    }
    // A path, in which % and # mean nothing. One written on Windows has backslashes.
    Path written = Path.of(list).resolveSibling(location);
    return (location.indexOf('\\') < 0 || Files.exists(written)
            ? written
            : Path.of(list).resolveSibling(location.replace('\\', '/')))
        .normalize()
        .toUri();
  }

  private static List<Entry> m3u(List<String> lines) {
    List<Entry> entries = new ArrayList<>();
    String title = null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Matcher info = M3U_INFO.matcher(line);
      if (info.matches()) {
        title = info.group(1);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        entries.add(new Entry(line, title, i + 1));
        title = null;
      }
    }
    return entries;
  }

  private static List<Entry> pls(List<String> lines) {
    Map<Integer, Entry> files = new TreeMap<>();
    Map<Integer, String> titles = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher field = PLS_FIELD.matcher(lines.get(i));
      if (field.matches() && !field.group(3).isEmpty()) {
        Integer number = Integer.valueOf(field.group(2));
        if (field.group(1).equalsIgnoreCase("file")) {
          files.put(number, new Entry(field.group(3), null, i + 1));
        } else {
          titles.put(number, field.group(3));
        }
      }
    }
    return files.entrySet().stream()
        .map(
            file ->
                new Entry(
                    file.getValue().location(), titles.get(file.getKey()), file.getValue().line()))
        .toList();
  }
}
