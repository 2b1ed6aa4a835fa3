package dev.kinora.engine.render;

import dev.kinora.PlaybackParameters;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.internal.SkippedSilence;
import dev.kinora.engine.internal.Teardown;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stages that sound passes in the sink's format: silence, tempo, pitch, then the application's.
 */
final class SoundEffects implements AudioProcessor {
  private final PcmFormat format;
  private final BiFunction<PcmFormat, PcmFormat, AudioProcessor> converters;
  private final SilenceSkipper skipper;
  private final TimeStretcher stretcher;
  private final List<AudioProcessor> custom;
  private final FloatQueue gathered = new FloatQueue();
  private final List<AudioProcessor> stages = new ArrayList<>();

  /**
   * Plays the sound as if it had a higher or lower sample rate; the stretcher makes up the tempo.
   */
  private @Nullable AudioProcessor pitcher;

  private int pitchedRate;
  private PlaybackParameters parameters = PlaybackParameters.DEFAULT;
  private double tempo = 1;

  SoundEffects(
      PcmFormat format,
      BiFunction<PcmFormat, PcmFormat, AudioProcessor> converters,
      List<AudioProcessor.Factory> factories) {
    this.format = format;
    this.converters = converters;
    skipper = new SilenceSkipper(format);
    stretcher = new TimeStretcher(format);
    custom = factories.stream().map(factory -> factory.create(format)).toList();
    pitchedRate = format.sampleRate();
    listStages();
  }

  /** Takes new settings, and returns the sound that had to be pushed out for that. */
  FloatBuffer configure(PlaybackParameters wanted, boolean skipSilence) {
    gathered.clear();
    skipper.setEnabled(skipSilence);
    int rate = Math.max(1, Math.round(format.sampleRate() * wanted.pitch));
    if (rate != pitchedRate) {
      if (pitcher != null) {
        gathered.append(pass(pitcher.drain(), stages.indexOf(pitcher) + 1));
        pitcher.close();
      }
      pitchedRate = rate;
      pitcher =
          rate == format.sampleRate()
              ? null
              : converters.apply(
                  new PcmFormat(rate, format.channelCount(), format.channelMask()), format);
      listStages();
    }
    parameters = wanted;
    tempo =
        Math.max(1 / 16.0, Math.min(16, (double) wanted.speed * format.sampleRate() / pitchedRate));
    stretcher.setTempo(tempo);
    return gathered.samples();
  }

  float speed() {
    return parameters.speed;
  }

  /** Returns, once, the silence that has been left out since the last call. */
  SkippedSilence takeSkipped() {
    return skipper.takeSkipped();
  }

  @Override
  public FloatBuffer process(FloatBuffer input) {
    return pass(input, 0);
  }

  @Override
  public FloatBuffer drain() {
    gathered.clear();
    for (int i = 0; i < stages.size(); i++) {
      gathered.append(pass(stages.get(i).drain(), i + 1));
    }
    return gathered.samples();
  }

  @Override
  public long heldUs() {
    double heldUs = skipper.heldUs() + stretcher.heldUs();
    if (pitcher != null) {
      heldUs += pitcher.heldUs() * (double) parameters.speed;
    }
    for (AudioProcessor stage : custom) {
      heldUs += stage.heldUs() * (double) parameters.speed;
    }
    return Math.round(heldUs);
  }

  @Override
  public void close() {
    Teardown.each(stages, AudioProcessor::close);
  }

  private FloatBuffer pass(FloatBuffer input, int firstStage) {
    FloatBuffer samples = input;
    for (int i = firstStage; i < stages.size() && samples.hasRemaining(); i++) {
      samples = stages.get(i).process(samples);
    }
    return samples;
  }

  private void listStages() {
    stages.clear();
    stages.addAll(
        pitcher == null ? List.of(skipper, stretcher) : List.of(skipper, stretcher, pitcher));
    stages.addAll(custom);
  }
}
