package dev.kinora.player.internal.sound;

import dev.kinora.engine.audio.PcmFormat;
import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** The system's default output. */
final class JavaSoundLine implements SoundLine {
  private final SourceDataLine line;

  private JavaSoundLine(SourceDataLine line) {
    this.line = line;
  }

  static SoundLine open(PcmFormat format) throws IOException {
    AudioFormat lineFormat =
        new AudioFormat(
            (float) format.sampleRate(), Short.SIZE, 2, /* signed= */ true, /* bigEndian= */ false);
    try {
      SourceDataLine line = AudioSystem.getSourceDataLine(lineFormat);
      line.open(lineFormat, (int) format.frames(BUFFER_US) * FRAME_BYTES);
      return new JavaSoundLine(line);
    } catch (IllegalArgumentException | LinkageError e) {
      throw new IOException("no sound device was found", e);
    } catch (LineUnavailableException | SecurityException e) {
      throw new IOException("the sound device is busy or cannot be opened", e);
    }
  }

  @Override
  public int room() {
    return Math.max(0, line.available()) / FRAME_BYTES;
  }

  @Override
  public void write(byte[] bytes, int frames) throws IOException {
    // A short count is Java Sound's only way to report an error.
    if (line.write(bytes, 0, frames * FRAME_BYTES) < frames * FRAME_BYTES) {
      throw new IOException("the sound device went away");
    }
  }

  @Override
  public long position() {
    return line.getLongFramePosition();
  }

  @Override
  public void start() {
    line.start();
  }

  @Override
  public void stop() {
    line.stop();
  }

  @Override
  public void flush() {
    line.flush();
  }

  @Override
  public void close() {
    line.close();
  }
}
