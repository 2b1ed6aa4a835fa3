package dev.kinora.player;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.player.internal.sound.WavHeader;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes sound on to another sink, and copies what that sink accepts into a 16-bit WAV file. That
 * includes sound which a seek then throws away unheard.
 *
 * <p>The first {@link #open} fixes the file's format, and later sound is converted to it. Call
 * {@link #finish} once the player is released. The file is written on the playback thread, so a
 * slow disk holds playback up.
 */
public final class WavAudioSink implements AudioSink {
  private static final PcmFormat FORMAT_OF_EMPTY_FILE = new PcmFormat(48_000, 2);

  private final Path path;
  private final AudioSink sink;
  private final OutputStream file;
  private @Nullable PcmFormat format;
  private long dataBytes;
  private @Nullable IOException failure;
  private boolean finished;

  /** Creates the file, or empties it. */
  public WavAudioSink(Path path, AudioSink sink) throws IOException {
    this.path = path;
    this.sink = Objects.requireNonNull(sink, "sink");
    file = new BufferedOutputStream(Files.newOutputStream(path), 64 * 1024);
  }

  @Override
  public synchronized PcmFormat open(PcmFormat source, Consumer<String> outputLost) {
    PcmFormat opened = sink.open(format == null ? source : format, outputLost);
    if (format == null) {
      begin(opened);
    } else if (!opened.equals(format)) {
      fail(new IOException("The sound output changed its format, which a WAV file cannot do"));
    }
    return opened;
  }

  @Override
  public synchronized void write(FloatBuffer samples) {
    int from = samples.position();
    sink.write(samples);
    ByteBuffer bytes =
        ByteBuffer.allocate((samples.position() - from) * Short.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int i = from; i < samples.position(); i++) {
      bytes.putShort(PcmFormat.toInt16(samples.get(i)));
    }
    if (append(bytes.array())) {
      dataBytes += bytes.capacity();
    }
  }

  @Override
  public long playedFrames() {
    return sink.playedFrames();
  }

  @Override
  public void play() {
    sink.play();
  }

  @Override
  public void pause() {
    sink.pause();
  }

  @Override
  public void flush() {
    sink.flush();
  }

  /** Closes the other sink. The file stays open, because this sink may be opened again. */
  @Override
  public void close() {
    sink.close();
  }

  /**
   * Completes and closes the file. Any thread may call this, more than once. Later sound is played
   * but not copied.
   *
   * @throws IOException the first failure to write the file, now or during playback
   */
  public synchronized void finish() throws IOException {
    if (!finished) {
      PcmFormat fileFormat = format == null ? begin(FORMAT_OF_EMPTY_FILE) : format;
      finished = true;
      try {
        file.close();
        if (Files.isRegularFile(path)) {
          try (OutputStream start = Files.newOutputStream(path, StandardOpenOption.WRITE)) {
            start.write(WavHeader.of(fileFormat, dataBytes));
          }
        }
      } catch (IOException e) {
        fail(e);
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** States no size yet, so that a pipe, or a file that is never finished, can be read too. */
  private PcmFormat begin(PcmFormat fileFormat) {
    format = fileFormat;
    append(WavHeader.of(fileFormat, WavHeader.UNKNOWN_SIZE));
    return fileFormat;
  }

  private boolean append(byte[] bytes) {
    if (finished || failure != null) {
      return false;
    }
    try {
      file.write(bytes);
      return true;
    } catch (IOException e) {
      fail(e);
      return false;
    }
  }

  private void fail(IOException e) {
    if (failure == null) {
      failure = e;
    }
  }
}
