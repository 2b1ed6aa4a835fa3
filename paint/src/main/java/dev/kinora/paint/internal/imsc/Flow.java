package dev.kinora.paint.internal.imsc;

import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.imsc.Styling.Surround;
import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.text.internal.ttml.RegionLayout;
import dev.kinora.text.internal.ttml.RegionLayout.Division;
import dev.kinora.text.internal.ttml.RegionLayout.Node;
import dev.kinora.text.internal.ttml.RegionLayout.Paragraph;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The blocks of a region, one below the other as rows see it. */
final class Flow {
  private final Styling styling;
  private final Frame frame;
  private final FontLibrary fonts;
  private final Inlines.Allowance allowance = new Inlines.Allowance();

  /** In the order of painting. */
  private final List<Consumer<Drawing>> steps = new ArrayList<>();

  private @Nullable Rectangle2D text;
  private double height;

  Flow(Styling styling, Frame frame, FontLibrary fonts) {
    this.styling = styling;
    this.frame = frame;
    this.fonts = fonts;
  }

  void add(Node node, Surround outer) {
    if (!allowance.takeElement()) {
      return;
    }
    if (node instanceof Division division) {
      addDivision(division, styling.enter(outer, division.appearance()));
    } else if (node instanceof Paragraph paragraph) {
      addParagraph(paragraph, styling.enter(outer, paragraph.appearance()));
    } else if (node instanceof RegionLayout.Image image) {
      Surround surround = styling.enter(outer, image.appearance());
      if (surround.shown()) {
        steps.add(
            drawing -> drawing.addImage(image.image(), frame.place(image), surround.opacity()));
      }
    }
  }

  private void addDivision(Division division, Surround surround) {
    int first = steps.size();
    double top = height;
    List<Node> children = new ArrayList<>(division.children());
    if (frame.isReversed()) {
      Collections.reverse(children);
    }
    children.forEach(child -> add(child, surround));
    Rectangle2D area = since(top);
    steps.add(first, drawing -> drawing.addBackground(area, surround.fill()));
  }

  private void addParagraph(Paragraph paragraph, Surround surround) {
    paragraph.children().stream()
        .filter(RegionLayout.Image.class::isInstance)
        .forEach(image -> add(image, surround));
    if (!fonts.isUsable()) {
      return;
    }
    Lines lines =
        new Lines(
            paragraph, Inlines.of(paragraph, surround, styling, allowance), styling, frame, fonts);
    double top = height;
    height += lines.height();
    Rectangle2D area = since(top);
    steps.add(
        drawing -> {
          Drawing sheared = lines.sheared(drawing, top);
          sheared.addBackground(area, surround.fill());
          lines.draw(sheared, top);
        });
    if (surround.shown() && height > top) {
      text = text == null ? lines.bounds(top) : text.createUnion(lines.bounds(top));
    }
  }

  private Rectangle2D since(double top) {
    return new Rectangle2D.Double(0, top, frame.length(), height - top);
  }

  double height() {
    return height;
  }

  /** Returns the bounds of the lines that show, or null if none does. */
  @Nullable Rectangle2D text() {
    return text;
  }

  void draw(Drawing drawing) {
    steps.forEach(step -> step.accept(drawing));
  }
}
