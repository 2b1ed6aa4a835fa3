package dev.kinora.player.internal.sound;

import static dev.kinora.player.internal.sound.SoundLine.BUFFER_US;
import static dev.kinora.player.internal.sound.SoundLine.FRAME_BYTES;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.player.internal.sound.Playout.State;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves sound from a {@link Playout} to a line, and steers the count by the line's position.
 *
 * <p>Sound is played in runs, each without a gap. A run begins on an empty line, and ends with a
 * flush or when the sound runs out. Devices differ in what they do with a buffer that is not full:
 * some never start, some drop the last part of a period, some loop. So the end of the sound is
 * always followed by silence, and whatever comes after that is a new run.
 */
final class LineFeeder {
  /** It divides no usual period, so the errors in timing the position's steps cancel out. */
  private static final long POLL_US = 7_000;

  /**
   * Once the pace is known, one step in a few is enough to follow it, and the line holds far more.
   */
  private static final long REST_US = 45_000;

  /** After this long without a write, no more sound is on its way to fill the line for a run. */
  private static final long GATHER_US = 70_000;

  /** A run ends when it has nothing more to write and less than this is left to hear. */
  private static final long LOW_WATER_US = 60_000;

  /** How long the line runs on after the last frame, in case the count is early. */
  private static final long TAIL_US = 60_000;

  /** How long after a resume the line gets nothing, so that its first step shows. */
  private static final long RESUME_WAIT_US = 60_000;

  /** A line that holds this much has had false room filled, and cannot show that it has resumed. */
  private static final long OVERFULL_US = BUFFER_US * 5 / 4;

  /** A position this far ahead of the count has gathered the errors of many quick resumes. */
  private static final long MAX_LEAD_US = BUFFER_US * 5 / 2;

  private final Clock clock;
  private final Playout playout;
  private final SoundLine line;
  private final PcmFormat format;
  private final byte[] chunk;
  private @Nullable Run run;

  LineFeeder(Clock clock, Playout playout, SoundLine line) {
    this.clock = clock;
    this.playout = playout;
    this.line = line;
    format = playout.format();
    chunk = new byte[(int) format.frames(AudioSink.BUFFER_US) * FRAME_BYTES];
  }

  /** Returns when the playout has no more use for the line. */
  void feed() throws IOException, InterruptedException {
    playout.attach();
    for (State state = playout.state(); state.attached(); state = playout.state()) {
      long deadlineUs = step(state);
      if (deadlineUs > clock.nowUs()) {
        clock.parkUntil(deadlineUs);
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    if (run != null) {
      run.end();
    }
  }

  /** Does what is due, and returns when to look again. */
  private long step(State state) throws IOException, InterruptedException {
    if (run == null) {
      if (!state.playing() || state.played() == state.written()) {
        return Clock.NEVER;
      }
      long gatheredUs = state.lastWriteUs() + GATHER_US;
      boolean fillsLine = state.written() - state.played() >= format.frames(BUFFER_US);
      if (!fillsLine && clock.nowUs() < gatheredUs) {
        return gatheredUs;
      }
      run = new Run(state);
      run.begin(state);
    } else if (run.isOver(state)) {
      run.end();
      run = null;
      return clock.nowUs();
    } else if (state.playing()) {
      boolean wellStocked = state.written() - state.played() >= format.frames(BUFFER_US);
      if (run.play(state) && wellStocked) {
        return clock.nowUs() + REST_US;
      }
    } else {
      run.pause();
      return Clock.NEVER;
    }
    return clock.nowUs() + POLL_US;
  }

  private final class Run {
    private final long epoch;

    /** The line's position at the playout's frame zero. */
    private final long origin;

    /** The frame after the last that the line has been given. */
    private long fed;

    /** Whether silence follows {@link #fed}. */
    private boolean dry;

    /** When the last frame is heard, if the run is dry and playing. */
    private long lastFrameUs = Clock.NEVER;

    /** Null while the line is stopped. */
    private @Nullable Pace pace;

    /** Until when a line that has not moved gets nothing: filling false room hides its start. */
    private long withholdUntilUs = Clock.NEVER;

    private boolean lostTrack;

    Run(State state) {
      epoch = state.epoch();
      fed = state.played();
      origin = line.position() - fed;
    }

    void begin(State state) throws IOException {
      // ALSA refuses a write between a flush and the next start.
      line.start();
      fill(state.played() + format.frames(BUFFER_US));
      pace = new Pace(format, clock.nowUs(), position());
    }

    boolean isOver(State state) {
      return state.epoch() != epoch || lostTrack || (dry && state.played() == fed);
    }

    /** Returns whether the line has just been seen to step, at a pace that is well known. */
    boolean play(State state) throws IOException {
      if (pace == null) {
        resume(state);
        return false;
      }
      long position = position();
      long nowUs = clock.nowUs();
      long played = playout.state().played();
      boolean moved = pace.observe(nowUs, position);
      if (pace.isMoving() || nowUs >= withholdUntilUs) {
        fill(played + format.frames(LOW_WATER_US));
      }
      playout.steer(epoch, pace.speed(played), fed, moved);
      if (dry) {
        lastFrameUs = nowUs + format.durationUs(fed - played);
      }
      return !dry && pace.isSure();
    }

    private void resume(State state) {
      line.start();
      long position = position();
      lostTrack = position - state.played() > format.frames(MAX_LEAD_US);
      pace = new Pace(format, clock.nowUs(), position);
      if (fed - state.played() > format.frames(OVERFULL_US)) {
        pace.presumeMoving();
      }
      // A line that could not stop is empty by now, and does not move until it is written to.
      withholdUntilUs = clock.nowUs() + RESUME_WAIT_US;
    }

    void pause() {
      if (pace != null) {
        pace = null;
        lastFrameUs = Clock.NEVER;
        line.stop();
      }
    }

    /** Cuts the sound off, unless the count has told the player that all of it was heard. */
    void end() throws InterruptedException {
      if (lastFrameUs <= clock.nowUs() + POLL_US) {
        clock.sleep(lastFrameUs + TAIL_US - clock.nowUs());
      }
      pause();
      line.flush();
    }

    /** Fills the line's room with sound, or with silence if that ends before the given frame. */
    private void fill(long needed) throws IOException {
      int room = Math.min(line.room(), chunk.length / FRAME_BYTES);
      int frames = dry ? 0 : playout.read(epoch, fed, chunk, room);
      fed += frames;
      dry |= frames < room && fed < needed;
      if (dry) {
        Arrays.fill(chunk, frames * FRAME_BYTES, room * FRAME_BYTES, (byte) 0);
        frames = room;
      }
      if (frames > 0) {
        line.write(chunk, frames);
      }
    }

    private long position() {
      return line.position() - origin;
    }
  }
}
