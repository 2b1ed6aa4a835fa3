package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.font.Catalogue;
import dev.kinora.paint.internal.font.Characters;
import dev.kinora.paint.internal.font.FontInfo;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.font.FontRequest;
import dev.kinora.paint.internal.font.Typeface;
import dev.kinora.paint.internal.raster.Offsets;
import dev.kinora.paint.internal.raster.Polygon;
import dev.kinora.text.internal.ass.AssScript;
import dev.kinora.text.internal.ass.Part;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Turns runs into cells: it chooses fonts, shapes text, and imitates the styles that a font lacks.
 */
final class Shaper {
  /** How Windows slants TrueType and PostScript outlines. */
  private static final double TRUE_TYPE_SLANT = 0.34;

  private static final double POSTSCRIPT_SLANT = 0.176;
  private static final double FALSE_BOLD_EMS = 1 / 64.0;
  private static final int FALSE_BOLD_FROM = 150;

  /** In a font for vertical text, characters from here on lie on their side. */
  private static final int FIRST_TURNED = 0x2F1;

  /** The size at which a glyph is flattened to be emboldened. */
  private static final double FINE_EM = 256;

  /** A font that comes with a script can have glyphs of any complexity, and make many of one. */
  private static final int MAX_POINTS = 1 << 20;

  private static final int POINTS_PER_GLYPH = 16;

  private final FontLibrary fonts;
  private final Cache cache;
  private final Catalogue embedded;
  private final Moment moment;
  private final Scales scales;
  private final String text;
  private final List<Cell> cells = new ArrayList<>();
  private long points;

  /** A cell for a font size of 1, with the index of its first character. */
  private record Unit(
      int index, double advance, FontInfo.Metrics metrics, double em, List<Cell.Piece> pieces) {}

  private record Words(
      String text,
      Look.Font font,
      boolean rightToLeft,
      boolean kerning,
      boolean ligatures,
      String language,
      Catalogue embedded)
      implements Cache.Key<List<Unit>> {
    @Override
    public long bytes(List<Unit> units) {
      return 200L * text.length();
    }
  }

  private record Glyph(Typeface typeface, int code, boolean bold, boolean italic, boolean turned)
      implements Cache.Key<Figure> {
    @Override
    public long bytes(Figure figure) {
      return figure.bytes();
    }
  }

  Shaper(FontLibrary fonts, Catalogue embedded, Cache cache, Moment moment, Scales scales) {
    this.fonts = fonts;
    this.embedded = embedded;
    this.cache = cache;
    this.moment = moment;
    this.scales = scales;
    text = moment.text.toString();
  }

  /** Returns the cells in the order of the text. */
  List<Cell> cells() {
    byte[] levels = levels();
    for (int i = 0; i < moment.runs.size(); i++) {
      Moment.Run run = moment.runs.get(i);
      if (run.drawing() != null) {
        addDrawing(run, run.drawing(), levels[run.start()]);
      } else if (fonts.isUsable()) {
        int end = moment.end(i);
        for (int from = run.start(), to = from; from < end; from = to) {
          while (to < end && levels[to] == levels[from]) {
            to++;
          }
          addText(run, text.substring(from, to), levels[from]);
        }
      }
    }
    return cells;
  }

