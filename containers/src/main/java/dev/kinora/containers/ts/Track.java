package dev.kinora.containers.ts;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the samples of an elementary stream go, with what the program table says about them. */
final class Track {
  private int ordinal;
  private @Nullable String language;
  private boolean encrypted;
  private @Nullable Format codecFormat;
  private @Nullable Format format;
  private @Nullable SampleCipher cipher;

  void describe(int ordinal, @Nullable String language, boolean encrypted) {
    if (!Objects.equals(language, this.language)) {
      format = null;
    }
    this.ordinal = ordinal;
    this.language = language;
    this.encrypted = encrypted;
  }

  /** Returns the cipher of the current segment, or null if the track is clear. */
  @Nullable SampleCipher cipher(Reading reading) throws LoadException {
    if (!encrypted) {
      return null;
    }
    SegmentSetup.SampleAes secret = reading.setup().sampleAes();
    if (secret == null) {
      throw reading
          .input()
          .error(ErrorCode.KEYS, "the segment is encrypted with SAMPLE-AES, but no key is named");
    }
    if (cipher == null || !cipher.uses(secret)) {
      cipher = new SampleCipher(secret, reading.input());
    }
    return cipher;
  }

  /** Passes on a sample, given the format that its bitstream states. */
  void write(Format stated, SampleInfo info, ByteBuffer data, Reading reading) throws IOException {
    reading.checkSampleSize(data.remaining());
    if (format == null || !stated.equals(codecFormat)) {
      format = stated.buildUpon().setLanguage(language).build();
    }
    codecFormat = stated;
    reading.output().sample(ordinal, format, info, data);
  }
}
