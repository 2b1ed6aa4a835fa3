package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TtmlStyleTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#102030|ff102030",
        "#10203040|40102030",
        "rgb(1, 2, 3)|ff010203",
        "rgba(1,2,3,1)|01010203",
        "rgba(1,2,3,0.5)|80010203",
        "green|ff008000",
        "transparent|00000000"
      })
  void readsColours(String color, String argb) throws IOException {
    assertThat(Parsed.ofDiv("<p tts:color='" + color + "'>a</p>").style(0).color)
        .isEqualTo(HexFormat.fromHexDigits(argb));
  }

  @Test
  void leavesUnsetWhatTheDocumentDoesNotSay() throws IOException {
    assertThat(Parsed.ofDiv("<p>a</p>").cue().buildUpon().setTypesetting(null).build())
        .isEqualTo(new Cue.Builder().setText("a").build());
  }

  @Test
  void combinesInitialValuesTheRegionChainsAndInlineStyles() throws IOException {
    String head =
        """
        <styling><initial tts:fontFamily='"A, B", proportionalSansSerif'/>
          <style xml:id='a' style='b' tts:color='red'/>
          <style xml:id='b' tts:color='blue' tts:textDecoration='underline lineThrough'/>
        </styling><layout><region xml:id='r'><style tts:fontWeight='bold'/></region></layout>""";
    Parsed parsed =
        Parsed.of(
            "",
            head,
            "<p region='r' style='a'><span tts:textDecoration='noUnderline'>a</span></p>");

    assertThat(parsed.style(0))
        .isEqualTo(
            new TextStyle.Builder()
                .setFontFamilies(List.of("A, B", "sans-serif"))
                .setColor(0xFFFF0000)
                .setBold(true)
                .setUnderline(false)
                .setStrikeThrough(true)
                .build());
  }

  @Test
  void passesOverBadStylesWithOneWarningEach() throws IOException {
    Parsed parsed =
        Parsed.of(
            "",
            "<styling><style xml:id='a' style='a' tts:color='red'/></styling>",
            "<p style='a b'><span style='b' tts:color='reddish'>a</span></p>");

    assertThat(requireNonNull(parsed.cues().get(0).cue().text).runs.get(0).style().color)
        .isEqualTo(0xFFFF0000);
    assertThat(parsed.warnings())
        .containsExactly(
            "1: the style \"a\" refers to itself",
            "1: there is no style \"b\"",
            "1: cannot read the color \"reddish\"");
  }

  @Test
  @Tag("ttml-font-percent")
  void multipliesPercentagesDownFromTheCell() throws IOException {
    Parsed parsed =
        Parsed.of(
            "ttp:cellResolution='40 20'",
            "",
            "<div tts:fontSize='200%'><p tts:fontSize='80%'>a<span tts:fontSize='50%'>b</span></p></div>");

    assertThat(parsed.cue().textSize).isCloseTo(0.08f, within(1e-6f));
    assertThat(parsed.style(0).size).isNull();
    assertThat(parsed.style(1).size).isEqualTo(new Length(0.5f, Length.Unit.EM));
  }

  @Test
  void readsOutlinesShadowsAndEmphasis() throws IOException {
    String p =
        "<p tts:fontSize='10rh' tts:textOutline='rgb(0, 0, 1) 50%' tts:textShadow='20px -10px red'"
            + " tts:textEmphasis='open sesame after'>a</p>";
    TextStyle style = Parsed.of("tts:extent='200px 100px'", "", p).style(0);

    assertThat(style.outline)
        .isEqualTo(
            new TextStyle.Outline(
                0xFF000001, new Length(0.05f, Length.Unit.VIEWPORT_HEIGHT), Length.ZERO));
    assertThat(style.shadows)
        .containsExactly(
            new TextStyle.Shadow(
                0xFFFF0000,
                new Length(0.1f, Length.Unit.VIEWPORT_WIDTH),
                new Length(-0.1f, Length.Unit.VIEWPORT_HEIGHT),
                Length.ZERO));
    assertThat(style.emphasis)
        .isEqualTo(new TextStyle.Emphasis("﹆", null, AnnotationPosition.AFTER));
  }

  @Test
  void readsRubyOnBothSidesWithoutItsDelimiters() throws IOException {
    String p =
        """
        <p>x<span tts:ruby='container'>
          <span tts:ruby='baseContainer'><span tts:ruby='base'>東</span> <span tts:ruby='base'>南</span></span>
          <span tts:ruby='delimiter'>(</span>
          <span tts:ruby='textContainer'><span tts:ruby='text'>とう</span><span tts:ruby='text'>なん</span></span>
          <span tts:ruby='textContainer' tts:rubyPosition='after'><span tts:ruby='text'>たつみ</span></span>
        </span></p>""";
    StyledText text = Parsed.ofDiv(p).text();

    assertThat(text.toString()).isEqualTo("x東南");
    assertThat(text.rubies)
        .containsExactlyInAnyOrder(
            new StyledText.Ruby(1, 2, StyledText.of("とう"), null),
            new StyledText.Ruby(2, 3, StyledText.of("なん"), null),
            new StyledText.Ruby(1, 3, StyledText.of("たつみ"), AnnotationPosition.AFTER));
  }
}
