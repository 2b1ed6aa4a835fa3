package dev.kinora.engine.render;

import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The way from decoded sound to an open sink: conversion to the sink's format, processing, volume,
 * and the record of which media time each written frame stands for.
 */
final class SoundPath {
  /** Silence is inserted in pieces, so that a long hole needs no large buffer. */
  private static final long SILENCE_PIECE_US = 20_000;

  private final AudioSink sink;
  private final PcmFormat format;
  private final BiFunction<PcmFormat, PcmFormat, AudioProcessor> converters;
  private final Gain gain;
  private final SinkTimeline timeline = new SinkTimeline();
  private final SoundTiming timing = new SoundTiming();
  private final FloatQueue unwritten = new FloatQueue();
  private final FloatBuffer silence;
  private PcmFormat inputFormat;
  private @Nullable AudioProcessor converter;
  private boolean holdsInput;

  SoundPath(
      AudioSink sink,
      PcmFormat format,
      BiFunction<PcmFormat, PcmFormat, AudioProcessor> converters,
      Gain gain) {
    this.sink = sink;
    this.format = format;
    this.converters = converters;
    this.gain = gain;
    inputFormat = format;
    silence =
        FloatBuffer.allocate(
            (int) Math.max(1, format.frames(SILENCE_PIECE_US)) * format.channelCount());
  }

  /** Throws away all sound on the way. What is added next is heard at the given time. */
  void restartAt(long timeUs) {
    if (converter != null) {
      converter.drain();
    }
    holdsInput = false;
    unwritten.clear();
    sink.flush();
    timeline.restartAt(timeUs);
    timing.restartAt(timeUs);
    gain.settle();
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
    int frames =
        (int)
            Math.min(
                format.frames(timing.holeBeforeUs(stampUs, atSeam)),
                silence.capacity() / format.channelCount());
    if (frames == 0) {
      return false;
    }
    drainConverter();
    silence.clear().limit(frames * format.channelCount());
    for (int i = 0; i < silence.limit(); i++) {
      silence.put(i, 0);
    }
    timing.addSilence(frames * 1e6 / format.sampleRate());
    process(silence, false);
    return true;
  }

  /** Takes all the remaining samples. */
  void add(FloatBuffer samples, PcmFormat samplesFormat, long stampUs) {
    if (!samplesFormat.equals(inputFormat)) {
      drainConverter();
      closeConverter();
      inputFormat = samplesFormat;
      converter = samplesFormat.equals(format) ? null : converters.apply(samplesFormat, format);
    }
    int frames = samples.remaining() / samplesFormat.channelCount();
    timing.addSound(stampUs, frames * 1e6 / samplesFormat.sampleRate());
    holdsInput = true;
    process(converter == null ? samples : converter.process(samples), true);
  }

  /** Pushes out what the stages still hold, because no sound follows for now. */
  void drain() {
    if (holdsInput) {
      drainConverter();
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
    closeConverter();
    sink.close();
  }

  private void process(FloatBuffer samples, boolean decoded) {
    int frames = samples.remaining() / format.channelCount();
    gain.apply(samples, format);
    unwritten.append(samples);
    long heldUs = converter == null ? 0 : converter.heldUs();
    timeline.add(frames, timing.reachedUs() - heldUs, decoded, 1);
  }

  private void drainConverter() {
    if (converter != null) {
      process(converter.drain(), true);
    }
  }

  private void closeConverter() {
    if (converter != null) {
      converter.close();
      converter = null;
    }
  }
}
