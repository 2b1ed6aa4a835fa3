package dev.kinora.engine.render;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Changes the tempo and keeps the pitch, by waveform-similarity overlap-add (WSOLA).
 *
 * <p>There are two positions in the input. The <em>nominal</em> one advances by the tempo for each
 * frame of output, and is all that {@link #heldUs} knows of. The <em>read</em> position advances by
 * one, so sound is copied untouched until the two have drifted apart. Reading then fades over to
 * the place near the nominal position that looks most like what would have come next.
 *
 * <p>At tempo 1 the read position is steered onto the nominal one, and from there the input is
 * passed through. The nominal position is then rounded to a whole frame.
 */
final class TimeStretcher implements AudioProcessor {
  private static final double MAX_TEMPO = 16;

  /** Output is made in hops of this length, and a splice takes one. */
  private static final long HOP_US = 12_000;

  /** How far to each side a splice may land. The whole range holds one period of 40 Hz. */
  private static final long SEARCH_US = 12_500;

  /**
   * The drift that calls for a splice. Were it no more than the search range, the best match would
   * be the edge next to the read position, and a tiny splice in every hop would shift the pitch.
   */
  private static final long MAX_DRIFT_US = 18_000;

  /** At tempo 1, the drift that is worth a splice between unrelated sounds to be rid of. */
  private static final long COSTLY_DRIFT_US = 10_000;

  private final PcmFormat format;
  private final int channels;
  private final int hop;
  private final int window;
  private final int search;
  private final int maxDrift;
  private final float costlyDrift;
  private final WaveMatcher input;
  private final FloatQueue output = new FloatQueue();
  private double tempo = 1;
  private double nominal;
  private long read;

  TimeStretcher(PcmFormat format) {
    this.format = format;
    channels = format.channelCount();
    hop = frames(HOP_US);
    window = 2 * hop;
    search = frames(SEARCH_US);
    maxDrift = frames(MAX_DRIFT_US);
    costlyDrift = frames(COSTLY_DRIFT_US);
    input = new WaveMatcher(format, window);
  }

  /** Sets the frames of input for each frame of all later output, that of held input included. */
  void setTempo(double tempo) {
    checkArgument(
        tempo >= 1 / MAX_TEMPO && tempo <= MAX_TEMPO, "The tempo must be from 1/16 to 16", tempo);
    this.tempo = tempo;
  }

  @Override
  public FloatBuffer process(FloatBuffer samples) {
    if (tempo == 1 && input.end() == 0) {
      return samples;
    }
    output.clear();
    input.append(samples);
    while (!canPassThrough() && hasInputForHop()) {
      hopFrom(tempo == 1 ? placeNearerToNominal() : placeWithinDrift());
    }
    if (canPassThrough()) {
      finish((int) (input.end() - read));
    } else {
      input.forgetBefore((long) nominal - maxDrift - 2L * window);
    }
    return output.samples();
  }

  /** The output ends on the input's last frame, so that sound which follows joins it smoothly. */
  @Override
  public FloatBuffer drain() {
    output.clear();
    int owed = (int) Math.round((input.end() - nominal) / tempo);
    if (input.end() >= window) {
      for (; owed >= window; owed -= hop) {
        hopFrom(placeWithinDrift());
      }
    }
    finish(owed);
    return output.samples();
  }

  @Override
  public long heldUs() {
    return Math.round((input.end() - nominal) * 1e6 / format.sampleRate());
  }

  private boolean canPassThrough() {
    return tempo == 1 && read == Math.round(nominal);
  }

  /** Waits for all that a hop may look at, so that the output does not depend on the chunking. */
  private boolean hasInputForHop() {
    long furthest = Math.max(read, Math.max(target() + maxDrift, 2L * search));
    return furthest + window <= input.end();
  }

  /** Returns where the next hop must start in order to end on the nominal position. */
  private long target() {
    return Math.round(nominal + hop * (tempo - 1));
  }

  private long placeWithinDrift() {
    long lastPlace = input.end() - window;
    if (Math.abs(read - target()) <= maxDrift && read <= lastPlace) {
      return read;
    }
    // At either end of the input the range slides inwards, so that it still holds a whole period.
    long last = Math.min(Math.max(target() + search, 2L * search), lastPlace);
    long first = Math.max(0, last - 2L * search);
    if (read <= lastPlace) {
      return input.bestMatch(read, first, last);
    }
    // Too little follows the read position to compare, so what led up to it is compared too.
    long shift = read - lastPlace;
    return last < shift
        ? first
        : input.bestMatch(lastPlace, Math.max(0, first - shift), last - shift) + shift;
  }

  /**
   * Chooses between going all the way, at least half of it, and a single frame. The last is slow
   * but always fits, which nothing else may in a steady tone.
   */
  private long placeNearerToNominal() {
    long home = target();
    long half = Math.abs(read - home) / 2;
    long step = read + Long.signum(home - read);
    long leap = input.bestMatch(read, Math.max(0, home - half), home + half);
    return cheaper(home, cheaper(leap, step));
  }

  private long cheaper(long a, long b) {
    return cost(b) < cost(a) ? b : a;
  }

  private float cost(long place) {
    return input.mismatch(read, place) + Math.abs(place - target()) / costlyDrift;
  }

  private void hopFrom(long place) {
    emit(place, hop);
    nominal += hop * tempo;
  }

  /** Emits the given number of frames up to the end of the input, and starts afresh. */
  private void finish(int frames) {
    if (frames <= input.end()) {
      emit(input.end() - frames, frames);
    } else {
      // All the input is too short to repeat any of it, so silence makes up the length.
      int sound = (int) (input.end() - read);
      emit(read, sound);
      int at = output.extend((frames - sound) * channels);
      Arrays.fill(output.samples().array(), at, output.samples().limit(), 0);
    }
    input.clear();
    nominal = 0;
    read = 0;
  }

  private void emit(long place, int frames) {
    int at = output.extend(frames * channels);
    float[] out = output.samples().array();
    System.arraycopy(input.array(), input.indexOf(place), out, at, frames * channels);
    if (place != read) {
      int fade = (int) Math.min(frames, input.end() - read);
      Splice.crossfade(input.array(), input.indexOf(read), out, at, fade, channels);
    }
    read = place + frames;
  }

  private int frames(long durationUs) {
    return (int) Math.max(1, format.frames(durationUs));
  }
}
