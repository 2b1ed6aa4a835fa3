package dev.kinora.bench;

import dev.kinora.paint.CuePainter;
import dev.kinora.text.CueIndex;
import dev.kinora.text.Subtitles;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Writes subtitles on grey to standard output as raw RGB. Its arguments are the width, the height,
 * the level of grey, times in milliseconds with commas between them, and files.
 */
final class Pictures {
  private Pictures() {}

  static void run(List<String> arguments) throws Exception {
    Rectangle area =
        new Rectangle(Integer.parseInt(arguments.get(0)), Integer.parseInt(arguments.get(1)));
    BufferedImage picture = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    byte[] rgb = new byte[3 * pixels.length];
    for (String file : arguments.subList(4, arguments.size())) {
      CueIndex cues = CueIndex.of(Subtitles.read(Path.of(file)).cues);
      CuePainter painter = new CuePainter();
      for (String ms : arguments.get(3).split(",", -1)) {
        long timeUs = Long.parseLong(ms) * 1000;
        Arrays.fill(pixels, Integer.parseInt(arguments.get(2)) * 0x10101);
        Graphics2D graphics = picture.createGraphics();
        painter.paint(graphics, cues.at(timeUs), timeUs, area);
        graphics.dispose();
        for (int i = 0; i < rgb.length; i++) {
          rgb[i] = (byte) (pixels[i / 3] >> (16 - 8 * (i % 3)));
        }
        System.out.write(rgb);
      }
    }
    System.out.flush();
  }
}
