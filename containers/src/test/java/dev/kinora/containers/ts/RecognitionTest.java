package dev.kinora.containers.ts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.containers.SegmentInput;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecognitionTest {
  private static final byte[] IMAGE_HEADER = Muxer.hex("474946383961 0100 0100" + "47".repeat(900));

  private static List<Boolean> asTsAndPacked(byte[] bytes) throws IOException {
    SegmentInput input = SegmentInput.of(Extraction.SEGMENT, bytes);
    List<Boolean> answers =
        List.of(TsExtractor.recognises(input), PackedAudioExtractor.recognises(input));
    assertThat(input.position()).isZero();
    return answers;
  }

  @Test
  void aTransportStreamIsFoundBehindAnImageHeader() throws IOException {
    byte[] disguised = Muxer.concat(IMAGE_HEADER, Extraction.fixture("avc.ts"));
    assertThat(asTsAndPacked(disguised)).containsExactly(true, false);
    assertThat(Extraction.ofTs(disguised).samples).isEqualTo(Extraction.of("avc.ts").samples);
  }

  @Test
  void tablesAloneAreATransportStream() throws IOException {
    assertThat(asTsAndPacked(new Muxer().tables().segment())).containsExactly(true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"packed.aac", "packed.mp3", "packed.ac3", "packed.eac3"})
  void packedAudioIsKnownWithOrWithoutATag(String name) throws IOException {
    byte[] sound = Extraction.fixture(name);
    assertThat(asTsAndPacked(sound)).containsExactly(false, true);
    assertThat(asTsAndPacked(Muxer.concat(Muxer.privateTag("a", new byte[9]), new byte[30], sound)))
        .containsExactly(false, true);
  }

  @Test
  void otherContentIsNeither() throws IOException {
    byte[] text = "WEBVTT\n\nGo on.\n".repeat(40).getBytes(StandardCharsets.US_ASCII);
    for (byte[] bytes :
        List.of(new byte[0], IMAGE_HEADER, text, Fixtures.bytes("seeking/fragmented.mp4"))) {
      assertThat(asTsAndPacked(bytes)).containsExactly(false, false);
    }
  }
}
