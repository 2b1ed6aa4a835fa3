package dev.kinora.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CueJsonTest {
  private static final String ASS =
      """
      [Script Info]
      PlayResX: 640
      [V4+ Styles]
      Format: Name, Fontname, Fontsize, PrimaryColour, Outline
      Style: Default,Serif,31.5,&H80FF0000,1.5
      [Events]
      Format: Layer, Start, End, Style, Effect, Text
      Dialogue: 2,0:00:01.00,0:00:02.00,Default,Banner;5,{\\move(1,2,3,4)\\t(0,9,\\frz3\\1c&HFF&)\\k7}a\\N{\\r\\clip(m 0 0 l 1 1)\\p1}m 0 0 b 1 1 2 2 3 0
      """;
  private static final String TTML =
      """
      <tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling"><head><layout>
      <region xml:id="r" tts:origin="10% 10%" tts:extent="80% 20%" tts:backgroundColor="red" tts:writingMode="tbrl"/>
      </layout></head><body region="r"><div><p begin="1s" end="2s" tts:textOutline="black 5%">a<br/>
      <span tts:ruby="container"><span tts:ruby="base">b</span><span tts:ruby="text">c</span></span></p></div></body></tt>
      """;
  private static final String WEBVTT =
      "WEBVTT\n\nREGION\nid:r\nlines:2\n\n00:01.000 --> 00:03.000 region:r\n<v Voice>a<00:02.000><b>b</b>\n";

  @Test
  void everyFieldComesBack() throws SubtitleException {
    Length length = new Length(0.1f, Length.Unit.EM);
    TextStyle style =
        new TextStyle.Builder()
            .setWeight(650)
            .setItalic(false)
            .setUnderline(true)
            .setStrikeThrough(true)
            .setColor(0x00FFFFFF)
            .setBackgroundColor(0xFF000001)
            .setFontFamilies(List.of("A", "b"))
            .setSize(length)
            .setOutline(new TextStyle.Outline(null, length, Length.ZERO))
            .setShadows(List.of(new TextStyle.Shadow(7, length, length, length)))
            .setEmphasis(new TextStyle.Emphasis("*", null, AnnotationPosition.AFTER))
            .setCombineUpright(true)
            .setBaseline(TextStyle.Baseline.SUBSCRIPT)
            .setFlashing(true)
            .setVoice("v")
            .setLanguage("ja")
            .build();
    StyledText text =
        new StyledText.Builder()
            .append("\"a\"\n")
            .append("漢", style)
            .addRuby(4, 5, new StyledText.Builder().append("かん", style).build(), null)
            .build();
    Cue cue =
        new Cue.Builder()
            .setText(text)
            .setTextAlignment(Cue.Alignment.END)
            .setMultiRowAlignment(Cue.Alignment.LEFT)
            .setLine(-2, Cue.LineType.NUMBER)
            .setLineAnchor(Cue.Anchor.MIDDLE)
            .setPosition(1 / 3f)
            .setPositionAnchor(Cue.Anchor.END)
            .setSize(0.7f)
            .setVerticalType(Cue.VerticalType.LEFT_TO_RIGHT)
            .setTextSize(1e-9f, Cue.TextSizeType.ABSOLUTE)
            .setWindowColor(0)
            .setShearDegrees(-3f)
            .setZIndex(0)
            .build();
    Cue image =
        cue.buildUpon()
            .setBitmap(new CueImage(2, 1, new int[] {0x00123456, 0x80FF0000}))
            .setBitmapHeight(0.5f)
            .build();
    for (Cue each :
        List.of(cue, image, new Cue.Builder().build(), new Cue.Builder().setText("").build())) {
      assertThat(Cue.fromJson(each.toJson())).isEqualTo(each);
    }
    assertThat(cue.toJson()).contains("\"color\":\"#FFFFFF00\"", "\"lineType\":\"number\"");
    assertThat(image.toJson()).startsWith("{\"text\":null,");
  }

  @Test
  void theTypesettingOfEachFormatComesBack() throws SubtitleException {
    for (String file : List.of(ASS, TTML, WEBVTT)) {
      List<TimedCue> cues = Subtitles.read(file.getBytes(UTF_8)).cues;
      assertThat(cues).anyMatch(cue -> cue.cue().typesetting != null);
      for (TimedCue cue : cues) {
        assertThat(Cue.fromJson(cue.cue().toJson())).isEqualTo(cue.cue());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{} {}",
        "{\"text\":{}}",
        "{\"line\":1}",
        "{\"size\":\"NaN\"}",
        "{\"windowColor\":1}",
        "{\"text\":\"a\",\"runs\":[{\"start\":0,\"end\":9,\"style\":{}}]}",
        "{\"text\":\"a\",\"runs\":[{}]}",
        "{\"bitmap\":{\"png\":\"AAAA\"}}",
        "{\"text\":\"a\",\"runs\":[{\"start\":0,\"end\":1,\"style\":{\"size\":{\"value\":1}}}]}",
        "{\"typesetting\":{\"@type\":\"json.CueParser\"}}",
        "{\"typesetting\":{\"@type\":\"ass.AssEvent\"}}"
      })
  void otherJsonIsRefused(String json) {
    assertThatThrownBy(() -> Cue.fromJson(json)).isInstanceOf(SubtitleException.class);
  }
}
