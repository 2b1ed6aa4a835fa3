package dev.kinora.app.internal.settings;

import dev.kinora.paint.CaptionStyle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The viewer's settings. Only those that change are written, so two apps do not undo each other.
 */
public final class Settings implements AutoCloseable {
  private final @Nullable Store store;
  private final Map<String, String> values = new ConcurrentHashMap<>();

  private Settings(@Nullable Store store) {
    this.store = store;
    if (store != null) {
      values.putAll(store.read());
    }
  }

  public static Settings open(Folders folders, Consumer<String> warnings) {
    return new Settings(new Store(folders.settings().resolve("settings.conf"), warnings));
  }

  /** Returns the defaults, with changes that last only for this run. */
  public static Settings unsaved() {
    return new Settings(null);
  }

  public <T> T get(Setting<T> setting) {
    String text = values.getOrDefault(setting.name(), "");
    try {
      return text.isEmpty() ? setting.fallback() : setting.reader().apply(text);
    } catch (IllegalArgumentException e) {
      if (store != null) {
        store.warn(setting.name() + " is not used, as '" + text + "' is not " + setting.expected());
      }
      return setting.fallback();
    }
  }

  /**
   * A value with a line break, as a folder's name may have, cannot be stored and is passed over.
   */
  public <T> void set(Setting<T> setting, T value) {
    String text = setting.writer().apply(value);
    if (text.contains("\n") || text.contains("\r") || get(setting).equals(value)) {
      return;
    }
    values.put(setting.name(), text);
    if (store != null) {
      store.update(stored -> stored.put(setting.name(), text));
    }
  }

  public <T> void reset(Setting<T> setting) {
    set(setting, setting.fallback());
  }

  public CaptionStyle captionStyle() {
    String font = get(Setting.SUBTITLE_FONT);
    return new CaptionStyle.Builder()
        .setSizeScale(get(Setting.SUBTITLE_SIZE) / 100f)
        .setBottomPaddingFraction(get(Setting.SUBTITLE_MARGIN) / 100f)
        .setForegroundColor(0xFF000000 | get(Setting.SUBTITLE_COLOR))
        .setBackgroundColor((get(Setting.SUBTITLE_BACKGROUND) * 255 / 100) << 24)
        .setEdgeType(get(Setting.SUBTITLE_EDGE))
        .setFontFamily(font.isEmpty() ? null : font)
        .setOverridesStyles(get(Setting.SUBTITLE_OVERRIDE))
        .build();
  }

  @Override
  public void close() {
    if (store != null) {
      store.close();
    }
  }
}
