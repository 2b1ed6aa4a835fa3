package dev.kinora.streaming.internal.check;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes one track of video or audio, and follows its timestamps. */
final class TrackCheck implements Codecs.Observer, AutoCloseable {
  private final Codecs codecs;
  private final Findings findings;
  private final Claims claims;
  private final boolean continuous;
  private final PictureTiming pictures;
  private final SoundTiming sounds;
  private Format format;
  private Spot spot;

  /** A decoder may still hold pictures of the segment before. */
  private Spot spotBefore;

  private long spotStartUs = Long.MIN_VALUE;
  private Codecs.@Nullable Trial trial;
  private boolean failed;

  /** The time of the keyframe at which the decoder started. Earlier pictures lack references. */
  private long decodableFromUs;

  private long decodedUs;

  /** A picture may be both refused and concealed. */
  private long damagedUs = Times.UNSET;

  /**
   * Creates the check.
   *
   * @param continuous whether each sample should follow the last, which is not so in trick play
   */
  TrackCheck(
      Codecs codecs,
      Findings findings,
      Claims claims,
      boolean continuous,
      Format format,
      Spot spot) {
    this.codecs = codecs;
    this.findings = findings;
    this.claims = claims;
    this.continuous = continuous;
    this.format = format;
    this.spot = spot;
    spotBefore = spot;
    pictures = new PictureTiming(findings);
    sounds = new SoundTiming(findings);
  }

  void sample(Format next, SampleInfo info, ByteBuffer data, Spot where) {
    if (!next.equals(format)) {
      if (!next.sampleMimeType.equals(format.sampleMimeType)
          || !next.getInitializationData().equals(format.getInitializationData())) {
        endTrial();
        failed = false;
      }
      format = next;
    }
    if (!where.equals(spot)) {
      spotBefore = spot;
      spot = where;
      spotStartUs = info.timeUs();
    }
    claims.checkCodec(format, spot.segment());
    decodedUs = 0;
    decode(info, data);
    if (format.type == TrackType.AUDIO) {
      sounds.add(info, decodedUs, spot);
    } else if (continuous) {
      pictures.add(info, spot);
    }
  }

  /** Says that the next sample does not follow the last, for a reason that is known. */
  void interrupt() {
    endTrial();
    pictures.interrupt();
    sounds.interrupt();
  }

  void finish() {
    endTrial();
    pictures.finish();
    claims.checkFrameRate(pictures.rate());
  }

  /** Finishes in the middle of a track. */
  void breakOff() {
    pictures.dropPending();
    finish();
  }

  @Override
  public void picture(int width, int height) {
    claims.checkSize(format, width, height, spot.segment());
  }

  @Override
  public void sound(int sampleRate, int channelCount, int frames) {
    decodedUs += frames * 1_000_000L / sampleRate;
    claims.checkSound(format, sampleRate, channelCount, spot.segment());
  }

  @Override
  public void damage(long timeUs) {
    if (format.type == TrackType.AUDIO) {
      findings.add(Kind.DAMAGED_AUDIO, spot.at(timeUs), "the decoder found damaged sound");
    } else if (timeUs >= decodableFromUs && timeUs != damagedUs) {
      damagedUs = timeUs;
      Spot owner = timeUs < spotStartUs ? spotBefore : spot;
      findings.add(Kind.DAMAGED_VIDEO, owner.at(timeUs), "the decoder found a damaged picture");
    }
  }

  @Override
  public void close() {
    if (trial != null) {
      trial.close();
      trial = null;
    }
  }

  private void decode(SampleInfo info, ByteBuffer data) {
    try {
      if (trial == null && !failed && (info.keyframe() || format.type == TrackType.AUDIO)) {
        decodableFromUs = info.timeUs();
        trial = codecs.newTrial(format, this);
      }
      if (trial != null) {
        trial.send(info, data);
      }
    } catch (DecoderException e) {
      fail(e);
    }
  }

  private void endTrial() {
    try {
      if (trial != null) {
        trial.finish();
      }
    } catch (DecoderException e) {
      fail(e);
    }
    close();
  }

  private void fail(DecoderException failure) {
    findings.add(Kind.UNDECODABLE, spot.segment(), String.valueOf(failure.getMessage()));
    failed = failure.errorCode != ErrorCode.DECODING || trial == null;
    close();
  }
}
