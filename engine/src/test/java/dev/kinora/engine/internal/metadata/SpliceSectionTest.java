package dev.kinora.engine.internal.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Player;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.SpliceInfo;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class SpliceSectionTest {
  /** Up to the command, with a {@code pts_adjustment} of 16. */
  private static final String HEADER = "FC3000 00 0000000010 00 FFFFFF ";

  private static final String BREAK = HEADER + "05 80000001 7F EF FE00000100 FE002932E0";

  @Test
  void anInsertGivesItsEventAndBreak() {
    assertThat(MetadataDecoders.decode(MetadataDecoders.SCTE35, hex(BREAK)))
        .containsExactly(new SpliceInfo(5, 0x80000001L, true, false, 30_000, bytes(BREAK)));
    assertThat(SpliceSection.parse(hex(BREAK)).timestamp()).isEqualTo(0x110);
  }

  @Test
  void aCancellationIsDueAtOnce() {
    String section = HEADER + "05 00000007 FF";
    SpliceInfo info = new SpliceInfo(5, 7, false, true, Player.TIME_UNSET, bytes(section));
    assertThat(SpliceSection.parse(hex(section))).isEqualTo(new SpliceSection(info, Times.UNSET));
  }

  @Test
  void aSpliceOfComponentsHasTheTimeOfTheFirst() {
    String section = HEADER + "05 00000007 7F 2F 02 01FE00000200 02FE00000300 FE00015F90";
    SpliceInfo info = new SpliceInfo(5, 7, false, false, 1000, bytes(section));
    assertThat(SpliceSection.parse(hex(section))).isEqualTo(new SpliceSection(info, 0x210));
  }

  @Test
  void anAdjustedTimeWraps() {
    SpliceSection signal = SpliceSection.parse(hex(HEADER + "06 FFFFFFFFFF"));
    assertThat(signal.timestamp()).isEqualTo(15);
    assertThat(signal.info().eventId()).isEqualTo(SpliceInfo.NO_EVENT);
  }

  @Test
  void anEncryptedCommandIsNotRead() {
    SpliceSection section =
        SpliceSection.parse(hex("FC3000 00 8200000000 00 FFFFFF 06 FE00000100"));
    assertThat(section.info().commandType()).isEqualTo(SpliceInfo.ENCRYPTED);
    assertThat(section.timestamp()).isEqualTo(Times.UNSET);
  }

  @Test
  void aSectionThatIsCutShortYieldsNothing() {
    for (int length = 0; length < hex(BREAK).limit(); length++) {
      assertThat(SpliceSection.decode(hex(BREAK).limit(length))).isEmpty();
    }
  }

  private static ByteBuffer hex(String digits) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(digits.replace(" ", "")));
  }

  private static Bytes bytes(String digits) {
    return new Bytes(hex(digits));
  }
}
