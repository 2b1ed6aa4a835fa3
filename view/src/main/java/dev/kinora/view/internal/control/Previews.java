package dev.kinora.view.internal.control;

import dev.kinora.KinoraPlayer;
import dev.kinora.Player;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.Timeline;
import dev.kinora.TrackType;
import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The picture over the seek bar. One is asked for at a time, for where the pointer is by then. */
final class Previews {
  static final Size BOX = new Size(176, 132);

  private final Player player;
  private final Executor ui;
  private final Runnable changed;
  private @Nullable BufferedImage image;
  private @Nullable Object itemUid;
  private long wantedMs;
  private long askedMs = -1;
  private double scale = 1;
  private boolean busy;

  Previews(Player player, Executor ui, Runnable changed) {
    this.player = player;
    this.ui = ui;
    this.changed = changed;
  }

  /** Returns the best picture so far for a position, or null. The scale is the screen's. */
  @Nullable BufferedImage at(long positionMs, double screenScale) {
    Timeline.Window window = player.getState().getCurrentWindow();
    Object uid = window == null ? null : window.uid;
    if (!Objects.equals(uid, itemUid)) {
      itemUid = uid;
      image = null;
      askedMs = -1;
    }
    wantedMs = positionMs;
    scale = screenScale;
    ask();
    return image;
  }

  private void ask() {
    if (busy
        || wantedMs == askedMs
        || !(player instanceof KinoraPlayer kinora)
        || !player.getCurrentTracks().containsType(TrackType.VIDEO)) {
      return;
    }
    busy = true;
    askedMs = wantedMs;
    Object uid = itemUid;
    Size box = new Size((int) (BOX.width() * scale), (int) (BOX.height() * scale));
    Future<?> unused =
        kinora
            .requestThumbnail(askedMs, box)
            .whenCompleteAsync(
                (picture, failure) -> {
                  busy = false;
                  if (Objects.equals(uid, itemUid)) {
                    image = picture == null ? null : toImage(picture);
                  }
                  changed.run();
                },
                ui);
  }

  private static BufferedImage toImage(RgbImage picture) {
    BufferedImage image =
        new BufferedImage(picture.width, picture.height, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, picture.width, picture.height, picture.getPixels());
    return image;
  }
}
