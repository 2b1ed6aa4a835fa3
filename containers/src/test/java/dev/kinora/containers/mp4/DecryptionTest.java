package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.audioEntry;
import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.hex;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.offsetOf;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.tfhd;
import static dev.kinora.containers.mp4.Boxes.trak;
import static dev.kinora.containers.mp4.Boxes.videoEntry;
import static dev.kinora.containers.mp4.Extraction.KEY_ID;
import static dev.kinora.containers.mp4.Extraction.OTHER_KEY_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.containers.mp4.EncryptedStream.Place;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecryptionTest {
  /** Of lengths that end at every point of a block and of the pattern. */
  private static final List<String> SAMPLES =
      IntStream.range(1, 140).mapToObj(n -> "abc".repeat(n)).toList();

  private final EncryptedStream cenc = new EncryptedStream("cenc");

  @ParameterizedTest
  @ValueSource(strings = {"cenc", "cens", "cbc1", "cbcs"})
  void everySchemeIsDecryptedWhereverItsInformationLies(String scheme) throws Exception {
    EncryptedStream stream = new EncryptedStream(scheme);
    for (Place place : Place.values()) {
      Extraction extraction =
          Extraction.of(stream.init(KEY_ID), stream.segment(SAMPLES, List.of(KEY_ID), place));
      assertThat(extraction.data()).as(place.name()).isEqualTo(SAMPLES);
      assertThat(extraction.format().sampleMimeType).isEqualTo("video/x-vnd.on2.vp9");
      assertThat(extraction.keyRequests).containsExactly(Set.of(EncryptedStream.SYSTEM));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cenc", "cbcs"})
  void keysRotateWithSampleGroups(String scheme) throws Exception {
    EncryptedStream stream = new EncryptedStream(scheme);
    byte[] group = stream.protection(OTHER_KEY_ID);
    List<String> samples = SAMPLES.subList(100, 104);
    byte[] segment =
        stream.segment(
            samples,
            List.of(KEY_ID, OTHER_KEY_ID, OTHER_KEY_ID, KEY_ID),
            Place.SENC,
            box("sbgp", ints(0), text("roll"), ints(1, 4, 1)),
            box("sbgp", ints(0), text("seig"), ints(2, 1, 0, 2, 0x1_0001)),
            box("sgpd", ints(1 << 24), text("seig"), ints(group.length, 1), group));
    assertThat(Extraction.of(stream.init(KEY_ID), segment).data()).isEqualTo(samples);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cenc", "cbcs"})
  void aClearLeadNeedsNoKey(String scheme) throws Exception {
    byte[] init = new EncryptedStream(scheme).init(new UUID(9, 9));
    String clear = "0123456789abcdef0123";
    byte[] segment =
        fragment(at -> box("traf", tfhd(1), box("trun", ints(0x201, 1, at, 20))), text(clear));
    assertThat(Extraction.of(init, segment).data()).containsExactly(clear);
  }

  @Test
  void soundWithAConstantVectorNeedsNoInformationUnlessItsGroupIsClear() throws IOException {
    // With a vector of zeros, the first block is the example of FIPS 197, C.1.
    byte[] tenc =
        box("tenc", ints(1 << 24, 1 << 8), hex(KEY_ID.toString()), hex("10"), new byte[16]);
    byte[] sinf =
        box(
            "sinf",
            box("frma", text("ac-3")),
            box("schm", ints(0), text("cbcs")),
            box("schi", tenc));
    byte[] sample = hex("69c4e0d86a7b0430d8cdb78070b4c55a 0102");
    byte[] segment =
        fragment(
            at ->
                box(
                    "traf",
                    tfhd(1),
                    box("trun", ints(0x201, 2, at, 18, 18)),
                    box("sbgp", ints(0), text("seig"), ints(1, 1, 0x1_0001)),
                    box("sgpd", ints(1 << 24), text("seig"), ints(20, 1), new byte[20])),
            concat(sample, sample));
    assertThat(
            Extraction.of(moov(trak(1, "soun", List.of(audioEntry("enca", sinf)))), segment).data())
        .map(Boxes::text)
        .containsExactly(sample, hex("00112233445566778899aabbccddeeff 0102"));
  }

  @Test
  void theCounterWrapsWithoutCarryingIntoTheUpperHalfOfTheVector() throws Exception {
    Cipher aes = Cipher.getInstance("AES");
    aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Extraction.KEYS.get(KEY_ID), "AES"));
    byte[] iv = ints(0, 7, -1, -1);
    // The key stream itself decrypts to zeros.
    byte[] sample = aes.doFinal(concat(iv, ints(0, 7, 0, 0), ints(0, 7, 0, 1)));
    byte[] init = cenc.init(KEY_ID);
    init[offsetOf("tenc", init) + 15] = 16;
    byte[] segment =
        fragment(
            at ->
                box(
                    "traf",
                    tfhd(1),
                    box("trun", ints(0x201, 1, at, 48)),
                    box("senc", ints(0, 1), iv)),
            sample);

    assertThat(Extraction.of(init, segment).data()).containsExactly("\0".repeat(48));
  }

  @Test
  void aKeyGroupMayBeDescribedByTheTrack() throws Exception {
    byte[] group = cenc.protection(OTHER_KEY_ID);
    byte[] sgpd = box("sgpd", ints(1 << 24), text("seig"), ints(group.length, 1), group);
    // The box follows the one sample entry, at the end of each box that holds it.
    byte[] trak =
        concat(trak(1, "vide", List.of(videoEntry("encv", 64, cenc.sinf("vp09", KEY_ID)))), sgpd);
    ByteBuffer sizes = ByteBuffer.wrap(trak);
    for (String type : List.of("trak", "mdia", "minf", "stbl")) {
      sizes.putInt(offsetOf(type, trak), sizes.getInt(offsetOf(type, trak)) + sgpd.length);
    }
    List<String> samples = SAMPLES.subList(100, 102);
    byte[] segment =
        cenc.segment(
            samples,
            List.of(OTHER_KEY_ID, KEY_ID),
            Place.SENC,
            box("sbgp", ints(0), text("seig"), ints(1, 1, 1)));

    assertThat(Extraction.of(moov(trak), segment).data()).isEqualTo(samples);
  }

  @Test
  void smoothStreamingTakesItsKeyFromTheManifest() throws Exception {
    Format format = new Format.Builder(TrackType.VIDEO, "video/avc").build();
    byte[] segment = cenc.segment(SAMPLES, List.of(KEY_ID), Place.PIFF);
    Extraction keyed = new Extraction().describedAs(new DescribedTrack(format, 1000, KEY_ID), 0);
    assertThat(keyed.read(segment).data()).isEqualTo(SAMPLES);

    Extraction keyless = new Extraction().describedAs(new DescribedTrack(format, 1000, null), 0);
    assertThatThrownBy(() -> keyless.read(segment))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.KEYS);
  }

  @Test
  void recordsThatAreLeftOverFromEarlierFragmentsArePassedOver() throws Exception {
    byte[] segment = cenc.segment(SAMPLES.subList(50, 53), List.of(KEY_ID), Place.SENC);
    // The run is made to list only the last sample, while senc still describes all three.
    ByteBuffer run = ByteBuffer.wrap(segment).position(offsetOf("trun", segment) + 12).slice();
    run.put(ints(1, run.getInt(4) + run.getInt(8) + run.getInt(12), run.getInt(16)));
    assertThat(Extraction.of(cenc.init(KEY_ID), segment).data()).containsExactly(SAMPLES.get(52));
  }

  @Test
  void aMissingKeyStopsBeforeTheSampleThatNeedsIt() throws Exception {
    byte[] segment = cenc.segment(SAMPLES.subList(50, 52), List.of(KEY_ID), Place.SENC);
    Extraction extraction = Extraction.of(cenc.init(new UUID(9, 9)));
    assertThatThrownBy(() -> extraction.read(segment))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.KEYS);
    assertThat(extraction.samples).isEmpty();
  }
}
