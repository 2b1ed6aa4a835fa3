package dev.kinora.text;

import static java.util.Objects.requireNonNull;

import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.ass.AssReader;
import dev.kinora.text.internal.subrip.SubRipReader;
import dev.kinora.text.internal.ttml.TtmlReader;
import dev.kinora.text.internal.webvtt.WebVttReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads subtitle files. It is immutable, and any thread may use it.
 *
 * <p>Whatever the limits are, a file may be a tenth of the heap, and half of it once it is read. A
 * larger one is refused as {@linkplain SubtitleException#exceedsLimit over a limit}.
 */
public final class SubtitleReader {
  /** Finds the encoding out, and takes files of up to 128 MiB. */
  public static final SubtitleReader DEFAULT = new SubtitleReader(null, SubtitleLimits.DEFAULT);

  private static final int SNIFF_BYTES = 16 << 10;
  private static final int MAX_WARNINGS = 100;

  private final @Nullable Charset charset;
  private final SubtitleLimits limits;

  SubtitleReader(@Nullable Charset charset, SubtitleLimits limits) {
    this.charset = charset;
    this.limits = limits;
  }

  /** Names the encoding of files that have no byte-order mark; null finds it out. */
  public SubtitleReader withCharset(@Nullable Charset charset) {
    return new SubtitleReader(charset, limits);
  }

  /** Sets the size of a file past which reading fails; 128 MiB by default. */
  public SubtitleReader withMaxBytes(int bytes) {
    return withLimits(bytes, limits.maxNesting(), limits.maxImageSide(), limits.maxImagePixels());
  }

  /** Sets the depth of markup past which reading fails; 256 by default, and never over 512. */
  public SubtitleReader withMaxNesting(int depth) {
    return withLimits(limits.maxBytes(), depth, limits.maxImageSide(), limits.maxImagePixels());
  }

  /**
   * Sets the size of an image past which reading fails; 16384 a side and 2^27 pixels by default.
   */
  public SubtitleReader withMaxImageSize(int side, long pixels) {
    return withLimits(limits.maxBytes(), limits.maxNesting(), side, pixels);
  }

  private SubtitleReader withLimits(
      int maxBytes, int maxNesting, int maxImageSide, long maxImagePixels) {
    if (maxBytes <= 0 || maxNesting <= 0 || maxImageSide <= 0 || maxImagePixels <= 0) {
      throw new IllegalArgumentException("A limit must be positive");
    }
    return new SubtitleReader(
        charset, SubtitleLimits.of(maxBytes, maxNesting, maxImageSide, maxImagePixels));
  }

  /** Returns the format of a file from its first 16 KiB, or null if it is not subtitles. */
  public @Nullable SubtitleFormat formatOf(byte[] bytes) {
    String start =
        TextEncoding.decode(Arrays.copyOf(bytes, Math.min(bytes.length, SNIFF_BYTES)), charset);
    if (WebVttReader.recognises(start)) {
      return SubtitleFormat.WEBVTT;
    } else if (start.chars().limit(64).anyMatch(c -> c < '\t')) {
      // A container can hold a script's header, or whole documents, near its start.
      return null;
    } else if (TtmlReader.recognises(start)) {
      return SubtitleFormat.TTML;
    } else if (AssReader.recognises(start)) {
      return SubtitleFormat.ASS;
    }
    return SubRipReader.recognises(start) ? SubtitleFormat.SUBRIP : null;
  }

  /** Reads a file, and the images that it names if they lie in its folder or below. */
  public Subtitles read(Path file) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
    return read(bytesOf(file), name -> imageIn(folder, name));
  }

  /** Reads a file's content. Images that it names but does not hold count as missing. */
  public Subtitles read(byte[] bytes) throws SubtitleException {
    return read(bytes, name -> null);
  }

  /**
   * Reads a file's content.
   *
   * @param images gives the bytes of an image that the file names, or null if there is none
   */
  public Subtitles read(byte[] bytes, Function<String, byte @Nullable []> images)
      throws SubtitleException {
    limits.checkSize(bytes.length, limits.maxTextBytes());
    SubtitleFormat format = formatOf(bytes);
    if (format == null) {
      throw new SubtitleException(
          bytes.length == 0 ? "it is empty" : "it is not SubRip, WebVTT, ASS or TTML");
    }
    Findings findings = new Findings(new ArrayList<>(), new ArrayList<>());
    new Reading(charset, images, new Allowance(limits), findings)
        .read(
            bytes,
            switch (format) {
              case SUBRIP -> SubRipReader::read;
              case WEBVTT -> WebVttReader::read;
              case ASS -> AssReader::read;
              case TTML -> TtmlReader::read;
            });
    return new Subtitles(format, findings.cues, findings.warnings);
  }

  private byte[] bytesOf(Path file) throws IOException {
    int most = limits.maxTextBytes();
    limits.checkSize(Files.size(file), most);
    try (InputStream stream = Files.newInputStream(file)) {
      // A pipe has no size, so one byte more is read if there is one.
      byte[] bytes = stream.readNBytes(most + 1);
      limits.checkSize(bytes.length, most);
      return bytes;
    }
  }

  private byte @Nullable [] imageIn(Path folder, String name) {
    try {
      Path image = folder.resolve(name).normalize();
      return image.startsWith(folder) && Files.isRegularFile(image) ? bytesOf(image) : null;
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  private record Findings(List<TimedCue> cues, List<String> warnings) implements Reading.Sink {
    @Override
    public void add(TimedCue cue) {
      cues.add(cue);
    }

    @Override
    public void warn(int line, String reason) {
      if (warnings.size() < MAX_WARNINGS) {
        warnings.add("line " + line + ": " + reason);
      }
    }
  }
}
