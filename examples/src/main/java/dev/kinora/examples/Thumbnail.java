package dev.kinora.examples;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.player.FrameExtractor;
import dev.kinora.player.Kinora;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import javax.imageio.ImageIO;

/** Saves the frame from the middle of a video as the PNG file that the second argument names. */
public final class Thumbnail {
  private Thumbnail() {}

  public static void main(String[] args) throws PlaybackException, IOException {
    try (FrameExtractor video = Kinora.builder().buildFrameExtractor(MediaItem.fromUri(args[0]))) {
      Duration duration = video.getDuration();
      Duration middle = duration == null ? Duration.ZERO : duration.dividedBy(2);
      RgbImage frame = video.getFrame(middle, new Size(320, 180));

      BufferedImage image =
          new BufferedImage(frame.width, frame.height, BufferedImage.TYPE_INT_RGB);
      image.setRGB(0, 0, frame.width, frame.height, frame.getPixels(), 0, frame.width);
      ImageIO.write(image, "png", new File(args[1]));
    }
  }
}
