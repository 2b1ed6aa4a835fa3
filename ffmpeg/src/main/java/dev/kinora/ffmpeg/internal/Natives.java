package dev.kinora.ffmpeg.internal;

import java.io.IOException;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Loader;

/** Loads FFmpeg's libraries. Call {@link #load} before touching any of their classes. */
public final class Natives {
  private static boolean loaded;

  private Natives() {}

  /**
   * Loads the base library and silences its log; the others load when first used.
   *
   * @throws UnsatisfiedLinkError with a plain message if there are none for this platform
   */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      ModulePathNatives.reveal();
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    } catch (IOException | LinkageError e) {
      UnsatisfiedLinkError plain =
          new UnsatisfiedLinkError(
              "FFmpeg's libraries for "
                  + Loader.getPlatform()
                  + " are missing or cannot be loaded");
      plain.initCause(e);
      throw plain;
    }
    loaded = true;
  }
}
