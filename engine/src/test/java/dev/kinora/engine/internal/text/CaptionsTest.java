package dev.kinora.engine.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CaptionsTest {
  @Test
  @Tag("cc-reorder")
  void captionsComeInTheOrderOfPresentationAndOfArrivalAtOneTime() {
    Format video = new Format.Builder(TrackType.VIDEO, "video/mpeg2").build();
    Captions captions = new Captions();
    List<String> out = new ArrayList<>();
    Captions.Output output = (info, data) -> out.add(info.timeUs() + " " + ISO_8859_1.decode(data));
    int[] timesUs = {10, 40, 40, 20, 30};

    for (int i = 0; i < timesUs.length; i++) {
      byte[] picture = HexFormat.of().parseHex("000001b2474139340341fffc2e3" + i + "00000101");
      captions.add(
          video,
          new SampleInfo(timesUs[i], i * 7L, 0, true, null),
          ByteBuffer.wrap(picture),
          output);
    }
    captions.drain(output);

    assertThat(out).containsExactly("10 ü.0", "20 ü.3", "30 ü.4", "40 ü.1ü.2");
  }

  @Test
  void captionsWhoseTimeNeverComesDoNotPileUp() {
    Format video = new Format.Builder(TrackType.VIDEO, "video/mpeg2").build();
    byte[] picture = HexFormat.of().parseHex("000001b247413934035fff" + "fc8080".repeat(31));
    Captions captions = new Captions();
    List<SampleInfo> out = new ArrayList<>();

    for (int i = 0; i < 3000; i++) {
      captions.add(
          video,
          new SampleInfo(1_000_000 + i, i, 0, true, null),
          ByteBuffer.wrap(picture),
          (info, data) -> out.add(info));
    }

    assertThat(out).hasSizeBetween(2000, 2999);
  }
}
