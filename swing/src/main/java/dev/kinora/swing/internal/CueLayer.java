package dev.kinora.swing.internal;

import dev.kinora.Player;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.paint.CuePainter;
import dev.kinora.text.Cue;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** A player's subtitles in a view. It is used on the UI thread, except as a listener. */
public final class CueLayer implements Player.Listener {
  private static final int ANIMATION_STEP_MS = 50;
  private static final AtomicBoolean warmedUp = new AtomicBoolean();

  private final CuePainter painter = new CuePainter();
  private final Runnable repaint;

  /** Moves an animation on when no frame of video does. */
  private final Timer nextStep;

  private @Nullable Player player;

  /** Creates a layer that asks to be drawn again by running a task, on any thread. */
  public CueLayer(Runnable repaint) {
    this.repaint = repaint;
    nextStep = new Timer(ANIMATION_STEP_MS, event -> repaint.run());
    nextStep.setRepeats(false);
  }

  public CuePainter painter() {
    return painter;
  }

  /** Shows this player's cues in place of the last one's; null shows none. */
  public void follow(@Nullable Player player) {
    if (this.player != null) {
      this.player.removeListener(this);
    }
    this.player = player;
    nextStep.stop();
    if (player != null) {
      player.addListener(this);
      onTracksChanged(player.getCurrentTracks());
    }
    repaint.run();
  }

  @Override
  public void onEvents(Player source, Player.Events events) {
    if (events.contains(Player.Event.CUES)
        || (events.containsAny(Player.Event.IS_PLAYING_CHANGED, Player.Event.POSITION_DISCONTINUITY)
            && !source.getCurrentCues().cues.isEmpty())) {
      repaint.run();
    }
  }

  @Override
  public void onTracksChanged(Tracks tracks) {
    if (tracks.containsType(TrackType.TEXT) && !warmedUp.getAndSet(true)) {
      Thread thread = new Thread(CueLayer::warmUp, "kinora-fonts");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * The first text in a process loads the fonts, which on the UI thread would hold up the video.
   */
  private static void warmUp() {
    Rectangle viewport = new Rectangle(320, 180);
    Graphics2D graphics =
        new BufferedImage(viewport.width, viewport.height, BufferedImage.TYPE_INT_RGB)
            .createGraphics();
    // The shipped font has no note, so the installed ones are listed too.
    new CuePainter()
        .paint(graphics, List.of(new Cue.Builder().setText("♪ Kinora").build()), 0, viewport);
    graphics.dispose();
  }

  /**
   * Draws the cues.
   *
   * @param device graphics whose unit is a pixel of the screen, as the viewport's is
   * @param screenScale gives the size of the pixels that a cue speaks of
   */
  public void draw(Graphics2D device, Rectangle viewport, AffineTransform screenScale) {
    Player current = player;
    List<Cue> cues = current == null ? List.of() : current.getCurrentCues().cues;
    long timeUs = current == null ? 0 : current.getCurrentPosition() * 1000;
    double scaleX = screenScale.getScaleX();
    double scaleY = screenScale.getScaleY();
    Graphics2D scaled =
        (Graphics2D) device.create(viewport.x, viewport.y, viewport.width, viewport.height);
    try {
      scaled.scale(scaleX, scaleY);
      painter.paint(
          scaled,
          cues,
          timeUs,
          new Rectangle(
              (int) Math.round(viewport.width / scaleX),
              (int) Math.round(viewport.height / scaleY)));
    } finally {
      scaled.dispose();
    }
    if (current != null && current.isPlaying() && painter.isAnimated(cues)) {
      nextStep.restart();
    }
  }
}
