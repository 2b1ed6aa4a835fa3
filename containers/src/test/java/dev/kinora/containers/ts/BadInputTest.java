package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(
      strings = {
        "avc.ts",
        "hevc.ts",
        "mpeg2.ts",
        "opus.ts",
        "latm.ts",
        "packed.aac",
        "packed.mp3",
        "packed.eac3"
      })
  private @interface EachCodec {}

  @EachCodec
  void oneByteReadsGiveTheSameSamples(String name) throws IOException {
    ByteArrayInputStream bytes = new ByteArrayInputStream(Extraction.fixture(name));
    SegmentInput input =
        new SegmentInput(Extraction.SEGMENT, (buffer, at, length) -> bytes.read(buffer, at, 1));
    assertThat(Extraction.suiting(name, Extraction.CLEAR).read(input).samples)
        .isEqualTo(Extraction.of(name).samples);
  }

  @EachCodec
  void aFailedReadComesOutUnchanged(String name) {
    byte[] file = Extraction.fixture(name);
    IOException failure = new IOException("reset");
    for (int offset = file.length; offset >= 0; offset -= offset < 600 ? 1 : 97) {
      ByteArrayInputStream bytes = new ByteArrayInputStream(file, 0, offset);
      SegmentInput.Source source =
          (buffer, at, length) -> {
            if (bytes.available() == 0) {
              throw failure;
            }
            return bytes.read(buffer, at, length);
          };
      SegmentInput input = new SegmentInput(Extraction.SEGMENT, source);
      assertThatThrownBy(() -> Extraction.suiting(name, Extraction.CLEAR).read(input))
          .isSameAs(failure);
    }
  }

  @EachCodec
  void mutationsGiveOrderlySamplesOrALoadException(String name) throws IOException {
    byte[] file = Extraction.fixture(name);
    SegmentSetup setup = Extraction.setup(Limits.DEFAULT, SampleEncryptor.SECRET);
    Random random = new Random(name.hashCode());
    for (int round = 0; round < Integer.getInteger("kinora.mutations", 300); round++) {
      byte[] bytes = Muxer.head(file, 1 + random.nextInt(file.length));
      // The headers are near the start.
      int reach = random.nextBoolean() ? Math.min(800, bytes.length) : bytes.length;
      for (int left = random.nextInt(40); left >= 0; left--) {
        bytes[random.nextInt(reach)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
      }
      try {
        assertThat(Extraction.suiting(name, setup).read(bytes, bytes).samples)
            .allMatch(
                s -> s.info().durationUs() >= 0 && s.info().decodeTimeUs() <= s.info().timeUs());
      } catch (LoadException e) {
        assertThat(e.errorCode).isIn(ErrorCode.PARSING, ErrorCode.LIMIT, ErrorCode.KEYS);
      }
    }
  }

  @Test
  void junkBetweenPacketsAndRepeatedPacketsCostNothing() throws IOException {
    byte[] file = Extraction.fixture("avc.ts");
    ByteArrayOutputStream damaged = new ByteArrayOutputStream();
    for (int at = 0; at < file.length; at += 188) {
      damaged.write(file, at, 188);
      damaged.write(file, at, 188);
      damaged.writeBytes(Muxer.hex(at % (7 * 188) == 188 ? "0047011110" : ""));
    }
    assertThat(Extraction.ofTs(damaged.toByteArray()).samples)
        .isEqualTo(Extraction.of("avc.ts").samples);
  }

  @Test
  void aLostPacketCostsOnlyTheFramesInIt() throws IOException {
    List<ByteBuffer> frames = Extraction.data(Extraction.of("packed.ac3").audio());
    byte[] file =
        new Muxer()
            .tables(Muxer.stream(0x81, Muxer.AUDIO))
            .pes(Muxer.AUDIO, 0, Extraction.fixture("packed.ac3"))
            .segment();
    Extraction read =
        Extraction.ofTs(Muxer.concat(Muxer.head(file, 6 * 188), Muxer.tail(file, 7 * 188)));
    assertThat(Extraction.data(read.audio())).hasSize(frames.size() - 2).isSubsetOf(frames);
  }

  @ParameterizedTest
  @ValueSource(strings = {"avc.ts", "packed.aac"})
  void aSegmentOfSomethingElseIsMalformed(String name) {
    byte[] page = "<p>Not found</p>".repeat(50).getBytes(StandardCharsets.US_ASCII);
    assertFails(Extraction.suiting(name, Extraction.CLEAR), page, ErrorCode.PARSING);
  }

  @Test
  void aScrambledStreamLacksItsKeys() {
    byte[] file = Extraction.fixture("opus.ts");
    for (int at = 3 * 188; at < file.length; at += 188) {
      file[at + 3] |= (byte) 0x80;
    }
    assertFails(Extraction.suiting("opus.ts", Extraction.CLEAR), file, ErrorCode.KEYS);
  }

  @EachCodec
  void aSampleMayNotExceedTheLimit(String name) {
    SegmentSetup setup = Extraction.setup(Limits.DEFAULT.withMaxSampleBytes(50), null);
    assertFails(Extraction.suiting(name, setup), Extraction.fixture(name), ErrorCode.LIMIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"avc.ts", "hevc.ts", "mpeg2.ts"})
  void aPictureMayNotExceedTheLimit(String name) {
    SegmentSetup setup = Extraction.setup(Limits.DEFAULT.withMaxPictureSize(71, 1 << 20), null);
    assertFails(Extraction.suiting(name, setup), Extraction.fixture(name), ErrorCode.LIMIT);
  }

  private static void assertFails(Extraction extraction, byte[] segment, ErrorCode code) {
    assertThatThrownBy(() -> extraction.read(segment))
        .isInstanceOfSatisfying(LoadException.class, e -> assertThat(e.errorCode).isEqualTo(code));
  }
}
