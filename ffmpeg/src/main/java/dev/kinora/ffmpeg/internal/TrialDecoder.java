package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Decodes a track only to learn what it holds and where it is damaged. It keeps no output. */
public final class TrialDecoder implements AutoCloseable {
  /** Hears the size of each picture. */
  @FunctionalInterface
  public interface Pictures {
    void accept(int width, int height);
  }

  /** Hears the shape of each run of sound. */
  @FunctionalInterface
  public interface Sounds {
    void accept(int sampleRate, int channelCount, int frames);
  }

  private final CodecSession session;
  private final Pictures pictures;
  private final Sounds sounds;
  private final LongConsumer damage;
  private long sampleTimeUs;

  /**
   * Opens the decoder.
   *
   * @param damage hears the time of each sample that is refused, or whose output is patched up
   */
  public TrialDecoder(
      Format format, Limits limits, Pictures pictures, Sounds sounds, LongConsumer damage)
      throws DecoderException {
    this.pictures = pictures;
    this.sounds = sounds;
    this.damage = damage;
    session = new CodecSession(format.type, format, limits, /* strict= */ true, /* device= */ null);
  }

  public void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    sampleTimeUs = info.timeUs();
    long errors = session.errorCount();
    session.send(info, data);
    receiveAll(errors);
  }

  /** Decodes what is still in hand. No sample may follow. */
  public void finish() throws DecoderException {
    long errors = session.errorCount();
    session.sendEndOfStream();
    receiveAll(errors);
  }

  @Override
  public void close() {
    session.close();
  }

  private void receiveAll(long errorsBefore) throws DecoderException {
    for (AVFrame frame = session.receive(); frame != null; frame = session.receive()) {
      if (frame.decode_error_flags() != 0 || (frame.flags() & AV_FRAME_FLAG_CORRUPT) != 0) {
        damage.accept(frame.pts() == AV_NOPTS_VALUE ? sampleTimeUs : frame.pts());
      } else if (frame.width() > 0) {
        pictures.accept(frame.width(), frame.height());
      } else if (frame.sample_rate() > 0) {
        sounds.accept(frame.sample_rate(), frame.ch_layout().nb_channels(), frame.nb_samples());
      }
      av_frame_unref(frame);
    }
    if (session.errorCount() > errorsBefore) {
      damage.accept(sampleTimeUs);
    }
  }
}
