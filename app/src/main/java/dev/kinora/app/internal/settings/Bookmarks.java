package dev.kinora.app.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.internal.Secrets;
import java.io.File;
import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where media was left. A location is stored only as a digest, since a URL may hold a secret. */
public final class Bookmarks implements AutoCloseable {
  static final int MOST = 500;

  private static final long MARGIN_MS = 20_000;

  /** The credits of a long film begin well before its last seconds. */
  private static final double CREDITS = 0.03;

  private static final Pattern VALUE = Pattern.compile("(\\d{1,15})\\h+(\\d{1,15})");
  private static final String PREFIX = "at.";

  private final Store store;
  private final Map<String, String> values = new ConcurrentHashMap<>();

  public Bookmarks(Folders folders, Consumer<String> warnings) {
    store = new Store(folders.state().resolve("positions.conf"), warnings);
    values.putAll(store.read());
  }

  public OptionalLong find(URI media) {
    Matcher value = VALUE.matcher(values.isEmpty() ? "" : values.getOrDefault(nameOf(media), ""));
    return value.matches() ? OptionalLong.of(Long.parseLong(value.group(1))) : OptionalLong.empty();
  }

  /** Remembers a position, or forgets the media if the position is near either end. */
  public void note(URI media, long positionMs, long durationMs, Instant now) {
    if (positionMs >= MARGIN_MS
        && durationMs - positionMs >= Math.max(MARGIN_MS, durationMs * CREDITS)) {
      String name = nameOf(media);
      String value = positionMs + " " + now.getEpochSecond();
      values.put(name, value);
      store.update(
          stored -> {
            stored.put(name, value);
            dropOldest(stored);
          });
    } else if (find(media).isPresent()) {
      String name = nameOf(media);
      values.remove(name);
      store.update(stored -> stored.remove(name));
    }
  }

  @Override
  public void close() {
    store.close();
  }

  private static void dropOldest(Map<String, String> stored) {
    if (stored.size() > MOST) {
      stored.entrySet().stream()
          .filter(entry -> entry.getKey().startsWith(PREFIX))
          .sorted(Comparator.comparingLong(entry -> -savedAt(entry.getValue())))
          .skip(MOST)
          .map(Map.Entry::getKey)
          .toList()
          .forEach(stored::remove);
    }
  }

  private static long savedAt(String text) {
    Matcher value = VALUE.matcher(text);
    return value.matches() ? Long.parseLong(value.group(2)) : 0;
  }

  private static String nameOf(URI media) {
    String identity = Secrets.withoutUserInfo(media.normalize());
    if ("file".equalsIgnoreCase(media.getScheme()) && media.getPath() != null) {
      // Another file that has taken the name starts afresh.
      identity = media.normalize().getPath() + "\n" + new File(media.getPath()).length();
    }
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(identity.getBytes(UTF_8));
      return PREFIX + HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
