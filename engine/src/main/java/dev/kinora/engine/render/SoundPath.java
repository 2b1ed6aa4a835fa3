package dev.kinora.engine.render;

import dev.kinora.PlaybackParameters;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.internal.SkippedSilence;
import dev.kinora.engine.internal.Teardown;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The way from decoded sound to an open sink: conversion to the sink's format, a crossfade,
 * effects, volume, and the record of which media time each written frame stands for.
 */
final class SoundPath {
  /** Silence is inserted in pieces, so that a long hole needs no large buffer. */
  private static final long SILENCE_PIECE_US = 20_000;

  private final AudioSink sink;
  private final PcmFormat format;
  private final BiFunction<PcmFormat, PcmFormat, AudioProcessor> converters;
  private final SoundEffects effects;
  private final Gain volume;
  private final Crossfade crossfade;
  private final SinkTimeline timeline = new SinkTimeline();
  private final SoundTiming timing = new SoundTiming();
  private final FloatQueue unwritten = new FloatQueue();
  private final FloatBuffer silence;
  private PcmFormat inputFormat;
  private @Nullable AudioProcessor converter;
  private boolean holdsInput;
  private boolean gathersTail;

  SoundPath(
      AudioSink sink,
      PcmFormat format,
      BiFunction<PcmFormat, PcmFormat, AudioProcessor> converters,
      List<AudioProcessor.Factory> processors,
      Gain volume) {
    this.sink = sink;
    this.format = format;
    this.converters = converters;
    this.volume = volume;
    effects = new SoundEffects(format, converters, processors);
    crossfade = new Crossfade(format.channelCount());
    inputFormat = format;
    silence =
        FloatBuffer.allocate(
            (int) Math.max(1, format.frames(SILENCE_PIECE_US)) * format.channelCount());
  }

  /** Sets the effects for the sound that is added from now on. */
  void configure(PlaybackParameters parameters, boolean skipSilence) {
    FloatBuffer pushedOut = effects.configure(parameters, skipSilence);
    if (pushedOut.hasRemaining()) {
      enqueue(pushedOut, true);
    }
  }

  /** Throws away all sound on the way. What is added next is heard at the given time. */
  void restartAt(long timeUs) {
    if (converter != null) {
      converter.drain();
    }
    effects.drain();
    effects.takeSkipped();
    crossfade.clear();
    holdsInput = false;
    gathersTail = false;
    unwritten.clear();
    sink.flush();
    timeline.restartAt(timeUs);
    timing.restartAt(timeUs);
    volume.settle();
  }

  /** Writes what is waiting, and returns whether the sink took it all. */
  boolean write() {
    if (unwritten.samples().hasRemaining()) {
      sink.write(unwritten.samples());
    }
    return !unwritten.samples().hasRemaining();
  }

  /** Adds some of the silence that must come before a timestamp, and returns whether any had to. */
  boolean fillHoleBefore(long stampUs, boolean atSeam) {
    long frames = format.frames(timing.holeBeforeUs(stampUs, atSeam));
    if (frames > 0) {
      addSilence(frames);
    }
    return frames > 0;
  }

  /** Takes all the remaining samples. */
  void add(FloatBuffer samples, PcmFormat samplesFormat, long stampUs) {
    if (gathersTail) {
      drainConverter();
    }
    int frames = samples.remaining() / samplesFormat.channelCount();
    FloatBuffer converted = convert(samples, samplesFormat);
    timing.addSound(stampUs, frames * 1e6 / samplesFormat.sampleRate());
    process(converted, true);
  }

  /** Takes samples that are to fade out under whatever is added next. Time does not move on. */
  void addToTail(FloatBuffer samples, PcmFormat samplesFormat) {
    crossfade.hold(convert(samples, samplesFormat));
    gathersTail = true;
    holdsInput = true;
  }

  /** Pushes out what the stages still hold, because no sound follows for now. */
  void drain() {
    if (holdsInput) {
      drainConverter();
      while (crossfade.heldFrames() > 0) {
        addSilence(crossfade.heldFrames());
      }
      enqueue(effects.drain(), true);
      holdsInput = false;
    }
  }

  /**
   * Reads the sink's position, and returns how much decoded sound was heard since the last call.
   */
  double update() {
    timeline.advanceTo(sink.playedFrames());
    return timeline.takeDecodedFramesPlayed() * 1e6 / format.sampleRate();
  }

  /** Returns, once, the skipped silence that the position has jumped over since the last call. */
  SkippedSilence takeSkipped() {
    return timeline.takeSkipped();
  }

  long positionUs() {
    return timeline.positionUs();
  }

  float heardSpeed() {
    return timeline.speed();
  }

  /** Returns how long the sound that is on its way lasts, in real time. */
  long unplayedUs() {
    return format.durationUs(timeline.unplayedFrames());
  }

  boolean isPlayedOut() {
    return timeline.unplayedFrames() == 0;
  }

  void close() {
    Teardown.all(this::closeConverter, effects::close);
  }

  private FloatBuffer convert(FloatBuffer samples, PcmFormat samplesFormat) {
    if (!samplesFormat.equals(inputFormat)) {
      drainConverter();
      closeConverter();
      inputFormat = samplesFormat;
      converter = samplesFormat.equals(format) ? null : converters.apply(samplesFormat, format);
    }
    return converter == null ? samples : converter.process(samples);
  }

  private void addSilence(long wantedFrames) {
    drainConverter();
    int frames = (int) Math.min(wantedFrames, silence.capacity() / format.channelCount());
    silence.clear().limit(frames * format.channelCount());
    for (int i = 0; i < silence.limit(); i++) {
      silence.put(i, 0);
    }
    timing.addSilence(frames * 1e6 / format.sampleRate());
    process(silence, crossfade.heldFrames() > 0);
  }

  private void process(FloatBuffer samples, boolean decoded) {
    holdsInput = true;
    crossfade.mixInto(samples);
    enqueue(effects.process(samples), decoded);
  }

  private void enqueue(FloatBuffer samples, boolean decoded) {
    int frames = samples.remaining() / format.channelCount();
    volume.apply(samples, format);
    unwritten.append(samples);
    long heldUs = effects.heldUs() + (converter == null ? 0 : converter.heldUs());
    timeline.add(
        frames, timing.reachedUs() - heldUs, decoded, effects.speed(), effects.takeSkipped());
  }

  private void drainConverter() {
    if (converter != null && gathersTail) {
      crossfade.hold(converter.drain());
    } else if (converter != null) {
      process(converter.drain(), true);
    }
    gathersTail = false;
  }

  private void closeConverter() {
    if (converter != null) {
      converter.close();
      converter = null;
    }
  }
}
