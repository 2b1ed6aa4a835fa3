package dev.kinora.app.internal.cli;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.DataSource;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.player.CueReader;
import dev.kinora.player.Kinora;
import dev.kinora.text.SubtitleReader;
import dev.kinora.text.TimedCue;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the cues of a subtitle file or a text track for a command. */
public final class CueSource {
  private static final int SNIFF_BYTES = 16 << 10;

  private CueSource() {}

  /** Reads a track to its end, and passes warnings on to the user. */
  public static void read(
      MediaItem item,
      int track,
      @Nullable Charset charset,
      Terminal terminal,
      Consumer<TimedCue> cues)
      throws PlaybackException {
    Warnings warnings = new Warnings(terminal);
    CueReader.Listener listener =
        new CueReader.Listener() {
          @Override
          public void onCue(TimedCue cue) {
            cues.accept(cue);
          }

          @Override
          public void onWarning(PlaybackException warning) {
            warnings.onWarning(warning);
          }
        };
    Kinora.Builder kinora = Kinora.builder();
    Path pipe =
        OutputFile.localFile(item.localConfiguration.uri).filter(CueSource::isPipe).orElse(null);
    Path copy = pipe == null ? null : copyOf(pipe);
    try {
      if (copy != null) {
        kinora.setDataSource(standingIn(item.localConfiguration.uri, copy.toUri()));
      }
      kinora.buildCueReader().withCharset(charset).read(item, track, listener);
    } finally {
      if (copy != null) {
        boolean unused = copy.toFile().delete();
      }
    }
  }

  private static boolean isPipe(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** What a pipe holds is known only once some of it is read, and it cannot be read again. */
  private static Path copyOf(Path pipe) throws PlaybackException {
    try (InputStream input = new BufferedInputStream(new FileInputStream(pipe.toFile()))) {
      Path copy = Files.createTempFile("kinora-", null);
      copy.toFile().deleteOnExit();
      try (OutputStream output = Files.newOutputStream(copy)) {
        byte[] start = input.readNBytes(SNIFF_BYTES);
        output.write(start);
        // Subtitles are copied only until they are seen to be too long. Media may be of any size.
        long left =
            SubtitleReader.DEFAULT.formatOf(start) == null
                ? Long.MAX_VALUE
                : Limits.DEFAULT.maxSubtitleBytes;
        byte[] piece = new byte[SNIFF_BYTES];
        for (int count = input.read(piece); count >= 0 && left > 0; count = input.read(piece)) {
          output.write(piece, 0, count);
          left -= count;
        }
      }
      return copy;
    } catch (IOException e) {
      throw Failures.cannotWrite("a temporary copy of " + pipe, e);
    }
  }

  private static DataSource standingIn(URI original, URI copy) {
    DataSource data = DefaultDataSource.builder().build();
    return (spec, cancellation) ->
        !spec.uri.equals(original)
            ? data.open(spec, cancellation)
            : new ForwardingDataStream(data.open(spec.withUri(copy), cancellation)) {
              @Override
              public URI uri() {
                return original;
              }
            };
  }
}
