package dev.kinora.text.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kinora.text.internal.ass.PathCommand.Verb;
import dev.kinora.text.internal.ass.Tag.Paint;
import dev.kinora.text.internal.ass.Tag.Quantity;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TagParserTest {
  private static final Point ORIGIN = new Point(0, 0);
  private static final Tag SIZE = new Tag.Scalar(Quantity.FONT_SIZE, 9.0);
  private static final List<PathCommand> DOT = List.of(new PathCommand(Verb.MOVE, List.of(ORIGIN)));

  private static List<Tag> parse(String block) {
    return new TagParser(Map.of(), reason -> {}).parse(block);
  }

  static Stream<Arguments> tags() {
    return Stream.of(
        arguments("\\fs9", SIZE),
        arguments("\\ fs 9px ", SIZE),
        arguments("\\fs(9)", SIZE),
        arguments("\\fs0", new Tag.Scalar(Quantity.FONT_SIZE, null)),
        arguments("\\fs-2", new Tag.RelativeSize(-2)),
        arguments("\\fsc", new Tag.ResetScale()),
        arguments("\\fscx1e2", new Tag.Scalar(Quantity.SCALE_X, 100.0)),
        arguments("\\fr-.5", new Tag.Scalar(Quantity.ROTATION_Z, -0.5)),
        arguments("\\bord", new Tag.Scalar(Quantity.BORDER, null)),
        arguments(
            "\\blur1e999", new Tag.Scalar(Quantity.GAUSSIAN_BLUR, (double) Integer.MAX_VALUE)),
        arguments("\\pbo-4", new Tag.Scalar(Quantity.BASELINE_OFFSET, -4.0)),
        arguments("\\b1", new Tag.Weight(700)),
        arguments("\\b300", new Tag.Weight(300)),
        arguments("\\b2", new Tag.Weight(null)),
        arguments("\\board1", new Tag.Weight(400)),
        arguments("\\i2", new Tag.Toggle(Tag.Feature.ITALIC, null)),
        arguments("\\s1", new Tag.Toggle(Tag.Feature.STRIKE_OUT, true)),
        arguments("\\fn Noto Sans ", new Tag.FontName("Noto Sans")),
        arguments("\\fn0", new Tag.FontName(null)),
        arguments("\\fe-1", new Tag.Encoding(-1)),
        arguments("\\c&HFF&", new Tag.Color(Paint.PRIMARY, 0xFFFF0000)),
        arguments("\\1c16711680", new Tag.Color(Paint.PRIMARY, 0xFF0000FF)),
        arguments("\\2c102030", new Tag.Color(Paint.SECONDARY, 0xFF302010)),
        arguments("\\3c&&00ff00", new Tag.Color(Paint.OUTLINE, 0xFF00FF00)),
        arguments("\\4c", new Tag.Color(Paint.SHADOW, null)),
        arguments("\\alpha80", new Tag.Alpha(null, 0x80)),
        arguments("\\1a1FF", new Tag.Alpha(Paint.PRIMARY, 0x1FF)),
        arguments("\\an9", new Tag.Align(9)),
        arguments("\\a10", new Tag.Align(5)),
        arguments("\\an10", new Tag.Align(null)),
        arguments("\\q2", new Tag.Wrap(AssScript.WrapStyle.NONE)),
        arguments("\\rMissing", new Tag.Reset(null)),
        arguments("\\pos( 1.5 , -2", new Tag.Position(new Point(1.5, -2))),
        arguments("\\org(0,,0)", new Tag.Origin(ORIGIN)),
        arguments("\\move(0,0,1,2,9,3)", new Tag.Move(ORIGIN, new Point(1, 2), 3, 9)),
        arguments("\\fade(1,2)", new Tag.Fade(1, 2)),
        arguments("\\fad(1,2,3,4,5,6,7)", new Tag.ComplexFade(1, 2, 3, 4, 5, 6, 7)),
        arguments("\\iclip(1.9,2,3,4)", new Tag.RectangleClip(true, 1, 2, 3, 4)),
        arguments("\\clip(m 0 0)", new Tag.VectorClip(false, new Part.Drawing(1, DOT))),
        arguments("\\iclip(3,m 0 0)", new Tag.VectorClip(true, new Part.Drawing(3, DOT))),
        arguments("\\k", new Tag.Karaoke(Tag.Highlight.INSTANT, 100)),
        arguments("\\K2.5", new Tag.Karaoke(Tag.Highlight.SWEEP, 2.5)),
        arguments("\\ko7", new Tag.Karaoke(Tag.Highlight.OUTLINE, 7)),
        arguments("\\kt7", new Tag.KaraokeTime(7)),
        arguments("\\t(\\fs9)", new Tag.Transform(0, 0, 1, List.of(SIZE))),
        arguments("\\t(2,\\fs9)", new Tag.Transform(0, 0, 2, List.of(SIZE))),
        arguments("\\t(1,2,\\fs9", new Tag.Transform(1, 2, 1, List.of(SIZE))),
        arguments("\\t(1,2,x)", new Tag.Transform(1, 2, 1, List.of())),
        arguments(
            "\\t(1,2,3,\\t(4,5,\\fs9))",
            new Tag.Transform(1, 2, 3, List.of(new Tag.Transform(4, 5, 1, List.of(SIZE))))),
        arguments("\\pos(1,2,3", new Tag.Unknown("pos(1,2,3)")),
        arguments("\\1vc(1,2)", new Tag.Unknown("1vc(1,2)")));
  }

  @ParameterizedTest
  @MethodSource("tags")
  void aTagIsReadAsRenderersReadItAndWrittenBack(String written, Tag tag) {
    assertThat(parse(written)).containsExactly(tag);
    assertThat(parse(new TagWriter(AssStyle::name).format(tag))).containsExactly(tag);
  }

  @Test
  void theFirstClosingParenthesisEndsATransform() {
    assertThat(parse("\\t(\\clip(1,2,3,4)\\fs9)"))
        .containsExactly(
            new Tag.Transform(0, 0, 1, List.of(new Tag.RectangleClip(false, 1, 2, 3, 4))), SIZE);
  }

  @Test
  void endlessNestingDoesNotOverflowTheStack() {
    assertThat(Script.ofText("{" + "\\t(".repeat(50_000) + "}a").texts()).containsExactly("a");
  }

  @Test
  void anEventIsASequenceOfTextDrawingsCommentsAndTags() {
    assertThat(Script.ofText("{note\\fs9}a\\n{\\p2}m 0 0{}m 0 0{\\p0}b").event().parts())
        .containsExactly(
            new Part.Comment("note"),
            SIZE,
            new Part.Text("a"),
            new Part.SoftBreak(),
            new Part.Drawing(2, DOT),
            new Part.Drawing(2, DOT),
            new Part.Text("b"));
  }

  @Test
  void aResetCarriesTheStyleThatItNames() {
    AssStyle sign = Script.read(Script.HEADER + Script.dialogue("Sign", "a")).event().style();
    assertThat(Script.ofText("{\\rSign}a").event().parts()).startsWith(new Tag.Reset(sign));
  }

  @ParameterizedTest
  @CsvSource({
    "m0 0l1-2 .5 1e1, m 0 0 l 1 -2 0.5 10",
    "l 1 1 m 0 0 l 1 2 3, m 0 0 l 1 2",
    "m 0 0 l 7 x 1 2, m 0 0 l 1 2",
    "m 0 0 b 1 1 2 2 3 3 4 4 s 5 5 6 6, m 0 0 b 1 1 2 2 3 3",
    "n 0 0 s 1 1 2 2 3 3 p 4 4 c, n 0 0 s 1 1 2 2 3 3 p 4 4 c"
  })
  void aDrawingKeepsItsWholeSegments(String written, String path) {
    assertThat(PathSyntax.format(PathSyntax.parse(written))).isEqualTo(path);
  }
}
