package dev.kinora.streaming.internal.hls;

import dev.kinora.streaming.internal.model.LongTable;
import java.util.AbstractList;

/** The program date-times of a playlist, which stay in its text until they are asked for. */
final class DateTags extends AbstractList<MediaPlaylist.DateTag> {
  private static final int TIME_US = 0;
  private static final int START = 1;
  private static final int END = 2;

  private final String text;
  private final LongTable rows = new LongTable(3);

  DateTags(String text) {
    this.text = text;
  }

  /** Notes that a range of the text dates a time. */
  void note(long timeUs, int start, int end) {
    rows.addRow();
    rows.set(TIME_US, timeUs);
    rows.set(START, start);
    rows.set(END, end);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public MediaPlaylist.DateTag get(int index) {
    return new MediaPlaylist.DateTag(
        rows.get(index, TIME_US), text, (int) rows.get(index, START), (int) rows.get(index, END));
  }
}
