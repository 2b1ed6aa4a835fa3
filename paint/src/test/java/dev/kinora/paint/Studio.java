package dev.kinora.paint;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Paints cues for a test, and leaves its pictures in target/screenshots for people to see. */
final class Studio implements AfterEachCallback {
  static final int WIDTH = 480;
  static final int HEIGHT = 270;

  /** No edge, so that ink is only letters, and a size of 27 pixels, so that they are solid. */
  static final CaptionStyle BARE =
      new CaptionStyle.Builder().setEdgeType(CaptionStyle.EdgeType.NONE).setSizeScale(2).build();

  final CuePainter painter = new CuePainter();
  private final List<BufferedImage> pictures = new ArrayList<>();

  Studio() {
    painter.setStyle(BARE);
  }

  static Cue.Builder cue(CharSequence text) {
    return new Cue.Builder().setText(text);
  }

  static TextStyle.Builder style() {
    return new TextStyle.Builder();
  }

  static StyledText styled(String text, TextStyle.Builder style) {
    return new StyledText.Builder().append(text, style.build()).build();
  }

  static StyledText colored(String text, int color) {
    return styled(text, style().setColor(color));
  }

  static StyledText join(CharSequence... parts) {
    StyledText.Builder text = new StyledText.Builder();
    Arrays.stream(parts).forEach(text::append);
    return text.build();
  }

  static Length ems(double value) {
    return new Length((float) value, Length.Unit.EM);
  }

  static CueImage solid(int width, int height, int color) {
    int[] pixels = new int[width * height];
    Arrays.fill(pixels, color);
    return new CueImage(width, height, pixels);
  }

  Shot shoot(CharSequence text) {
    return shoot(cue(text));
  }

  Shot shoot(Cue.Builder... cues) {
    return shoot(Arrays.stream(cues).map(Cue.Builder::build).toList(), 0);
  }

  Shot shoot(List<Cue> cues, long timeUs) {
    return shoot(
        WIDTH,
        HEIGHT,
        graphics -> painter.paint(graphics, cues, timeUs, new Rectangle(WIDTH, HEIGHT)));
  }

  Shot shoot(int width, int height, Consumer<Graphics2D> painting) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    painting.accept(graphics);
    graphics.dispose();
    pictures.add(image);
    return new Shot(image);
  }

  /** Writes the test's first pictures side by side, over grey. */
  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    List<BufferedImage> shown = pictures.subList(0, Math.min(6, pictures.size()));
    if (shown.isEmpty()) {
      return;
    }
    BufferedImage sheet =
        new BufferedImage(
            shown.stream().mapToInt(picture -> picture.getWidth() + 2).sum(),
            shown.stream().mapToInt(BufferedImage::getHeight).max().orElseThrow(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = sheet.createGraphics();
    for (BufferedImage picture : shown) {
      graphics.drawImage(picture, 0, 0, Color.GRAY, null);
      graphics.translate(picture.getWidth() + 2, 0);
    }
    graphics.dispose();
    Matcher invocation = Pattern.compile("^\\[(\\d+)]").matcher(context.getDisplayName());
    String name =
        context.getRequiredTestMethod().getName()
            + (invocation.find() ? "-" + invocation.group(1) : "");
    Path folder =
        Files.createDirectories(
            Path.of("target", "screenshots", context.getRequiredTestClass().getSimpleName()));
    ImageIO.write(sheet, "png", folder.resolve(name + ".png").toFile());
  }
}
