package dev.kinora.paint.internal.imsc;

import dev.kinora.text.internal.ttml.RegionLayout.Direction;
import dev.kinora.text.internal.ttml.RegionLayout.InlineStyle;
import dev.kinora.text.internal.ttml.RegionLayout.UnicodeBidi;
import java.text.Bidi;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Finds the direction of each character of a paragraph. A {@code tts:unicodeBidi} is put as the
 * control characters that mean the same, in a copy of the text that is never drawn.
 */
final class Embeddings {
  private static final char LRE = 0x202A;
  private static final char RLE = 0x202B;
  private static final char PDF = 0x202C;
  private static final char LRO = 0x202D;
  private static final char RLO = 0x202E;
  private static final char LRI = 0x2066;
  private static final char RLI = 0x2067;
  private static final char PDI = 0x2069;

  private final Direction base;
  private final StringBuilder open = new StringBuilder();
  private final StringBuilder marked = new StringBuilder();
  private final BitSet isText = new BitSet();

  Embeddings(Direction base) {
    this.base = base;
  }

  void open(InlineStyle style) {
    boolean leftToRight = style.direction() == Direction.LTR;
    if (style.unicodeBidi() != UnicodeBidi.NORMAL) {
      char control =
          switch (style.unicodeBidi()) {
            case BIDI_OVERRIDE -> leftToRight ? LRO : RLO;
            case ISOLATE -> leftToRight ? LRI : RLI;
            default -> leftToRight ? LRE : RLE;
          };
      open.append(control);
      marked.append(control);
    }
  }

  void close(InlineStyle style) {
    if (style.unicodeBidi() != UnicodeBidi.NORMAL) {
      open.setLength(open.length() - 1);
      marked.append(style.unicodeBidi() == UnicodeBidi.ISOLATE ? PDI : PDF);
    }
  }

  void append(String characters) {
    isText.set(marked.length(), marked.length() + characters.length());
    marked.append(characters);
  }

  /** Returns the levels of the text since the last call. What is open goes on in the next line. */
  IntUnaryOperator endLine() {
    Bidi bidi =
        new Bidi(
            marked.toString(),
            base == Direction.LTR ? Bidi.DIRECTION_LEFT_TO_RIGHT : Bidi.DIRECTION_RIGHT_TO_LEFT);
    int[] levels = isText.stream().map(bidi::getLevelAt).toArray();
    isText.clear();
    marked.replace(0, marked.length(), open.toString());
    return index -> levels[index];
  }
}
