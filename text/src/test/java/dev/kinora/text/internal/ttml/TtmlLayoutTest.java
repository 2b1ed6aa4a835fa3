package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.internal.ttml.RegionLayout.Appearance;
import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Distance;
import dev.kinora.text.internal.ttml.RegionLayout.Division;
import dev.kinora.text.internal.ttml.RegionLayout.LineBreak;
import dev.kinora.text.internal.ttml.RegionLayout.Padding;
import dev.kinora.text.internal.ttml.RegionLayout.Paragraph;
import dev.kinora.text.internal.ttml.RegionLayout.Span;
import dev.kinora.text.internal.ttml.RegionLayout.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TtmlLayoutTest {
  private static Parsed inRegion(String parameters, String region) throws IOException {
    return Parsed.of(
        parameters, "<layout><region xml:id='r' " + region + "/></layout>", "<p region='r'>a</p>");
  }

  @Test
  @Tag("ttml-region-style")
  void placesARegionThroughAStyleReference() throws IOException {
    String head =
        """
        <styling><style xml:id='s' tts:origin='25% 50%' tts:extent='50% 25%' tts:displayAlign='after'/></styling>
        <layout><region xml:id='r' style='s' tts:zIndex='2'/></layout>""";
    Cue cue = Parsed.of("", head, "<p region='r'>a</p>").cue();

    assertThat(Arrays.asList(cue.position, cue.size, cue.line)).containsExactly(0.25f, 0.5f, 0.75f);
    assertThat(cue.lineAnchor).isEqualTo(Cue.Anchor.END);
    assertThat(cue.textAlignment).isEqualTo(Cue.Alignment.START);
    assertThat(cue.zIndex).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "center, 0.25, 0.375",
    "bottom, 0.25, 0.75",
    "top right, 0.5, 0",
    "50% 100%, 0.25, 0.75",
    "left 25rh, 0, 0.25",
    "center left, 0, 0.375",
    "bottom 25rh center, 0.25, 0.5",
    "bottom right 25%, 0.375, 0.75",
    "right 8c top 25px, 0.25, 0.25"
  })
  void resolvesPositions(String position, float left, float top) throws IOException {
    Cue cue =
        inRegion("tts:extent='200px 100px'", "tts:extent='50% 25%' tts:position='" + position + "'")
            .cue();

    assertThat(Arrays.asList(cue.position, cue.line)).containsExactly(left, top);
  }

  @Test
  void measuresVerticalTextFromItsFirstColumnAndTurnsItsPadding() throws IOException {
    Parsed parsed =
        inRegion(
            "",
            "tts:origin='50% 0%' tts:extent='25% 100%' tts:writingMode='tb' tts:padding='50% 0% 0% 25%'");
    Cue cue = parsed.cue();
    Distance none = new Distance(0, 0);

    assertThat(cue.verticalType).isEqualTo(Cue.VerticalType.RIGHT_TO_LEFT);
    assertThat(Arrays.asList(cue.line, cue.position, cue.size))
        .containsExactly(0.375f, 0.25f, 0.75f);
    assertThat(parsed.layout().region().padding())
        .isEqualTo(new Padding(new Distance(0, 0.25f), new Distance(0.125f, 0), none, none));
  }

  @Test
  void aParagraphWithAnOriginMovesItsRegion() throws IOException {
    Cue cue =
        Parsed.of(
                "",
                "<layout><region xml:id='r' tts:extent='50% 10%'/></layout>",
                "<p region='r' tts:origin='25% 75%'>a</p>")
            .cue();

    assertThat(Arrays.asList(cue.position, cue.size, cue.line)).containsExactly(0.25f, 0.5f, 0.75f);
  }

  @Test
  void onlyImscHidesContentWithoutARegion() throws IOException {
    String head = "<layout><region xml:id='r'/></layout>";

    assertThat(Parsed.of("", head, "<p>a</p>").timeline()).containsExactly("0- a");
    assertThat(
            Parsed.of(
                    "ttp:profile='http://www.w3.org/ns/ttml/profile/imsc1/text'", head, "<p>a</p>")
                .cues())
        .isEmpty();
  }

  @Test
  void keepsTheTreeThatThePlainFieldsFlatten() throws IOException {
    Parsed parsed =
        Parsed.of(
            "ittp:aspectRatio='2 1' ittp:activeArea='50% 100% 50% 75%'",
            "",
            "<p tts:backgroundColor='blue' tts:lineHeight='20rh' ebutts:linePadding='1c' tts:shear='50%'"
                + " itts:forcedDisplay='true'>a<br/><span tts:visibility='hidden'>b</span></p>");
    RegionLayout layout = parsed.layout();
    Division div = (Division) requireNonNull(layout.body()).children().get(0);
    Paragraph p = (Paragraph) div.children().get(0);

    assertThat(parsed.text().toString()).isEqualTo("a");
    assertThat(parsed.style(0).backgroundColor).isEqualTo(0xFF0000FF);
    assertThat(parsed.cue().shearDegrees).isEqualTo(45);
    assertThat(layout.aspectRatio()).isEqualTo(2);
    assertThat(layout.activeArea())
        .isEqualTo(
            new Area(
                new Distance(0.25f, 0),
                new Distance(0, 0.25f),
                new Distance(0.5f, 0),
                new Distance(0, 0.75f)));
    assertThat(p.appearance()).isEqualTo(new Appearance(0xFF0000FF, 1, true, true));
    assertThat(p.lines().lineHeight()).isEqualTo(new Length(0.2f, Length.Unit.VIEWPORT_HEIGHT));
    assertThat(p.lines().linePadding()).isEqualTo(new Length(1f / 32, Length.Unit.VIEWPORT_WIDTH));
    assertThat(p.style().text().size).isEqualTo(new Length(1f / 15, Length.Unit.VIEWPORT_HEIGHT));
    assertThat(p.children())
        .containsExactly(
            new Text("a"),
            new LineBreak(),
            new Span(
                new Appearance(0, 1, false, true),
                p.style(),
                RegionLayout.RubyRole.NONE,
                List.of(new Text("b"))));
  }
}
