package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.HEIGHT;
import static dev.kinora.paint.Studio.WIDTH;
import static dev.kinora.paint.Studio.cue;
import static dev.kinora.paint.Studio.ems;
import static dev.kinora.paint.Studio.solid;
import static dev.kinora.paint.Studio.style;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.Cue.LineType;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CuePainterTest {
  private static final float[] NUMBERS = {
    0, 0.3f, 0.5f, 1, -1, 1e-30f, 40, 1e9f, Float.MAX_VALUE, -Float.MAX_VALUE
  };
  private static final String[] WORDS = {
    "word ",
    " ",
    "\n",
    "\t",
    "\0",
    "אב",
    "مرحبا",
    "東京。",
    "e\u0301\u0301",
    "\u0301",
    "\u202E",
    "\u2067",
    "\u2029",
    "\uD83D",
    "😀",
    "\u200D",
    "ไทย"
  };

  @RegisterExtension final Studio studio = new Studio();

  private Shot shoot(
      int width, int height, AffineTransform transform, Rectangle viewport, Cue.Builder cue) {
    return studio.shoot(
        width,
        height,
        graphics -> {
          graphics.setTransform(transform);
          studio.painter.paint(graphics, List.of(cue.build()), 0, viewport);
          assertThat(graphics.getTransform()).isEqualTo(transform);
          assertThat(graphics.getClip()).isNull();
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2})
  void aScaledDeviceGetsTextAtItsOwnResolution(double scale) {
    AffineTransform device = new AffineTransform(scale, 0, 0, scale, 0.3, 0.3);
    Shot scaled =
        shoot(
            WIDTH,
            HEIGHT,
            device,
            new Rectangle((int) (WIDTH / scale), (int) (HEIGHT / scale)),
            cue("Sharp text"));
    studio.shoot();
    assertThat(scaled.pixels()).isEqualTo(studio.shoot("Sharp text").pixels());
  }

  @Test
  void nothingIsDrawnOutsideTheViewport() {
    Rectangle viewport = new Rectangle(100, 50, 200, 100);
    Cue.Builder huge =
        cue("H").setTextSize(1, Cue.TextSizeType.FRACTIONAL).setSize(3f).setWindowColor(BLUE);
    assertThat(shoot(WIDTH, HEIGHT, new AffineTransform(), viewport, huge).ink())
        .isEqualTo(viewport);
    assertThat(shoot(WIDTH, HEIGHT, new AffineTransform(), new Rectangle(), huge).isBlank())
        .isTrue();
  }

  @Test
  void turnedGraphicsTurnTheCues() {
    Cue.Builder top =
        new Cue.Builder()
            .setBitmap(solid(1, 1, RED))
            .setSize(1f)
            .setLine(0, LineType.FRACTION)
            .setBitmapHeight(0.1f);
    AffineTransform turn = new AffineTransform(0, 1, -1, 0, 100, 0);
    assertThat(shoot(100, 200, turn, new Rectangle(200, 100), top).ink())
        .isEqualTo(new Rectangle(90, 0, 10, 200));
  }

  @Test
  void anAbsurdSizeIsClampedToThePicture() {
    assertThat(studio.shoot(cue("H").setTextSize(1e30f, Cue.TextSizeType.ABSOLUTE)).ink().height)
        .isBetween(190, 194);
  }

  @Test
  void edgesThatWouldCoverThePictureOverAndOverAreLeftOut() {
    StyledText.Builder text = new StyledText.Builder();
    for (int i = 0; i < 200; i++) {
      text.append(
          "H", style().setOutline(new TextStyle.Outline(RED + i % 2, ems(9), ems(9))).build());
    }
    Shot shot = studio.shoot(text.build());
    assertThat(shot.has(WHITE)).isTrue();
    assertThat(shot.has(RED)).isFalse();
  }

  @Test
  void aMillionCharactersShowAScreenful() {
    assertThat(studio.shoot("HH ".repeat(333_333)).rows().size()).isBetween(8, 9);
  }

  @Test
  void noCueBreaksThePainterOrLeavesTheViewport() {
    Random random = new Random(5);
    Rectangle viewport = new Rectangle(8, 8, 96, 54);
    int drawn = 0;
    for (int i = 0; i < 250; i++) {
      Rectangle ink = shoot(112, 70, new AffineTransform(), viewport, randomCue(random)).ink();
      assertThat(ink.isEmpty() || viewport.contains(ink)).as("cue %d", i).isTrue();
      drawn += ink.isEmpty() ? 0 : 1;
    }
    assertThat(drawn).isGreaterThan(60);
  }

  private static Cue.Builder randomCue(Random random) {
    Supplier<Float> number = () -> NUMBERS[random.nextInt(NUMBERS.length)];
    Supplier<Float> maybe = () -> random.nextBoolean() ? null : number.get();
    Supplier<Length> length =
        () ->
            new Length(
                number.get(),
                requireNonNullElse(pick(random, Length.Unit.values()), Length.Unit.EM));
    StyledText.Builder text = new StyledText.Builder();
    for (int i = random.nextInt(8); i >= 0; i--) {
      TextStyle.Builder style =
          style().setBold(random.nextBoolean()).setCombineUpright(random.nextBoolean());
      switch (random.nextInt(8)) {
        case 0 -> style.setSize(length.get());
        case 1 -> style.setOutline(new TextStyle.Outline(null, length.get(), length.get()));
        case 2 ->
            style.setShadows(
                List.of(new TextStyle.Shadow(null, length.get(), length.get(), length.get())));
        case 3 -> style.setEmphasis(new TextStyle.Emphasis(pick(random, WORDS), null, null));
        case 4 -> style.setUnderline(true).setBackgroundColor(BLUE);
        default -> {}
      }
      text.append(WORDS[random.nextInt(WORDS.length)], style.build());
      if (random.nextInt(4) == 0) {
        text.addRuby(
            random.nextInt(text.length()),
            text.length(),
            WORDS[random.nextInt(WORDS.length)],
            pick(random, AnnotationPosition.values()));
      }
    }
    Cue.Builder cue =
        random.nextInt(5) == 0 ? new Cue.Builder().setBitmap(solid(30, 7, RED)) : cue(text.build());
    if (random.nextBoolean()) {
      cue.setLine(number.get(), random.nextBoolean() ? LineType.NUMBER : LineType.FRACTION);
    }
    return cue.setPosition(maybe.get())
        .setSize(maybe.get())
        .setBitmapHeight(maybe.get())
        .setShearDegrees(maybe.get())
        .setWindowColor(GREEN)
        .setPositionAnchor(pick(random, Cue.Anchor.values()))
        .setLineAnchor(pick(random, Cue.Anchor.values()))
        .setTextAlignment(pick(random, Cue.Alignment.values()))
        .setVerticalType(pick(random, Cue.VerticalType.values()));
  }

  /** Returns one of the values, or null. */
  private static <T> T pick(Random random, T[] values) {
    return Arrays.copyOf(values, values.length + 1)[random.nextInt(values.length + 1)];
  }
}
