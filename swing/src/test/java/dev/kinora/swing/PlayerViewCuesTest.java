package dev.kinora.swing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.VideoSize;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.testkit.internal.FakePlayer;
import dev.kinora.testkit.internal.SolidFrame;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import java.awt.GraphicsConfiguration;
import java.awt.Rectangle;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Needs no display: the view is painted into an image. */
class PlayerViewCuesTest {
  private static final int GREEN = 0xFF00FF00;

  /** Covers the middle of the picture's lower half. */
  private static final Cue PANEL =
      new Cue.Builder()
          .setBitmap(new CueImage(1, 1, new int[] {GREEN}))
          .setPosition(0.25f)
          .setSize(0.5f)
          .setLine(0.5f, Cue.LineType.FRACTION)
          .setBitmapHeight(0.5f)
          .build();

  private final FakePlayer player = new FakePlayer();
  private final AtomicInteger repaints = new AtomicInteger();
  private GraphicsConfiguration screen;
  private PlayerView view;

  @BeforeEach
  void createView() {
    Edt.run(
        () -> {
          view =
              new PlayerView() {
                @Override
                public GraphicsConfiguration getGraphicsConfiguration() {
                  return screen;
                }

                @Override
                public void repaint() {
                  repaints.incrementAndGet();
                }
              };
          view.setSize(320, 240);
          view.setUseController(false);
          view.setPlayer(player);
        });
  }

  @AfterEach
  void detach() {
    Edt.run(() -> view.setPlayer(null));
  }

  private Rectangle greenPart(double scale) {
    return Painting.partOf(Painting.of(view, scale), GREEN);
  }

  /** Paints until there is something green, which the layer's thread has to draw first. */
  private Rectangle awaitGreen(double scale) {
    Edt.await(() -> !greenPart(scale).isEmpty());
    return Edt.get(() -> greenPart(scale));
  }

  private void awaitNoGreen() {
    Edt.await(() -> greenPart(1).isEmpty());
  }

  private static Cue text(TextStyle.Builder style) {
    return new Cue.Builder()
        .setText(new StyledText.Builder().append("HIH", style.build()).build())
        .setTextSize(40, Cue.TextSizeType.ABSOLUTE)
        .build();
  }

  @Test
  void withoutVideoCuesArePlacedInTheWholeView() {
    player.show(PANEL);
    assertThat(awaitGreen(1)).isEqualTo(new Rectangle(80, 120, 160, 120));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void cuesArePlacedInThePictureAndOverIt(int scale) {
    screen = new ScaledScreen(scale);
    Edt.run(() -> Painting.of(view, scale));
    player.show(PANEL);
    player.output.showFrame(new SolidFrame(0xFF0000, new VideoSize(160, 90, 1)), 0);
    Edt.await(() -> !Painting.partOf(Painting.of(view, scale), 0xFF0000).isEmpty());
    Rectangle expected = new Rectangle(80 * scale, 120 * scale, 160 * scale, 90 * scale);
    Edt.await(() -> greenPart(scale).equals(expected));
  }

  @Test
  void aChangeOfCuesRepaintsWhilePaused() {
    Edt.run(() -> greenPart(1));
    int before = repaints.get();
    player.show(PANEL);
    Edt.await(() -> repaints.get() == before + 1);
    assertThat(Edt.get(() -> greenPart(1)).isEmpty()).isFalse();
    player.show();
    Edt.await(() -> repaints.get() == before + 2);
    assertThat(Edt.get(() -> greenPart(1)).isEmpty()).isTrue();
  }

  @Test
  void aPlayerThatWasReplacedIsNeitherShownNorHeard() {
    player.show(PANEL);
    Edt.run(() -> view.setPlayer(new FakePlayer()));
    assertThat(Edt.get(() -> greenPart(1)).isEmpty()).isTrue();
    int before = repaints.get();
    player.show();
    assertThat(repaints).hasValue(before);
  }

  @Test
  void aNewStyleShowsWhilePaused() {
    player.show(text(new TextStyle.Builder()));
    Edt.await(() -> !Painting.partOf(Painting.of(view, 1), 0xFFFFFF).isEmpty());
    Edt.run(
        () -> view.setCaptionStyle(new CaptionStyle.Builder().setForegroundColor(GREEN).build()));
    assertThat(awaitGreen(1).width).isPositive();
  }

  @Test
  void aSizeInPixelsGrowsWithTheScreensScale() {
    player.show(text(new TextStyle.Builder().setColor(GREEN)));
    int plain = awaitGreen(1).width;
    screen = new ScaledScreen(2);
    Edt.await(() -> Math.abs(greenPart(2).width - 2 * plain) <= 4);
  }

  @Test
  void flashingTextFollowsThePositionWithoutVideo() {
    player.show(text(new TextStyle.Builder().setColor(GREEN).setFlashing(true)));
    awaitGreen(1);
    player.seekTo(900);
    player.show(text(new TextStyle.Builder().setColor(GREEN).setFlashing(true)));
    awaitNoGreen();
  }

  @Test
  void animationFollowsTheTimeOfTheFrameAndNotThePosition() {
    player.seekTo(760);
    player.show(text(new TextStyle.Builder().setColor(GREEN).setFlashing(true)));
    player.output.showFrame(new SolidFrame(0xFF0000, new VideoSize(320, 240, 1)), 740_000);
    awaitGreen(1);
    player.output.showFrame(new SolidFrame(0xFF0000, new VideoSize(320, 240, 1)), 750_000);
    awaitNoGreen();
  }
}
