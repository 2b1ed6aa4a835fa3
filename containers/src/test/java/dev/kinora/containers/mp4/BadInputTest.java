package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.plainFragment;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.tfhd;
import static dev.kinora.containers.mp4.Boxes.videoTrak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.mp4.Extraction.Sample;
import dev.kinora.data.LoadException;
import dev.kinora.testkit.internal.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  private static final byte[] INIT = moov(videoTrak());

  @ParameterizedTest
  @ValueSource(strings = {"muxed.mp4", "chunked.mp4", "cenc-whole.mp4", "SENC", "MDAT"})
  void oneByteReadsGiveTheSameSamples(String name) throws Exception {
    byte[] file = stream(name);
    ByteArrayInputStream bytes = new ByteArrayInputStream(file);
    SegmentInput input = new SegmentInput(Extraction.SEGMENT, (b, at, n) -> bytes.read(b, at, 1));
    assertThat(new Extraction().read(input).samples)
        .isNotEmpty()
        .isEqualTo(Extraction.of(file).samples);
  }

  @ParameterizedTest
  @ValueSource(strings = {"muxed.mp4", "MDAT"})
  void aFailureAtAnyOffsetComesOutUnchangedAfterEverySampleThatHadArrived(String name)
      throws Exception {
    byte[] file = stream(name);
    List<Sample> all = Extraction.of(file).samples;
    IOException failure = new IOException("reset");
    for (int offset = 0; offset <= file.length; offset++) {
      ByteArrayInputStream bytes = new ByteArrayInputStream(file, 0, offset);
      SegmentInput.Source source =
          (buffer, at, length) -> {
            if (bytes.available() == 0) {
              throw failure;
            }
            return bytes.read(buffer, at, length);
          };
      Extraction extraction = new Extraction();
      assertThatThrownBy(() -> extraction.read(new SegmentInput(Extraction.SEGMENT, source)))
          .isSameAs(failure);
      // Each stream ends with its last sample, so only the last byte completes the list.
      int count = extraction.samples.size();
      assertThat(extraction.samples).isEqualTo(all.subList(0, count));
      assertThat(all.size() - count)
          .isBetween(offset == file.length ? 0 : 1, offset >= file.length - 1 ? 1 : all.size());
    }
  }

  @Test
  void aSegmentThatIsCutAnywhereIsAnError() {
    byte[] segment = plainFragment("aabbcc");
    for (int length = 1; length < segment.length; length++) {
      byte[] cut = Arrays.copyOf(segment, length);
      assertThatThrownBy(() -> Extraction.of(INIT, cut))
          .isInstanceOf(LoadException.class)
          .hasMessageContaining("truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "muxed.mp4",
        "chunked.mp4",
        "tables.mp4",
        "cenc-whole.mp4",
        "smooth.ismv",
        "described.mp4",
        "opus.mp4",
        "flac.mp4",
        "eac3.mp4",
        "vp9.mp4",
        "SENC",
        "MOOF",
        "MDAT",
        "PIFF"
      })
  void damageGivesSamplesOrALoadException(String name) throws Exception {
    byte[] file = stream(name);
    Random random = new Random(name.hashCode());
    int[] extremes = {0, 1, -1, 8, Integer.MAX_VALUE, Integer.MIN_VALUE};
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      ByteBuffer damaged = ByteBuffer.wrap(file.clone());
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        int at = random.nextInt(Math.min(file.length - 4, random.nextBoolean() ? 2000 : 9000));
        if (random.nextBoolean()) {
          damaged.put(at, (byte) random.nextInt());
        } else {
          damaged.putInt(at, extremes[random.nextInt(extremes.length)]);
        }
      }
      try {
        Extraction.of(damaged.array());
      } catch (LoadException e) {
        assertThat(e.getMessage()).matches("[ -~]+");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void limitsAreEnforced() {
    byte[] lyingCount = fragment(at -> box("traf", tfhd(1), box("trun", ints(0, -1))), text("aa"));
    assertOverLimit(Limits.DEFAULT, lyingCount, "samples");
    assertOverLimit(Limits.DEFAULT, concat(ints(-1), text("moof")), "moof");
    assertOverLimit(Limits.DEFAULT.withMaxSampleBytes(1), plainFragment("aa"), "a sample");
    assertOverLimit(Limits.DEFAULT.withMaxNesting(3), plainFragment("aa"), "nesting");
  }

  @Test
  void mediaThatComesBeforeItsDescriptionIsRefusedByName() {
    assertThatThrownBy(() -> Extraction.ofFixture("h264.mp4"))
        .hasMessageContaining("not fragmented");
    assertThatThrownBy(() -> Extraction.of(plainFragment("aa")))
        .hasMessageContaining("without an initialization segment");
  }

  private static void assertOverLimit(Limits limits, byte[] segment, String subject) {
    assertThatThrownBy(() -> new Extraction().limitedTo(limits).read(INIT, segment))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT)
        .hasMessageContaining(subject);
  }

  /** Returns a fixture, or an encrypted stream with events whose information is in a place. */
  private static byte[] stream(String name) throws GeneralSecurityException {
    if (name.contains(".")) {
      return Fixtures.bytes("fmp4/" + name);
    }
    EncryptedStream stream = new EncryptedStream("cbcs");
    List<UUID> keys = List.of(Extraction.KEY_ID);
    byte[] group = stream.protection(Extraction.KEY_ID);
    return concat(
        stream.init(Extraction.KEY_ID),
        EventMessagesTest.RELATIVE,
        EventMessagesTest.ABSOLUTE,
        stream.segment(
            List.of("abc".repeat(30), "defg".repeat(20)),
            keys,
            EncryptedStream.Place.valueOf(name),
            box("sbgp", ints(0), text("seig"), ints(1, 1, 0x1_0001)),
            box("sgpd", ints(1 << 24), text("seig"), ints(group.length, 1), group)));
  }
}
