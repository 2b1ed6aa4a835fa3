package dev.kinora.player.internal.sound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavHeaderTest {
  @ParameterizedTest
  @CsvSource({
    "3000000000, 3000000036, 3000000000",
    "4294967292, 4294967295, 4294967292",
    "5000000000, 4294967295, 4294967295"
  })
  void sizesSaturateAtFourGigabytes(long dataBytes, long riffSize, long dataSize) {
    ByteBuffer header = header(new PcmFormat(48_000, 2), dataBytes);
    assertThat(Integer.toUnsignedLong(header.getInt(4))).isEqualTo(riffSize);
    assertThat(Integer.toUnsignedLong(header.getInt(40))).isEqualTo(dataSize);
  }

  @ParameterizedTest
  @CsvSource({"0x60F, 0x60F", "0, 0", "0x6000000F, 0"})
  void surroundStatesItsSpeakersIfWaveKnowsThem(long mask, int stated) {
    ByteBuffer header = header(new PcmFormat(48_000, 6, mask), 0);
    assertThat(header.getShort(20)).isEqualTo((short) 0xFFFE);
    assertThat(header.getInt(40)).isEqualTo(stated);
  }

  private static ByteBuffer header(PcmFormat format, long dataBytes) {
    return ByteBuffer.wrap(WavHeader.of(format, dataBytes)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
