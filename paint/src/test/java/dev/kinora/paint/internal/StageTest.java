package dev.kinora.paint.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.text.Cue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class StageTest {
  private static final Screen SCREEN = new Screen(100, 100, 1, CaptionStyle.DEFAULT);

  private final List<String> rasterized = new ArrayList<>();
  private final Stage stage =
      new Stage(
          new CueRasterizer() {
            @Override
            public Sprite rasterize(Cue cue, Screen screen, long timeUs) {
              rasterized.add(cue.toString());
              return new Sprite(Raster.covering(screen.bounds()), screen.bounds(), Escape.NONE);
            }

            @Override
            public boolean isAnimated(Cue cue) {
              return cue.toString().equals("moving");
            }

            @Override
            public long phase(Cue cue, long timeUs) {
              return isAnimated(cue) ? timeUs : 0;
            }
          });

  private static List<Cue> cues(String... texts) {
    return Arrays.stream(texts).map(text -> new Cue.Builder().setText(text).build()).toList();
  }

  @Test
  void onlyANewOrAnimatedCueIsRasterized() {
    stage.show(cues("a", "moving"), SCREEN, 0);
    stage.show(cues("a", "moving"), SCREEN, 0);
    stage.show(cues("b", "a", "moving"), SCREEN, 1);
    assertThat(rasterized).containsExactly("a", "moving", "b", "moving");
  }

  @Test
  void anotherSizeOrStyleRasterizesAgain() {
    stage.show(cues("a"), SCREEN, 0);
    stage.show(cues("a"), new Screen(100, 100, 1, new CaptionStyle.Builder().build()), 0);
    assertThat(rasterized).hasSize(1);
    stage.show(cues("a"), new Screen(100, 90, 1, CaptionStyle.DEFAULT), 0);
    stage.show(
        cues("a"), new Screen(100, 90, 1, new CaptionStyle.Builder().setSizeScale(2).build()), 0);
    assertThat(rasterized).hasSize(3);
  }

  @Test
  void theTextThatIsLaidOutIsBounded() {
    stage.show(Collections.nCopies(10, cues("a".repeat(4000)).get(0)), SCREEN, 0);
    assertThat(rasterized).hasSize(5);
  }

  @Test
  void thePixelsThatAreKeptAreBounded() {
    assertThat(stage.show(Collections.nCopies(100_000, cues("a").get(0)), SCREEN, 0)).hasSize(16);
    assertThat(rasterized).hasSize(16);
  }
}