  /** As in VSFilter, each run is a paragraph from left to right, unless the encoding is -1. */
  private byte[] levels() {
    byte[] levels = new byte[text.length()];
    if (!Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
      return levels;
    } else if (moment.detectsDirection()) {
      resolve(levels, 0, text.length(), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
    } else {
      for (int i = 0; i < moment.runs.size(); i++) {
        resolve(levels, moment.runs.get(i).start(), moment.end(i), Bidi.DIRECTION_LEFT_TO_RIGHT);
      }
    }
    return levels;
  }

  private void resolve(byte[] levels, int start, int end, int direction) {
    for (int from = start, to = start; from < end; from = ++to) {
      while (to < end && text.charAt(to) != '\n') {
        to++;
      }
      Bidi paragraph = new Bidi(text.substring(from, to), direction);
      for (int i = from; i < to; i++) {
        levels[i] = (byte) paragraph.getLevelAt(i - from);
      }
    }
  }

  private void addDrawing(Moment.Run run, Part.Drawing drawing, byte level) {
    Figure figure = Drawings.figure(drawing, cache);
    double scaleX = Drawings.unit(drawing) * run.look().scaleX() * scales.layoutX();
    double scaleY = Drawings.unit(drawing) * run.look().scaleY() * scales.y();
    // The drawing's origin, and not its corner, goes to the corner of a box of its size.
    double ascent = (figure.bounds.getHeight() - run.drop()) * scaleY;
    cells.add(
        new Cell(
            run,
            text.charAt(run.start()),
            level,
            List.of(new Cell.Piece(figure, scaleX, scaleY, 0, -ascent)),
            figure.bounds.getWidth() * scaleX,
            ascent,
            run.drop() * scaleY));
  }

  private void addText(Moment.Run run, String words, byte level) {
    Look look = run.look();
    AssScript script = moment.event.script();
    Words key =
        new Words(
            words,
            look.font(),
            level % 2 == 1,
            script.kerning(),
            look.spacing() == 0,
            Objects.requireNonNullElse(script.language(), ""),
            embedded);
    double sizeX = look.size() * scales.y() * scales.zoom() * look.scaleX();
    double sizeY = look.size() * scales.y() * scales.zoom() * look.scaleY();
    double spacing = look.spacing() * scales.layoutX() * scales.zoom() * look.scaleX();
    for (Unit unit : cache.get(key, () -> shape(key))) {
      double emX = sizeX * unit.em;
      double emY = sizeY * unit.em;
      List<Cell.Piece> pieces = new ArrayList<>(unit.pieces.size());
      for (Cell.Piece piece : unit.pieces) {
        pieces.add(new Cell.Piece(piece.figure(), emX, emY, piece.x() * emX, piece.y() * emY));
      }
      if (look.underline()) {
        addRule(pieces, unit.metrics.underline(), unit.advance * emX, emY);
      }
      if (look.strikeOut()) {
        addRule(pieces, unit.metrics.strikeOut(), unit.advance * emX, emY);
      }
      cells.add(
          new Cell(
              run,
              words.codePointAt(unit.index),
              level,
              pieces,
              unit.advance * emX + spacing,
              unit.metrics.ascent() * emY,
              unit.metrics.descent() * emY));
    }
  }

  private static void addRule(
      List<Cell.Piece> pieces, FontInfo.Rule rule, double width, double em) {
    if (width > 0 && rule.thickness() > 0) {
      pieces.add(
          new Cell.Piece(
              Figure.SQUARE,
              width,
              rule.thickness() * em,
              0,
              (rule.middle() - rule.thickness() / 2) * em));
    }
  }

  private List<Unit> shape(Words words) {
    // Fonts often lack these two, and both take a space's metrics.
    String shown = words.text.replace('\n', ' ').replace('\u00A0', ' ');
    boolean vertical = words.font.name().startsWith("@");
    FontRequest request =
        new FontRequest(
            List.of(words.font.name().substring(vertical ? 1 : 0)),
            words.font.weight(),
            words.font.italic(),
            words.language);
    List<Unit> units = new ArrayList<>();
    for (int from = 0, to; from < shown.length(); from = to) {
      Typeface typeface = fonts.typefaceFor(shown.codePointAt(from), request, embedded);
      to = shown.offsetByCodePoints(from, 1);
      while (to < shown.length() && continues(typeface, shown.codePointAt(to), request)) {
        to = shown.offsetByCodePoints(to, 1);
      }
      FontInfo info = typeface.info();
      boolean bold = request.weight() > info.weight() + FALSE_BOLD_FROM && info.weight() < 700;
      // A font's size is the height of its rows, and not of its em.
      double em = 1 / (info.metrics().ascent() + info.metrics().descent());
      for (Typeface.Cluster cluster :
          typeface.shape(
              shown.substring(from, to), words.rightToLeft, words.kerning, words.ligatures)) {
        int index = from + cluster.index();
        boolean turned = vertical && shown.codePointAt(index) >= FIRST_TURNED;
        List<Cell.Piece> pieces = new ArrayList<>();
        for (Typeface.Glyph glyph : cluster.glyphs()) {
          Glyph key =
              new Glyph(typeface, glyph.code(), bold, request.italic() && !info.italic(), turned);
          Figure figure = cache.get(key, () -> outline(key));
          points += POINTS_PER_GLYPH + figure.points;
          if (points > MAX_POINTS) {
            throw new Budget.Spent();
          }
          if (figure.points > 1) {
            pieces.add(new Cell.Piece(figure, 1, 1, glyph.x(), glyph.y()));
          }
        }
        units.add(new Unit(index, turned ? 1 : cluster.advance(), info.metrics(), em, pieces));
      }
    }
    return units;
  }

  private boolean continues(Typeface typeface, int character, FontRequest request) {
    return Characters.isInvisible(character)
        || (Character.getType(character) == Character.NON_SPACING_MARK && typeface.has(character))
        || fonts.typefaceFor(character, request, embedded).equals(typeface);
  }

  private static Figure outline(Glyph glyph) {
    Shape shape = glyph.typeface.outline(glyph.code);
    FontInfo info = glyph.typeface.info();
    AffineTransform transform = new AffineTransform();
    if (glyph.turned) {
      transform.translate(1 - info.metrics().emBottom(), info.metrics().emBottom());
      transform.quadrantRotate(-1);
    }
    if (glyph.italic) {
      transform.shear(info.postScript() ? -POSTSCRIPT_SLANT : -TRUE_TYPE_SLANT, 0);
    }
    if (glyph.bold) {
      // It grows up and to the right only.
      shape =
          Offsets.embolden(
              Polygon.of(shape, AffineTransform.getScaleInstance(FINE_EM, FINE_EM)),
              FINE_EM * FALSE_BOLD_EMS / 2);
      transform.translate(FALSE_BOLD_EMS / 2, -FALSE_BOLD_EMS / 2);
      transform.scale(1 / FINE_EM, 1 / FINE_EM);
    }
    return new Figure(transform.createTransformedShape(shape));
  }
}
