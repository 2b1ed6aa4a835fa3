package dev.kinora.player.internal.sound;

import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Random;

/** A 48 kHz device on a virtual clock, which takes whole periods from its line's buffer. */
final class FakeDevice implements SoundLine.Opener {
  enum Kind {
    PLAIN,
    /** Like ALSA's PulseAudio plugin, it gains a false buffer of position at every start. */
    LEAPS_AT_START,
    /** Like ALSA's dmix, it plays on when it is stopped. */
    CANNOT_STOP
  }

  enum Health {
    WELL,
    MISSING,
    /** Calls return, but nothing is played. */
    STILL,
    /** No call returns. */
    HUNG
  }

  private static final int CAPACITY = (int) (SoundLine.BUFFER_US * 48 / 1000);

  final Recording recording = new Recording();
  Kind kind = Kind.PLAIN;
  int periodFrames = 960;
  double rate = 48_000;
  long startLatencyUs = 12_000;
  int jitterUs;
  int opens;
  int openLines;
  long calls;
  Thread caller;

  private final Clock clock;
  private final Random random = new Random(7);
  private Health health = Health.WELL;
  private Line line;
  private double periodStartUs;
  private int periodFirst;

  FakeDevice(Clock clock) {
    this.clock = clock;
  }

  void become(Health newHealth) {
    if (line != null) {
      line.catchUp();
    }
    health = newHealth;
    clock.unpark(caller);
  }

  /** Returns the number of the frame at the speaker, while sound is playing. */
  double frameAtSpeaker() {
    line.catchUp();
    return periodFirst + (clock.nowUs() - periodStartUs) * rate / 1e6;
  }

  @Override
  public SoundLine open(PcmFormat format) throws IOException {
    opens++;
    call();
    if (health == Health.MISSING) {
      throw new IOException("no sound device was found");
    }
    openLines++;
    line = new Line();
    return line;
  }

  private void call() {
    calls++;
    caller = Thread.currentThread();
    while (health == Health.HUNG) {
      clock.parkUntil(Clock.NEVER);
    }
    if (line != null) {
      line.catchUp();
    }
  }

  private final class Line implements SoundLine {
    private final ArrayDeque<Integer> buffer = new ArrayDeque<>();
    private long written;
    private long position;
    private boolean started;
    private boolean running;
    private boolean leapDue;
    private double nextPeriodUs;
    private int lateUs;

    void catchUp() {
      while (running && nextPeriodUs + lateUs <= clock.nowUs()) {
        if (health == Health.WELL) {
          playPeriod();
        }
        nextPeriodUs += periodFrames * 1e6 / rate;
        lateUs = random.nextInt(jitterUs + 1);
      }
    }

    private void playPeriod() {
      if (buffer.size() < periodFrames) {
        recording.add(0);
        return;
      }
      periodStartUs = nextPeriodUs;
      periodFirst = buffer.getFirst();
      // What was written beyond the capacity pays a false position off.
      position += Math.max(0, periodFrames - Math.max(0, buffer.size() - CAPACITY));
      for (int i = 0; i < periodFrames; i++) {
        recording.add(buffer.removeFirst());
      }
    }

    @Override
    public int room() {
      call();
      return health == Health.MISSING ? CAPACITY : (int) (CAPACITY - (written - position));
    }

    @Override
    public void write(byte[] bytes, int frames) throws IOException {
      if (health == Health.MISSING) {
        throw new IOException("the sound device went away");
      }
      if (!started || frames > room()) {
        throw new IllegalStateException("This write would fail or wait");
      }
      ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < frames; i++) {
        buffer.add(NumberedSound.read(data));
      }
      written += frames;
      leapIfDue();
    }

    @Override
    public long position() {
      call();
      return health == Health.MISSING ? written : position;
    }

    @Override
    public void start() {
      call();
      started = true;
      if (!running) {
        running = true;
        nextPeriodUs = (double) (clock.nowUs() + startLatencyUs);
      }
      leapDue = kind == Kind.LEAPS_AT_START;
      leapIfDue();
    }

    private void leapIfDue() {
      if (leapDue && !buffer.isEmpty()) {
        leapDue = false;
        position += CAPACITY;
      }
    }

    @Override
    public void stop() {
      call();
      started = false;
      running &= kind == Kind.CANNOT_STOP;
    }

    @Override
    public void flush() {
      call();
      buffer.clear();
      position = written;
    }

    @Override
    public void close() {
      call();
      running = false;
      openLines--;
    }
  }
}
