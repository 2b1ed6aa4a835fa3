package dev.kinora.paint.internal.line;

import java.util.List;

/** How pieces take up room that they do not fill, as the shorter of ruby and its base must. */
public enum Spread {
  START,
  CENTER,
  END,
  AROUND,
  BETWEEN;

  boolean partsCharacters() {
    return this == AROUND || this == BETWEEN;
  }

  /** Pads pieces, in place, to at least a length. */
  void stretch(List<Piece> pieces, double length) {
    double free = Math.max(0, length - Piece.advance(pieces));
    int count = pieces.size();
    double gap =
        switch (this) {
          case AROUND -> free / count;
          case BETWEEN -> count == 1 ? 0 : free / (count - 1);
          default -> 0;
        };
    double ends = free - gap * (count - 1);
    double lead = this == START ? 0 : this == END ? ends : ends / 2;
    for (int i = 0; i < count; i++) {
      pieces.set(
          i, pieces.get(i).padded(i == 0 ? lead : gap / 2, i == count - 1 ? ends - lead : gap / 2));
    }
  }
}
