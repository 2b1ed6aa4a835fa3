package dev.kinora.player.internal.sound;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.FloatBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays 16-bit stereo on the system's default device.
 *
 * <p>Only the sink's own thread touches the device, and there is at most one such thread. A device
 * that is missing, fails or hangs is reported once for each open. Time then goes on silently, and
 * the device is tried again at the next flush, resume or open.
 */
public final class JavaSoundSink implements AudioSink {
  private final Clock clock;
  private final SoundLine.Opener opener;

  /** Null while the sink is closed. */
  private volatile @Nullable Playout playout;

  private @Nullable Thread thread;

  public JavaSoundSink(Clock clock) {
    this(clock, JavaSoundLine::open);
  }

  JavaSoundSink(Clock clock, SoundLine.Opener opener) {
    this.clock = clock;
    this.opener = opener;
  }

  @Override
  public PcmFormat open(PcmFormat source, Consumer<String> outputLost) {
    close();
    // Every device takes these two rates, and a source resamples best within its own family.
    PcmFormat format = new PcmFormat(source.sampleRate() % 11_025 == 0 ? 44_100 : 48_000, 2);
    playout = new Playout(clock, format, outputLost);
    wake();
    return format;
  }

  @Override
  public void write(FloatBuffer samples) {
    Playout current = playout;
    if (current != null && current.write(samples)) {
      wake();
    }
  }

  @Override
  public long playedFrames() {
    Playout current = playout;
    return current == null ? 0 : current.playedFrames();
  }

  @Override
  public void play() {
    command(Playout::play);
  }

  @Override
  public void pause() {
    command(Playout::pause);
  }

  @Override
  public void flush() {
    command(Playout::flush);
  }

  @Override
  public void close() {
    command(Playout::close);
    playout = null;
  }

  private void command(Consumer<Playout> command) {
    Playout current = playout;
    if (current != null) {
      command.accept(current);
      wake();
    }
  }

  private synchronized void wake() {
    if (thread != null) {
      clock.unpark(thread);
    } else if (wantingLine() != null) {
      thread = clock.newThread("kinora-sound", this::serve);
      thread.start();
    }
  }

  /** One line is closed before the next is opened, as a device without a mixer demands. */
  private void serve() {
    for (Playout next = nextOrRetire(); next != null; next = nextOrRetire()) {
      try (SoundLine line = opener.open(next.format())) {
        new LineFeeder(clock, next, line).feed();
      } catch (IOException e) {
        lose(next, Objects.requireNonNullElse(e.getMessage(), "the sound device failed"), e);
      } catch (InterruptedException | RuntimeException | Error e) {
        lose(next, "the sound device failed", e);
      }
    }
  }

  private synchronized @Nullable Playout nextOrRetire() {
    Playout next = wantingLine();
    if (next == null) {
      thread = null;
    }
    return next;
  }

  private @Nullable Playout wantingLine() {
    Playout current = playout;
    return current != null && current.wantsLine() ? current : null;
  }

  private static void lose(Playout playout, String reason, Throwable cause) {
    playout.lose(reason);
    System.getLogger(JavaSoundSink.class.getName()).log(Level.DEBUG, reason, cause);
  }
}
