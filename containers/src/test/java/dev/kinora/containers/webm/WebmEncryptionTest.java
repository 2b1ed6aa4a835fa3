package dev.kinora.containers.webm;

import static dev.kinora.containers.webm.Ebml.bytes;
import static dev.kinora.containers.webm.Ebml.cluster;
import static dev.kinora.containers.webm.Ebml.element;
import static dev.kinora.containers.webm.Ebml.init;
import static dev.kinora.containers.webm.Ebml.join;
import static dev.kinora.containers.webm.Ebml.number;
import static dev.kinora.containers.webm.Ebml.simpleBlock;
import static dev.kinora.containers.webm.Ebml.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentSetup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebmEncryptionTest {
  // A key, and the key stream that "openssl enc -aes-128-ctr" gives for it and the IV.
  private static final byte[] KEY = HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f");
  private static final byte[] IV = bytes(1, 2, 3, 4, 5, 6, 7, 8);
  private static final byte[] KEY_STREAM =
      HexFormat.of()
          .parseHex("18ba69bb4661fee5a7cc9ec1a731e278cf91ad9eddf9ce645b515e2382d1c8cc600268e276");

  private static final byte[] INIT =
      init(
          track(
              1,
              "V_VP9",
              element(
                  Id.CONTENT_ENCODINGS,
                  element(
                      Id.CONTENT_ENCODING,
                      element(
                          Id.CONTENT_ENCRYPTION,
                          number(Id.CONTENT_ENC_ALGO, 5),
                          element(
                              Id.CONTENT_ENC_KEY_ID,
                              ByteBuffer.allocate(16).putLong(1).putLong(2).array()))))));

  private final List<UUID> asked = new ArrayList<>();
  private final SegmentSetup setup =
      SegmentSetup.plain(
          Limits.DEFAULT,
          (id, systems) -> {
            asked.add(id);
            return KEY;
          });

  @Test
  void wholeFramesAreDecryptedWithAKeyThatIsAskedForOnce() throws IOException {
    byte[] block = simpleBlock(0, 0x80, bytes(1), IV, KEY_STREAM);
    assertThat(Sample.of(setup, INIT, cluster(0, block, block)))
        .extracting(sample -> sample.data().array())
        .containsExactly(new byte[37], new byte[37]);
    assertThat(asked).containsExactly(new UUID(1, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void oneKeyStreamRunsThroughTheEncryptedPartitions(int count) throws IOException {
    byte[] offsets =
        Arrays.copyOf(
            ByteBuffer.allocate(16).putInt(2).putInt(7).putInt(10).putInt(42).array(), 4 * count);
    byte[] tail = new byte[count == 4 ? 6 : 0];
    byte[] data =
        join(
            new byte[2],
            Arrays.copyOf(KEY_STREAM, 5),
            new byte[3],
            Arrays.copyOfRange(KEY_STREAM, 5, 37),
            tail);
    assertThat(
            Sample.of(
                    setup,
                    INIT,
                    cluster(0, simpleBlock(0, 0x80, bytes(3), IV, bytes(count), offsets, data)))
                .get(0)
                .data()
                .array())
        .isEqualTo(new byte[data.length]);
  }

  @Test
  void aClearLeadNeedsNoKeyButWhatFollowsDoes() throws IOException {
    assertThat(Sample.of(INIT, cluster(0, simpleBlock(0, 0x80, bytes(0, 9)))).get(0).data().array())
        .containsExactly(9);
    assertThatThrownBy(
            () -> Sample.of(INIT, cluster(0, simpleBlock(0, 0x80, bytes(1), IV, KEY_STREAM))))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.KEYS);
  }

  @Test
  void aHeaderThatDoesNotFitItsFrameIsMalformed() {
    for (byte[] frame :
        List.of(
            bytes(),
            bytes(1, 2),
            join(bytes(3), IV, bytes(1, 0, 0, 0, 2, 9)),
            join(bytes(3), IV, bytes(1, 255, 0, 0, 0)))) {
      assertThatThrownBy(() -> Sample.of(setup, INIT, cluster(0, simpleBlock(0, 0x80, frame))))
          .hasFieldOrPropertyWithValue("errorCode", ErrorCode.PARSING);
    }
  }
}
