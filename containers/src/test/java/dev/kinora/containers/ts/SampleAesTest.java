package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleAesTest {
  private static final SegmentSetup KEYED =
      Extraction.setup(Limits.DEFAULT, SampleEncryptor.SECRET);

  @Test
  void slicesAreDecrypted() throws IOException {
    List<Extraction.Sample> clear = Extraction.of("avc.ts").video();
    byte[] segment = encryptedVideo(clear);
    assertThat(SampleEncryptor.picture(clear.get(0).bytes())).isNotEqualTo(clear.get(0).bytes());
    assertThat(new Extraction(new TsExtractor(), KEYED).read(segment).video()).isEqualTo(clear);
  }

  @ParameterizedTest
  @ValueSource(ints = {48, 49, 64, 208, 209})
  void aSliceKeepsItsOwnEmulationPrevention(int length) throws IOException {
    Extraction.Sample first = Extraction.of("avc.ts").video().get(0);
    byte[] slice = Muxer.head(Muxer.hex("65 4E 00000301" + "55".repeat(length)), length);
    byte[] picture = Muxer.concat(first.bytes(), Muxer.hex("00000001"), slice);
    byte[] segment =
        new Muxer()
            .tables(Muxer.stream(0xDB, Muxer.VIDEO))
            .pes(Muxer.VIDEO, 0, SampleEncryptor.picture(picture))
            .segment();
    List<Extraction.Sample> read = new Extraction(new TsExtractor(), KEYED).read(segment).video();
    assertThat(read.get(read.size() - 1).bytes()).endsWith(slice);
  }

  @ParameterizedTest
  @CsvSource({"packed.aac, 0xCF", "packed.ac3, 0xC1", "packed.eac3, 0xC2"})
  void soundIsDecryptedInEitherContainer(String name, int streamType) throws IOException {
    List<Extraction.Sample> clear = Extraction.of(name).audio();
    byte[] frames = encryptedSound(name);
    byte[] segment =
        new Muxer()
            .tables(Muxer.stream(streamType, Muxer.AUDIO))
            .pes(Muxer.AUDIO, 0, frames)
            .segment();
    assertThat(frames).isNotEqualTo(Extraction.fixture(name));
    assertThat(new Extraction(new PackedAudioExtractor(), KEYED).read(frames).audio())
        .isEqualTo(clear);
    assertThat(new Extraction(new TsExtractor(), KEYED).read(segment).audio()).isEqualTo(clear);
  }

  @Test
  void aClearStreamTypeIsLeftAlone() throws IOException {
    assertThat(Extraction.suiting("avc.ts", KEYED).read(Extraction.fixture("avc.ts")).samples)
        .isEqualTo(Extraction.of("avc.ts").samples);
  }

  @Test
  void anEncryptedStreamTypeNeedsAKey() throws IOException {
    byte[] segment = encryptedVideo(Extraction.of("avc.ts").video());
    assertThatThrownBy(() -> Extraction.ofTs(segment))
        .isInstanceOfSatisfying(
            LoadException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.KEYS));
  }

  static byte[] encryptedVideo(List<Extraction.Sample> clear) {
    return new Muxer()
        .tables(Muxer.stream(0xDB, Muxer.VIDEO))
        .samples(Muxer.VIDEO, clear, SampleEncryptor::picture)
        .segment();
  }

  static byte[] encryptedSound(String name) throws IOException {
    boolean aac = name.endsWith(".aac");
    ByteBuffer file = ByteBuffer.wrap(Extraction.fixture(name));
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (Extraction.Sample sample : Extraction.of(name).audio()) {
      byte[] frame = new byte[sample.bytes().length + (aac ? 7 : 0)];
      file.get(frame);
      frames.writeBytes(aac ? SampleEncryptor.aac(frame) : SampleEncryptor.ac3(frame));
    }
    return frames.toByteArray();
  }
}
