package dev.kinora.app.internal.window;

import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoSize;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.CuePainter;
import dev.kinora.view.internal.words.PlainText;
import dev.kinora.view.internal.words.Title;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Locale;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Saves the frame that is on the screen. It reads the very frame that the view holds, so it also
 * works for a live stream or a pipe, and costs no request.
 */
final class Screenshots implements ObjLongConsumer<VideoFrame> {
  /** At four bytes each, this many letters leave room for the time in a name of 255 bytes. */
  private static final int MAX_TITLE = 50;

  private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{N}()_,'&+-]+");

  private record Shown(VideoFrame frame, long positionUs) {}

  private record Still(BufferedImage image, VideoSize video, long positionUs) {}

  private volatile @Nullable Shown newest;

  @Override
  public void accept(VideoFrame frame, long positionUs) {
    newest = new Shown(frame, positionUs);
  }

  /** Saves a PNG file, away from the event thread, and returns it; null if there is no picture. */
  @Nullable Path save(Player player, CaptionStyle style, Path folder) throws IOException {
    PlayerState state = player.getState();
    Still still = read();
    if (still == null) {
      return null;
    }
    CuePainter painter = new CuePainter();
    painter.setStyle(style);
    painter.setVideoSize(still.video.width, still.video.height);
    Graphics2D graphics = still.image.createGraphics();
    painter.paint(
        graphics,
        state.currentCues.cues,
        still.positionUs,
        new Rectangle(still.image.getWidth(), still.image.getHeight()));
    graphics.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(still.image, "png", stream);
    }
    String stem =
        stem(
            Title.alone(state.getMediaMetadata(), state.getCurrentMediaItem()),
            still.positionUs / 1000);
    Files.createDirectories(folder);
    for (int n = 1; ; n++) {
      Path file = fileIn(folder, stem + (n == 1 ? "" : " (" + n + ")") + ".png");
      try {
        return Files.write(file, png.toByteArray(), StandardOpenOption.CREATE_NEW);
      } catch (FileAlreadyExistsException taken) {
        // The next number is tried.
      }
    }
  }

  /**
   * Returns a name that every system allows, and that is neither hidden nor taken for an option.
   */
  static String stem(String title, long positionMs) {
    String words =
        UNSAFE
            .matcher(title.replaceFirst("\\.\\p{Alnum}{2,4}$", ""))
            .replaceAll(" ")
            .replaceFirst("^[ -]+", "");
    String brief = PlainText.line(words, MAX_TITLE).replace("…", "").strip();
    Duration time = Duration.ofMillis(Math.max(0, positionMs));
    return String.format(
        Locale.ROOT,
        "%s %02d-%02d-%02d.%03d",
        brief.isEmpty() ? "Kinora" : brief,
        time.toHours(),
        time.toMinutesPart(),
        time.toSecondsPart(),
        time.toMillisPart());
  }

  /** In some locales Java cannot name a file with letters beyond ASCII. */
  private static Path fileIn(Path folder, String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      return folder.resolve(name.replaceAll("\\P{ASCII}", "_"));
    }
  }

  /** The view releases a frame once it has a newer one, or when there is no picture any more. */
  private @Nullable Still read() {
    Shown shown = newest;
    while (shown != null) {
      VideoSize video = shown.frame.videoSize();
      Size size = video.getDisplaySize();
      BufferedImage image =
          new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_RGB);
      IntBuffer pixels =
          IntBuffer.wrap(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
      Shown latest = newest;
      shown = latest != null && latest.frame.videoSize().equals(video) ? latest : shown;
      try {
        shown.frame.readRgb(pixels, size.width(), size.height());
        return new Still(image, video, shown.positionUs);
      } catch (IllegalStateException released) {
        shown = shown.equals(newest) ? null : newest;
      }
    }
    return null;
  }
}
