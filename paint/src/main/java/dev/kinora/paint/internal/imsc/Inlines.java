package dev.kinora.paint.internal.imsc;

import static java.util.Objects.requireNonNull;

import dev.kinora.paint.internal.imsc.Styling.Surround;
import dev.kinora.paint.internal.line.Look;
import dev.kinora.paint.internal.line.Passage;
import dev.kinora.paint.internal.line.Piece;
import dev.kinora.paint.internal.line.Spread;
import dev.kinora.text.internal.ttml.RegionLayout;
import dev.kinora.text.internal.ttml.RegionLayout.Direction;
import dev.kinora.text.internal.ttml.RegionLayout.InlineStyle;
import dev.kinora.text.internal.ttml.RegionLayout.LineBreak;
import dev.kinora.text.internal.ttml.RegionLayout.Node;
import dev.kinora.text.internal.ttml.RegionLayout.Paragraph;
import dev.kinora.text.internal.ttml.RegionLayout.RubyRole;
import dev.kinora.text.internal.ttml.RegionLayout.Text;
import dev.kinora.text.internal.ttml.RegionLayout.UnicodeBidi;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Flattens the spans of a paragraph into passages, one from each line break to the next. */
final class Inlines {
  /** Each is drawn behind each run. Of more, the outer ones and the innermost are kept. */
  private static final int MAX_BACKDROPS = 8;

  private final Styling styling;
  private final Allowance allowance;
  private final boolean annotation;
  private final Embeddings embeddings;
  private final List<Segment> segments = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final List<Passage.Run> runs = new ArrayList<>();
  private final List<Passage.Ruby> rubies = new ArrayList<>();
  private final NavigableMap<Integer, List<Backdrop>> backdrops = new TreeMap<>();

  /** The background of a span, whose height follows that span's own size of text. */
  record Backdrop(int color, double size) {}

  /**
   * The text between two line breaks.
   *
   * @param backdrops what lies behind the text from each index on, the outermost first
   */
  record Segment(Passage passage, NavigableMap<Integer, List<Backdrop>> backdrops) {
    List<Backdrop> behind(Piece piece) {
      return requireNonNull(backdrops.floorEntry(piece.start())).getValue();
    }
  }

  /** How many more characters and elements a region may have. */
  static final class Allowance {
    private int left = Passage.MAX_CUE_LENGTH;
    private int elementsLeft = 2 * Passage.MAX_CUE_LENGTH;

    boolean takeElement() {
      return elementsLeft-- > 0;
    }

    private String take(String characters) {
      String taken = characters.substring(0, Math.min(left, characters.length()));
      left -= taken.length();
      return taken;
    }
  }

  private record Parent(
      InlineStyle style, Surround surround, List<Backdrop> backdrops, boolean inRuby) {
    Parent behind(int color, double size) {
      return color >>> 24 == 0
          ? this
          : new Parent(
              style,
              surround,
              Stream.concat(
                      backdrops.stream().limit(MAX_BACKDROPS - 1),
                      Stream.of(new Backdrop(color, size)))
                  .toList(),
              inRuby);
    }
  }

  private record Base(int start, int end) {}

  private Inlines(Styling styling, Allowance allowance, Direction direction, boolean annotation) {
    this.styling = styling;
    this.allowance = allowance;
    this.annotation = annotation;
    embeddings = new Embeddings(direction);
  }

  static List<Segment> of(
      Paragraph paragraph, Surround surround, Styling styling, Allowance allowance) {
    InlineStyle style = paragraph.style();
    Inlines inlines = new Inlines(styling, allowance, style.direction(), false);
    if (style.unicodeBidi() == UnicodeBidi.BIDI_OVERRIDE) {
      inlines.embeddings.open(style);
    }
    paragraph
        .children()
        .forEach(child -> inlines.add(child, new Parent(style, surround, List.of(), false)));
    if (!inlines.text.isEmpty()) {
      inlines.segments.add(inlines.cut());
    }
    return inlines.segments;
  }

  private Segment cut() {
    Segment segment =
        new Segment(
            new Passage(
                text.toString(), List.copyOf(runs), List.copyOf(rubies), embeddings.endLine()),
            new TreeMap<>(backdrops));
    text.setLength(0);
    runs.clear();
    rubies.clear();
    backdrops.clear();
    return segment;
  }

