package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.line.Breaks;
import dev.kinora.text.internal.ass.AssScript.WrapStyle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Breaks cells into rows. A row's width is that of its ink. It breaks after spaces, as authors
 * expect, and elsewhere only in a word that could not be read otherwise.
 */
final class Wrapping {
  private final List<Cell> cells;

  /** Where each cell would start in one long row. */
  private final double[] places;

  private final List<Integer> starts = new ArrayList<>(List.of(0));

  /** The cells inside words at which a row may begin. */
  private final BitSet splits = new BitSet();

  private Wrapping(List<Cell> cells) {
    this.cells = cells;
    places = new double[cells.size()];
    for (int i = 1; i < places.length; i++) {
      places[i] = places[i - 1] + cells.get(i - 1).advance;
    }
  }

  /**
   * Returns the rows, each with the blanks at its ends.
   *
   * @param widestWord a wider one may break where plain text would, as between ideographs
   */
  static List<List<Cell>> rows(List<Cell> cells, double width, double widestWord, WrapStyle style) {
    Wrapping wrapping = new Wrapping(cells);
    wrapping.splitWordsOver(widestWord);
    wrapping.fill(style == WrapStyle.NONE ? Double.POSITIVE_INFINITY : width);
    List<Integer> starts = wrapping.starts;
    starts.add(cells.size());
    // Words only ever move down, so this ends. As in libass, both balanced styles are the same.
    for (boolean moved = style != WrapStyle.GREEDY; moved; ) {
      moved = false;
      for (int row = 1; row + 1 < starts.size(); row++) {
        moved |= wrapping.balance(row);
      }
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (int row = 0; row + 1 < starts.size(); row++) {
      rows.add(cells.subList(starts.get(row), starts.get(row + 1)));
    }
    return rows;
  }

  private void splitWordsOver(double width) {
    int word = 0;
    for (int end = 0; end <= cells.size(); end++) {
      if (end == cells.size() || cells.get(end).isBlank()) {
        if (end > word && ink(word, end - 1) > width) {
          split(word, end);
        }
        word = end + 1;
      }
    }
  }

  private void split(int word, int end) {
    StringBuilder text = new StringBuilder();
    cells.subList(word, end).forEach(cell -> text.appendCodePoint(cell.character));
    BitSet allowed = Breaks.allowed(text.toString());
    int index = 0;
    for (int i = word; i < end; i++) {
      splits.set(i, allowed.get(index));
      index += Character.charCount(cells.get(i).character);
    }
  }

  private void fill(double width) {
    int start = 0;
    int word = 0;
    for (int i = 0; i < cells.size(); i++) {
      int character = cells.get(i).character;
      word = splits.get(i) ? i : word;
      int next = start;
      if (character == '\n') {
        next = i + 1;
      } else if (character == ' ') {
        word = i + 1;
      } else if (word > start && ink(start, i) >= width) {
        next = word;
      }
      if (next > start && next < cells.size()) {
        starts.add(next);
        start = next;
      }
    }
  }

  /** Takes the last word of the row above, if that makes the two more alike. */
  private boolean balance(int row) {
    int above = starts.get(row - 1);
    int start = starts.get(row);
    if (cells.get(start - 1).character == '\n') {
      return false;
    }
    int wordEnd = lastInk(above, start);
    int word = wordEnd;
    while (word > above && cells.get(word - 1).character != ' ' && !splits.get(word)) {
      word--;
    }
    if (word == above) {
      return false;
    }
    int end = lastInk(start, starts.get(row + 1));
    double before = Math.abs(ink(above, wordEnd) - ink(start, end));
    double after = Math.abs(ink(above, lastInk(above, word)) - ink(word, end));
    if (after < before) {
      starts.set(row, word);
    }
    return after < before;
  }

  private int lastInk(int start, int end) {
    int last = end - 1;
    while (last > start && cells.get(last).isBlank()) {
      last--;
    }
    return last;
  }

  private double ink(int first, int last) {
    return places[last] + cells.get(last).inkRight() - places[first] - cells.get(first).inkLeft();
  }
}
