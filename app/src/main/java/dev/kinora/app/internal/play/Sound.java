package dev.kinora.app.internal.play;

import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.player.Kinora;
import dev.kinora.player.WavAudioSink;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the sound goes: to the device or nowhere, and perhaps to a WAV file too. */
final class Sound implements AutoCloseable {
  private final AudioSink sink;
  private final @Nullable Path copy;

  private Sound(AudioSink sink, @Nullable Path copy) {
    this.sink = sink;
    this.copy = copy;
  }

  static Sound open(Clock clock, boolean audible, @Nullable Path copy) throws PlaybackException {
    AudioSink sink = audible ? Kinora.newDeviceAudioSink(clock) : new SilentAudioSink(clock);
    if (copy == null) {
      return new Sound(sink, null);
    }
    try {
      return new Sound(new WavAudioSink(copy, sink), copy);
    } catch (IOException e) {
      throw Failures.cannotWrite(copy, e);
    }
  }

  AudioSink sink() {
    return sink;
  }

  @Override
  public void close() throws PlaybackException {
    if (copy != null && sink instanceof WavAudioSink wav) {
      try {
        wav.finish();
      } catch (IOException e) {
        throw Failures.cannotWrite(copy, e);
      }
    }
  }
}