  private void add(Node node, Parent parent) {
    if (node instanceof Text characters) {
      addText(characters.characters(), parent);
    } else if (node instanceof LineBreak && parent.inRuby) {
      addText(" ", parent);
    } else if (node instanceof LineBreak && !allowance.take("\n").isEmpty()) {
      segments.add(cut());
    } else if (node instanceof RegionLayout.Span span
        && span.ruby() != RubyRole.DELIMITER
        && allowance.takeElement()) {
      Parent inner = enter(span, parent);
      embeddings.open(span.style());
      if (span.ruby() == RubyRole.CONTAINER) {
        addRuby(span, inner);
      } else {
        span.children().forEach(child -> add(child, inner));
      }
      embeddings.close(span.style());
    }
  }

  private Parent enter(RegionLayout.Span span, Parent parent) {
    Surround surround = styling.enter(parent.surround, span.appearance());
    return new Parent(
            span.style(),
            surround,
            parent.backdrops,
            parent.inRuby || span.ruby() == RubyRole.CONTAINER)
        .behind(surround.fill(), styling.size(span.style()));
  }

  private void addText(String wanted, Parent parent) {
    String characters = allowance.take(wanted);
    if (characters.isEmpty()) {
      return;
    }
    InlineStyle style = parent.style;
    Look look =
        annotation
            ? styling.rubyLook(style, parent.surround)
            : styling.look(style, parent.surround);
    List<Backdrop> behind = parent.behind(look.background(), look.size()).backdrops;
    backdrops.put(text.length(), behind);
    text.append(characters);
    embeddings.append(characters);
    runs.add(
        new Passage.Run(
            text.length(),
            look.backedBy(behind.isEmpty() ? 0 : behind.get(behind.size() - 1).color),
            style.wraps() || styling.isResized(),
            style.fontShearDegrees()));
  }

  private void addRuby(RegionLayout.Span container, Parent parent) {
    List<Base> bases = new ArrayList<>();
    // A container's background lies behind its bases alone.
    Parent beside = new Parent(parent.style, parent.surround, List.of(), true);
    for (Node child : container.children()) {
      if (child instanceof RegionLayout.Span span && span.ruby() == RubyRole.TEXT) {
        annotate(bases, List.of(span), span.style(), beside);
      } else if (child instanceof RegionLayout.Span span
          && span.ruby() == RubyRole.TEXT_CONTAINER) {
        annotate(bases, span.children(), span.style(), enter(span, beside));
      } else if (child instanceof RegionLayout.Span span
          && span.ruby() == RubyRole.BASE_CONTAINER) {
        span.children().forEach(base -> bases.add(addBase(base, enter(span, parent))));
      } else if (!(child instanceof RegionLayout.Span span && span.ruby() == RubyRole.DELIMITER)) {
        bases.add(addBase(child, parent));
      }
    }
  }

  private Base addBase(Node base, Parent parent) {
    int start = text.length();
    add(base, parent);
    return new Base(start, text.length());
  }

  /** Pairs annotations with bases in order. The last annotation spans all the bases that remain. */
  private void annotate(
      List<Base> bases, List<Node> annotations, InlineStyle style, Parent parent) {
    Spread spread =
        switch (style.rubyAlign()) {
          case START -> Spread.START;
          case CENTER -> Spread.CENTER;
          case END -> Spread.END;
          case SPACE_AROUND, WITH_BASE -> Spread.AROUND;
          case SPACE_BETWEEN -> Spread.BETWEEN;
        };
    for (int i = 0; i < Math.min(bases.size(), annotations.size()); i++) {
      int start = bases.get(i).start;
      int end = bases.get(i == annotations.size() - 1 ? bases.size() - 1 : i).end;
      Inlines reading = new Inlines(styling, allowance, style.direction(), true);
      reading.add(annotations.get(i), parent);
      if (start < end) {
        rubies.add(
            new Passage.Ruby(start, end, reading.cut().passage, style.rubyPosition(), spread));
      }
    }
  }
}
