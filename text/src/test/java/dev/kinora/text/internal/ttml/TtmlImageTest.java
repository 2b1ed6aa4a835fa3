package dev.kinora.text.internal.ttml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.internal.png.PngEncoder;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TtmlImageTest {
  private static final CueImage IMAGE = new CueImage(2, 1, new int[] {0xFF102030, 0});
  private static final String BASE64 = Base64.getEncoder().encodeToString(PngEncoder.encode(IMAGE));
  private static final String DIV =
      "<div region='r' begin='1s' end='2s' smpte:backgroundImage='#i'/>";

  private static String head(String region) {
    return "<metadata><smpte:image xml:id='i'>\n"
        + BASE64
        + "\n</smpte:image></metadata>"
        + "<layout><region xml:id='r' "
        + region
        + "/></layout>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tts:origin='25% 75%' tts:extent='50% 25%'",
        "tts:origin='50px 75px' tts:extent='100px 25px'"
      })
  @Tag("ttml-images")
  void anEmbeddedImageFillsItsRegion(String region) throws IOException {
    Parsed parsed = Parsed.of("tts:extent='200px 100px'", head(region), DIV);
    Cue cue = parsed.cue();

    assertThat(parsed.timeline()).containsExactly("1000-2000 " + IMAGE);
    assertThat(cue.bitmap).isEqualTo(IMAGE);
    assertThat(Arrays.asList(cue.position, cue.line, cue.size, cue.bitmapHeight))
        .containsExactly(0.25f, 0.75f, 0.5f, 0.25f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "tts:origin='50px 75px' tts:extent='100px 25px'"})
  void geometryStaysUnsetWhereTheRegionCannotBeResolved(String region) throws IOException {
    assertThat(Parsed.of("", head(region), DIV).cues())
        .extracting(timed -> timed.cue().buildUpon().setTypesetting(null).build())
        .containsExactly(new Cue.Builder().setBitmap(IMAGE).build());
  }

  @Test
  void aMissingImageYieldsNoCue() throws IOException {
    Parsed parsed = Parsed.of("", head(""), DIV.replace("#i", "#other"));

    assertThat(parsed.cues()).isEmpty();
    assertThat(parsed.warnings()).containsExactly("3: skipped the image \"#other\": it is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<div smpte:backgroundImage='a.png'/>", "<image src='a.png'/>"})
  void findsAFileBesideTheDocument(String div) throws IOException {
    byte[] document = Parsed.document("", "", div).getBytes(UTF_8);

    assertThat(Parsed.of(document, Map.of("a.png", PngEncoder.encode(IMAGE))).cue().bitmap)
        .isEqualTo(IMAGE);
  }

  @Test
  void readsDataInsideAnImageElement() throws IOException {
    assertThat(
            Parsed.ofDiv("<image><source><data>" + BASE64 + "</data></source></image>")
                .cue()
                .bitmap)
        .isEqualTo(IMAGE);
  }
}
