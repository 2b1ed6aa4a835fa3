package dev.kinora.player;

import dev.kinora.MediaItem;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.engine.internal.Languages;
import dev.kinora.internal.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the subtitle files that lie beside a video: those whose names begin with its own, as {@code
 * film.srt}, {@code film.en.forced.ass} and {@code Subs/film.de.vtt} do for {@code film.mkv}. It
 * lists each folder once, so make a new one for each playlist. One thread uses it.
 */
public final class SubtitleFinder {
  private static final Pattern FOLDER_NAME = Pattern.compile("(?i)sub(title)?s?");
  private static final Pattern LANGUAGE =
      Pattern.compile("([A-Za-z]{2,3})([-_](?:[A-Za-z]{2}|[A-Za-z]{4}|\\d{3}))?");
  private static final Set<String> FOR_THE_DEAF = Set.of("sdh", "cc");

  /** For each folder, its subtitle files by their names in lower case. */
  private final Map<Path, NavigableMap<String, List<Path>>> folders = new HashMap<>();

  /** Creates a finder that has listed no folder. */
  public SubtitleFinder() {}

  /**
   * Returns the item with the files added that lie beside it, if it is a local file. The first that
   * is not forced is flagged as the default.
   */
  public MediaItem addTo(MediaItem item) {
    Path media = localFile(item.localConfiguration.uri);
    if (media == null || media.getParent() == null) {
      return item;
    }
    String name = String.valueOf(media.getFileName()).toLowerCase(Locale.ROOT);
    String stem = name.contains(".") ? name.substring(0, name.lastIndexOf('.') + 1) : name + ".";
    List<Path> files =
        folders
            .computeIfAbsent(media.getParent(), SubtitleFinder::list)
            .subMap(stem, stem + Character.MAX_VALUE)
            .values()
            .stream()
            .flatMap(List::stream)
            .sorted(
                Comparator.comparingLong(
                    file ->
                        String.valueOf(file.getFileName()).chars().filter(c -> c == '.').count()))
            .toList();
    List<MediaItem.SubtitleConfiguration> all =
        new ArrayList<>(item.localConfiguration.subtitleConfigurations);
    for (Path file : files) {
      if (all.stream().noneMatch(known -> file.equals(localFile(known.uri)))) {
        boolean hasDefault =
            all.stream().anyMatch(known -> known.selectionFlags.contains(SelectionFlag.DEFAULT));
        all.add(describe(file, stem.length(), !hasDefault));
      }
    }
    return files.isEmpty() ? item : item.buildUpon().setSubtitleConfigurations(all).build();
  }

  private static MediaItem.SubtitleConfiguration describe(
      Path file, int stemLength, boolean mayBeDefault) {
    String name = String.valueOf(file.getFileName());
    MediaItem.SubtitleConfiguration.Builder subtitle =
        new MediaItem.SubtitleConfiguration.Builder(file.toUri()).setLabel(name);
    int end = name.lastIndexOf('.');
    boolean forced = false;
    for (String word : name.substring(Math.min(stemLength, end), end).split("\\.", -1)) {
      String language = languageOf(word);
      if (word.equalsIgnoreCase("forced")) {
        forced = true;
      } else if (FOR_THE_DEAF.contains(word.toLowerCase(Locale.ROOT))) {
        subtitle.setRoleFlags(Role.CAPTION);
      } else if (language != null) {
        subtitle.setLanguage(language);
      }
    }
    if (forced || mayBeDefault) {
      subtitle.setSelectionFlags(forced ? SelectionFlag.FORCED : SelectionFlag.DEFAULT);
    }
    return subtitle.build();
  }

  /** Reads a language's code or its English name. */
  private static @Nullable String languageOf(String word) {
    if (LANGUAGE.matcher(word).matches()) {
      return Languages.isKnown(word) ? word.replace('_', '-') : null;
    }
    return Arrays.stream(Locale.getISOLanguages())
        .filter(
            code ->
                !word.isEmpty()
                    && Locale.forLanguageTag(code)
                        .getDisplayLanguage(Locale.ENGLISH)
                        .equalsIgnoreCase(word))
        .findFirst()
        .orElse(null);
  }

  private static NavigableMap<String, List<Path>> list(Path folder) {
    NavigableMap<String, List<Path>> files = new TreeMap<>();
    for (Path entry : entries(folder)) {
      for (Path file :
          FOLDER_NAME.matcher(String.valueOf(entry.getFileName())).matches()
              ? entries(entry)
              : List.of(entry)) {
        String name = String.valueOf(file.getFileName());
        if (FileNames.SUBTITLES.matcher(name).matches() && Files.isRegularFile(file)) {
          files.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>()).add(file);
        }
      }
    }
    return files;
  }

  /** A folder that cannot be listed has no subtitles to offer. */
  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static @Nullable Path localFile(URI uri) {
    try {
      return "file".equalsIgnoreCase(uri.getScheme()) ? Path.of(uri).normalize() : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
