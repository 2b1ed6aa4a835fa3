package dev.kinora.app.internal.mpris;

import static java.util.Objects.requireNonNull;

import dev.kinora.MediaMetadata;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.data.Uris;
import dev.kinora.view.internal.words.PlainText;
import dev.kinora.view.internal.words.Title;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;

/** Describes the current item in the terms of MPRIS, which any program in the session can read. */
final class TrackFacts implements AutoCloseable {
  private static final String NO_TRACK = "/org/mpris/MediaPlayer2/TrackList/NoTrack";
  private static final int MAX_LENGTH = 500;

  private final Map<Object, Integer> numbers = new HashMap<>();
  private MediaMetadata covered = MediaMetadata.EMPTY;
  private @Nullable Path cover;
  private boolean closed;

  /** An item keeps its id when the playlist changes around it. */
  synchronized String id(PlayerState state) {
    Timeline.Window window = state.getCurrentWindow();
    if (window == null) {
      return NO_TRACK;
    }
    numbers.putIfAbsent(window.uid, numbers.size());
    return "/dev/kinora/track/" + numbers.get(window.uid);
  }

  Map<String, Variant<?>> of(PlayerState state) {
    Map<String, Variant<?>> facts = new TreeMap<>();
    facts.put("mpris:trackid", new Variant<>(new DBusPath(id(state))));
    Timeline.Window window = state.getCurrentWindow();
    if (window == null) {
      return facts;
    }
    if (state.getDuration() != Player.TIME_UNSET && !window.isDynamic) {
      facts.put("mpris:length", new Variant<>(state.getDuration() * 1000));
    }
    MediaMetadata tags = state.getMediaMetadata();
    put(facts, "xesam:title", text(Title.alone(tags, window.mediaItem)));
    put(facts, "xesam:url", url(window.mediaItem.localConfiguration.uri));
    put(facts, "xesam:album", text(tags.albumTitle != null ? tags.albumTitle : tags.station));
    put(facts, "xesam:artist", list(tags.artist));
    put(facts, "xesam:albumArtist", list(tags.albumArtist));
    put(facts, "xesam:composer", list(tags.composer));
    put(facts, "xesam:genre", list(tags.genre));
    put(facts, "xesam:trackNumber", number(tags.trackNumber));
    put(facts, "xesam:discNumber", number(tags.discNumber));
    put(facts, "mpris:artUrl", url(coverOf(tags)));
    return facts;
  }

  @Override
  public synchronized void close() {
    closed = true;
    deleteCover();
  }

  /** A desktop reads the cover from a file, and reads it again only if the name changes. */
  private synchronized @Nullable URI coverOf(MediaMetadata tags) {
    if (!closed && !tags.equals(covered)) {
      byte[] picture = tags.getArtworkData();
      if (!Arrays.equals(picture, covered.getArtworkData())) {
        deleteCover();
        try {
          if (picture != null) {
            cover = Files.createTempFile("kinora-cover-", "");
            Files.write(cover, picture);
          }
        } catch (IOException e) {
          deleteCover();
        }
      }
      covered = tags;
    }
    return cover == null ? tags.artworkUri : cover.toUri();
  }

  private void deleteCover() {
    if (cover != null) {
      boolean unused = cover.toFile().delete();
      cover = null;
    }
  }

  private static void put(Map<String, Variant<?>> facts, String key, @Nullable Variant<?> value) {
    if (value != null) {
      facts.put(key, value);
    }
  }

  private static @Nullable Variant<?> url(@Nullable URI uri) {
    return switch (uri == null ? "" : String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT)) {
      case "file" ->
          new Variant<>(
              requireNonNull(uri).toASCIIString().replaceFirst("^file:/(?!/)", "file:///"));
      case "http", "https" -> new Variant<>(Uris.describe(requireNonNull(uri)));
      default -> null;
    };
  }

  /** The bus drops a connection that sends a NUL, which is one of the codes that this replaces. */
  private static @Nullable Variant<?> text(@Nullable String text) {
    return text == null ? null : new Variant<>(PlainText.line(text, MAX_LENGTH));
  }

  private static @Nullable Variant<?> list(@Nullable String text) {
    return text == null ? null : new Variant<>(List.of(PlainText.line(text, MAX_LENGTH)), "as");
  }

  private static @Nullable Variant<?> number(@Nullable Integer number) {
    return number == null ? null : new Variant<>(number);
  }
}
