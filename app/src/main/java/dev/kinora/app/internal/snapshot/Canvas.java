package dev.kinora.app.internal.snapshot;

import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.VideoSize;
import dev.kinora.paint.CuePainter;
import dev.kinora.text.Cue;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The image of a snapshot. */
final class Canvas {
  private final Size size;
  private final BufferedImage image;
  private Rectangle picture;
  private VideoSize video = VideoSize.UNKNOWN;

  Canvas(Size size, int backgroundRgb) {
    this.size = size;
    picture = new Rectangle(size.width(), size.height());
    image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_RGB);
    Arrays.fill(((DataBufferInt) image.getRaster().getDataBuffer()).getData(), backgroundRgb);
  }

  /** Draws a picture in the centre. Subtitles are laid out for the video that it came from. */
  void draw(RgbImage frame, VideoSize source) {
    video = source;
    picture =
        new Rectangle(
            (size.width() - frame.width) / 2,
            (size.height() - frame.height) / 2,
            frame.width,
            frame.height);
    image
        .getRaster()
        .setDataElements(picture.x, picture.y, frame.width, frame.height, frame.getPixels());
  }

  /** Draws cues over the frame, or over the whole image if it has none. */
  void draw(CuePainter painter, List<Cue> cues, long timeUs) {
    if (!cues.isEmpty()) {
      Graphics2D graphics = image.createGraphics();
      painter.setVideoSize(video.width, video.height);
      painter.paint(graphics, cues, timeUs, picture);
      graphics.dispose();
    }
  }

  byte[] toPng() {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }

  /** Reads {@code #RRGGBB}. */
  static final class ColorText implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("#?\\p{XDigit}{6}")) {
        throw new TypeConversionException("'" + text + "' is not #RRGGBB");
      }
      return Integer.parseInt(text.replace("#", ""), 16);
    }
  }
}
