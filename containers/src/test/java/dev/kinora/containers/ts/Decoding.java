package dev.kinora.containers.ts;

import dev.kinora.Limits;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.internal.FfmpegAudioDecoder;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.FrameHash;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Decodes samples with the player's own decoders. */
final class Decoding {
  private Decoding() {}

  static List<FrameHash> pictures(List<Extraction.Sample> samples) throws DecoderException {
    List<FrameHash> pictures = new ArrayList<>();
    decode(
        new FfmpegVideoDecoder(samples.get(0).format(), Limits.DEFAULT),
        samples,
        frame -> {
          pictures.add(FrameHash.of(frame.timeUs(), frame));
          frame.release();
        });
    return pictures;
  }

  /** Returns the number of samples in each channel of the sound. */
  static long soundLength(List<Extraction.Sample> samples) throws DecoderException {
    long[] length = {0};
    decode(
        new FfmpegAudioDecoder(samples.get(0).format(), Limits.DEFAULT),
        samples,
        buffer -> {
          length[0] += buffer.samples().remaining() / buffer.format().channelCount();
          buffer.release();
        });
    return length[0];
  }

  private static <O> void decode(
      Decoder<O> decoder, List<Extraction.Sample> samples, Consumer<O> sink)
      throws DecoderException {
    try (decoder) {
      for (int i = 0; i <= samples.size(); i++) {
        if (i < samples.size()) {
          decoder.send(samples.get(i).info(), samples.get(i).data().duplicate());
        } else {
          decoder.sendEndOfStream();
        }
        for (O output = decoder.receive(); output != null; output = decoder.receive()) {
          sink.accept(output);
        }
      }
    }
  }
}
