package dev.kinora.streaming.internal.check;

import dev.kinora.Format;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;

/** The parts of a check that need FFmpeg. Any thread may use it. */
public interface Codecs {
  /** A decoder that tells of damage, where that of a player hides it. */
  interface Trial extends AutoCloseable {
    void send(SampleInfo info, ByteBuffer data) throws DecoderException;

    /** Decodes what is still in hand. No sample may follow. */
    void finish() throws DecoderException;

    @Override
    void close();
  }

  /** Hears what a trial comes upon. */
  interface Observer {
    void picture(int width, int height);

    void sound(int sampleRate, int channelCount, int frames);

    /** Hears that a sample was refused, or that its output had to be patched up. */
    void damage(long timeUs);
  }

  Trial newTrial(Format format, Observer observer) throws DecoderException;

  CueDecoder newCueDecoder(Format format) throws DecoderException;

  /** Returns the reader of whole files. */
  Extractor.Factory files();
}
