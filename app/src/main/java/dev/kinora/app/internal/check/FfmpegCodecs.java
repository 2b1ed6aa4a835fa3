package dev.kinora.app.internal.check;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.ffmpeg.FfmpegExtractorFactory;
import dev.kinora.ffmpeg.FfmpegTextRenderer;
import dev.kinora.ffmpeg.internal.TrialDecoder;
import dev.kinora.streaming.internal.check.Codecs;
import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;
import java.util.Observer;

/** The player's own demuxer and decoders. */
final class FfmpegCodecs implements Codecs {
  @Override
  public Trial newTrial(Format format, Observer observer) throws DecoderException {
    TrialDecoder decoder =
        new TrialDecoder(
            format, Limits.DEFAULT, observer::picture, observer::sound, observer::damage);
    return new Trial() {
      @Override
      public void send(SampleInfo info, ByteBuffer data) throws DecoderException {
        decoder.send(info, data);
      }

      @Override
      public void finish() throws DecoderException {
        decoder.finish();
      }

      @Override
      public void close() {
        decoder.close();
      }
    };
  }

  @Override
  public CueDecoder newCueDecoder(Format format) throws DecoderException {
    return new FfmpegTextRenderer(Limits.DEFAULT).createCueDecoder(format);
  }

  @Override
  public Extractor.Factory files() {
    return new FfmpegExtractorFactory(Limits.DEFAULT);
  }
}
