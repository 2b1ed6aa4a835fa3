package dev.kinora.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.text.CueImage;
import dev.kinora.text.Typesetting;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShownCuesTest {
  private record OwnPlace() implements Typesetting {
    @Override
    public boolean isAnimated() {
      return false;
    }
  }

  @Test
  void aSecondaryImageLosesTypesettingThatWouldPlaceItButKeepsItsCanvas() {
    Cue.Builder image = new Cue.Builder().setBitmap(new CueImage(1, 1, new int[1]));
    BitmapCanvas canvas = new BitmapCanvas(720, 576);
    CueGroup secondary =
        new CueGroup(
            List.of(
                image.setTypesetting(new OwnPlace()).build(), image.setTypesetting(canvas).build()),
            0);
    assertThat(new ShownCues().join(CueGroup.EMPTY, secondary).cues)
        .extracting(cue -> cue.typesetting)
        .containsExactly(null, canvas);
  }
}
