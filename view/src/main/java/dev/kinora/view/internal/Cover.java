package dev.kinora.view.internal;

import dev.kinora.MediaMetadata;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.view.internal.skin.Icon;
import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import dev.kinora.view.internal.words.PlainText;
import dev.kinora.view.internal.words.Title;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/** What is shown for sound without a picture: its cover art or a note, and its title. */
final class Cover {
  private static final int MAX_SIDE = 1200;
  private static final long MAX_PIXELS = 1L << 27;
  private static final int MAX_TITLE = 200;
  private static final int TEXT_HEIGHT = 64;
  private static final int MARGIN = 20;
  private static final int MIN_STACKED_SIDE = 110;
  private static final int MAX_SHOWN_SIDE = 560;
  private static final Color BACK = new Color(0x16181D);

  private final Executor worker;
  private final Runnable repaint;
  private MediaMetadata metadata = new MediaMetadata.Builder().build();
  private byte @Nullable [] data;
  private volatile @Nullable BufferedImage art;
  private @Nullable BufferedImage scaledFrom;
  private @Nullable BufferedImage scaled;
  private String title = "";
  private String byline = "";
  private boolean shown;

  Cover(Executor worker, Runnable repaint) {
    this.worker = worker;
    this.repaint = repaint;
  }

  boolean isShown() {
    return shown;
  }

  void update(@Nullable PlayerState state) {
    shown =
        state != null
            && !state.currentTracks.isEmpty()
            && !state.currentTracks.isTypeSelected(TrackType.VIDEO);
    if (state == null || !shown) {
      return;
    }
    MediaMetadata next = state.getMediaMetadata();
    title = Title.alone(next, state.getCurrentMediaItem());
    byline =
        PlainText.line(
            Stream.of(next.artist, next.albumTitle, next.station)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" · ")),
            MAX_TITLE);
    if (!next.equals(metadata)) {
      metadata = next;
      byte[] bytes = next.getArtworkData();
      if (!Arrays.equals(bytes, data)) {
        data = bytes;
        worker.execute(
            () -> {
              art = bytes == null ? null : decode(bytes);
              repaint.run();
            });
      }
    }
  }

  /** Paints above the controls, in logical pixels. */
  void paint(Graphics2D target, Size size, int coveredHeight, double screenScale) {
    Graphics2D graphics = Ink.smooth(target);
    Ink.fill(graphics, BACK, new Rectangle(size.width(), size.height()));
    int room = size.height() - coveredHeight;
    int side = Math.min(MAX_SHOWN_SIDE, Math.min(size.width(), room - TEXT_HEIGHT) - 2 * MARGIN);
    int width = size.width() - 2 * MARGIN;
    if (side >= MIN_STACKED_SIDE) {
      int top = (room - side - TEXT_HEIGHT) / 2;
      paintSquare(graphics, new Rectangle((size.width() - side) / 2, top, side, side), screenScale);
      double centre = size.width() / 2.0;
      Type.HEADLINE.drawCentred(
          graphics, Ink.TEXT, Type.HEADLINE.fitted(title, width), centre, top + side + 28);
      Type.BODY.drawCentred(
          graphics, Ink.FAINT, Type.BODY.fitted(byline, width), centre, top + side + 52);
    } else {
      paintSideBySide(graphics, width, room, screenScale);
    }
    graphics.dispose();
  }

  /** A low view has the words beside the art, or alone if it is lower still. */
  private void paintSideBySide(Graphics2D graphics, int width, int room, double screenScale) {
    int side = Math.min(width / 3, room - MARGIN);
    int indent = 0;
    if (side >= 2 * MARGIN) {
      paintSquare(
          graphics, new Rectangle(MARGIN, (room - side + MARGIN / 2) / 2, side, side), screenScale);
      indent = side + MARGIN;
    }
    double middle = (room + MARGIN / 2.0) / 2;
    Type.HEADLINE.draw(
        graphics,
        Ink.TEXT,
        Type.HEADLINE.fitted(title, width - indent),
        MARGIN + indent,
        byline.isEmpty() ? middle : middle - 11);
    Type.BODY.draw(
        graphics,
        Ink.FAINT,
        Type.BODY.fitted(byline, width - indent),
        MARGIN + indent,
        middle + 13);
  }

  private void paintSquare(Graphics2D graphics, Rectangle box, double screenScale) {
    BufferedImage image = art;
    if (image != null) {
      paintArt(graphics, image, box, screenScale);
    } else {
      Ink.fill(graphics, Ink.HOVER, Ink.rounded(box, 12));
      graphics.setColor(Ink.DISABLED);
      Icon.NOTE.paint(graphics, box.getCenterX(), box.getCenterY(), box.width / 2.0);
    }
  }

  private void paintArt(
      Graphics2D graphics, BufferedImage image, Rectangle box, double screenScale) {
    double scale = box.width * screenScale / Math.max(image.getWidth(), image.getHeight());
    int width = Math.max(1, (int) Math.round(image.getWidth() * scale));
    int height = Math.max(1, (int) Math.round(image.getHeight() * scale));
    if (scaled == null
        || scaledFrom != image
        || scaled.getWidth() != width
        || scaled.getHeight() != height) {
      scaledFrom = image;
      scaled = resized(image, width, height);
    }
    double left = Math.rint(box.getCenterX() - width / screenScale / 2);
    double top = Math.rint(box.getCenterY() - height / screenScale / 2);
    graphics.drawImage(
        scaled, new AffineTransform(1 / screenScale, 0, 0, 1 / screenScale, left, top), null);
  }

  /** Halves at most at each step, as bilinear scaling skips pixels beyond that. */
  private static BufferedImage resized(BufferedImage image, int width, int height) {
    BufferedImage step =
        new BufferedImage(
            Math.max(width, image.getWidth() / 2),
            Math.max(height, image.getHeight() / 2),
            BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D graphics = step.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(image, 0, 0, step.getWidth(), step.getHeight(), null);
    graphics.dispose();
    return step.getWidth() == width && step.getHeight() == height
        ? step
        : resized(step, width, height);
  }

  /** Returns null for a picture that cannot be read, which leaves the note in its place. */
  private static @Nullable BufferedImage decode(byte[] bytes) {
    try (javax.imageio.stream.ImageInputStream in =
        new javax.imageio.stream.MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        return null;
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        int step = Math.max(1, Math.max(reader.getWidth(0), reader.getHeight(0)) / MAX_SIDE);
        ImageReadParam sparse = reader.getDefaultReadParam();
        sparse.setSourceSubsampling(step, step, 0, 0);
        return (long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS
            ? null
            : reader.read(0, sparse);
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) {
      return null;
    }
  }
}
