package dev.kinora.ffmpeg.internal;

import java.io.File;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avfilter;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.javacpp.Loader;

/**
 * Loads FFmpeg's libraries. None of a library's classes may be touched before it is loaded here:
 * loading one initialises them all, and that deadlocks with a thread that has begun on another.
 */
public final class Natives {
  private static final AtomicBoolean BEGUN = new AtomicBoolean();

  private Natives() {}

  /** Begins to load what playing needs on another thread, once in a process. */
  public static void loadAhead() {
    if (!BEGUN.getAndSet(true)) {
      Thread thread = new Thread(Natives::loadQuietly, "kinora-natives");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Loads the demuxers, the decoders and the resampler, and silences their log.
   *
   * @throws UnsatisfiedLinkError with a plain message if there are none for this platform
   */
  public static void load() {
    Part.CODECS.load();
  }

  static void loadScaling() {
    load();
    Part.SCALING.load();
  }

  /** Loads the filters too, which is everything. */
  public static void loadFilters() {
    loadScaling();
    Part.FILTERS.load();
  }

  private static void loadQuietly() {
    try {
      loadScaling();
    } catch (UnsatisfiedLinkError e) {
      // Whoever needs the libraries gets this error again, and can report it.
    }
  }

  private static final class Part {
    static final Part CODECS =
        new Part(
            "jnijavacpp atomic va drm va-drm avutil jniavutil swresample jniswresample avcodec jniavcodec avformat jniavformat",
            () -> {
              ModulePathNatives.reveal();
              avutil.av_log_set_level(avutil.AV_LOG_QUIET);
              avcodec.avcodec_version();
              avformat.avformat_version();
            });
    static final Part SCALING = new Part("swscale jniswscale", () -> swscale.swscale_version());
    static final Part FILTERS = new Part("avfilter jniavfilter", () -> avfilter.avfilter_version());

    private interface FirstCalls {
      void make() throws IOException;
    }

    /** Each after those that it needs. No platform has all. */
    private final String libraries;

    private final FirstCalls calls;
    private boolean loaded;

    private Part(String libraries, FirstCalls calls) {
      this.libraries = libraries;
      this.calls = calls;
    }

    /**
     * The command's launcher names a folder with the libraries, and turns off JavaCPP's loader,
     * which takes longer to find them than they take to load.
     */
    private void loadUnpacked() {
      String folder = System.getProperty("kinora.natives");
      if (folder != null) {
        for (String library : libraries.split(" ", -1)) {
          File file = new File(folder, System.mapLibraryName(library));
          if (file.exists()) {
            System.load(file.getAbsolutePath());
          }
        }
      }
    }

    synchronized void load() {
      try {
        if (!loaded) {
          loadUnpacked();
          calls.make();
          loaded = true;
        }
      } catch (IOException | LinkageError e) {
        UnsatisfiedLinkError plain =
            new UnsatisfiedLinkError(
                "FFmpeg's libraries for "
                    + Loader.getPlatform()
                    + " are missing or cannot be loaded");
        plain.initCause(e);
        throw plain;
      }
    }
  }
}
