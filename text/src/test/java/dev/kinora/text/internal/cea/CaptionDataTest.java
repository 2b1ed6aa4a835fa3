package dev.kinora.text.internal.cea;

import static dev.kinora.text.internal.cea.Viewer.bytes;
import static dev.kinora.text.internal.cea.Viewer.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CaptionDataTest {
  private static final String DATA = "'GA94' 03 42 FF FC9420 FA0000 FF";
  private static final String MESSAGE = "04 11 B50031" + DATA;
  private static final String AVC_CONFIGURATION = "01 64001F FD E0 00";
  private static final String HEVC_CONFIGURATION = "01" + "22".repeat(20) + "0F 00";

  private static byte[] extract(String type, String configuration, String picture) {
    ByteBuffer setup = ByteBuffer.wrap(hex("EE" + configuration)).position(1);
    ByteBuffer data = ByteBuffer.wrap(bytes("EE" + picture)).position(1);
    byte[] triplets = CaptionData.extract(type, setup, data);
    assertThat(List.of(setup.position(), data.position())).containsOnly(1);
    return triplets;
  }

  @Test
  void everyCodecAndFramingGivesTheTripletsWithTheirPadding() {
    assertThat(
            List.of(
                extract("video/avc", "", "00000001 09F0 000001 06" + MESSAGE + "80 000001 6588"),
                extract("video/avc", "00000001 6764", "000001 06" + MESSAGE + "80"),
                extract("video/avc", AVC_CONFIGURATION, "0000 0015 06" + MESSAGE + "80 0002 6588"),
                extract("video/hevc", "", "000001 4E01" + MESSAGE + "80 000001 2601"),
                extract("video/hevc", HEVC_CONFIGURATION, "00000016 4E01" + MESSAGE + "80"),
                extract("video/mpeg2", "000001B3", "00000100 000F 000001B2" + DATA + "00000101")))
        .allSatisfy(triplets -> assertThat(triplets).isEqualTo(hex("FC9420 FA0000")));
  }

  @Test
  void otherMessagesAndEmulationPreventionArePassedOver() {
    String before = "05 FF01" + "11".repeat(256) + "01 03 00000301";
    assertThat(extract("video/avc", "", "000001 06" + before + MESSAGE + "80")).hasSize(6);
  }

  @Test
  void theSecondFieldOfAFrameAddsItsCaptions() {
    String field = "000001 06" + MESSAGE + "80 000001 41 9A010203";
    assertThat(extract("video/avc", "", field + field)).hasSize(12);
  }

  @Test
  void aPictureWithoutCaptionsIsNotReadPastItsFirstSlice() {
    assertThat(extract("video/avc", "", "000001 6588 000001 06" + MESSAGE + "80")).isEmpty();
  }

  @Test
  void otherUserDataAndOtherCodecsHaveNone() {
    assertThat(extract("video/mpeg2", "", "000001B2 'DTG1' 03 41 FF FC9420")).isEmpty();
    assertThat(extract("video/mpeg2", "", "000001B2 'GA94' 03 01 FF FC9420")).isEmpty();
    assertThat(extract("video/av01", "", "000001 06" + MESSAGE)).isEmpty();
  }

  @Test
  void damagedPicturesGiveWholeTriplets() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      boolean lengths = random.nextBoolean();
      byte[] picture = bytes((lengths ? "0015 06" : "000001 06") + MESSAGE + "80 000001 65");
      picture[random.nextInt(picture.length)] = (byte) random.nextInt();
      ByteBuffer cut = ByteBuffer.wrap(picture, 0, random.nextInt(picture.length));
      ByteBuffer setup = ByteBuffer.wrap(hex(lengths ? AVC_CONFIGURATION : ""));
      assertThat(CaptionData.extract("video/avc", setup, cut).length % 3).isZero();
    }
  }
}
