package dev.kinora.view.internal.control;

import dev.kinora.view.internal.skin.Icon;
import dev.kinora.view.internal.skin.Type;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The menu that is open, if any, and how far it is scrolled. */
final class MenuPanel {
  /** The menu that lists the others, where there is no room for a button for each. */
  static final String SETTINGS = "Settings";

  static final int ROW = 32;
  static final int HEADER = 36;
  static final int PADDING = 6;
  static final int TEXT_LEFT = 34;

  private static final String ID = "menu:";
  private static final int MIN_WIDTH = 170;
  private static final int MAX_WIDTH = 380;
  private static final int MARGIN = 8;

  private @Nullable String title;
  private String openerId = "";
  private int firstRow;
  private int wantedRow = -1;
  private int rowCount;
  private Rectangle bounds = new Rectangle();

  @Nullable String title() {
    return title;
  }

  /** Returns the id of the button that opened it. */
  String openerId() {
    return openerId;
  }

  Rectangle bounds() {
    return bounds;
  }

  int firstRow() {
    return firstRow;
  }

  int rowCount() {
    return rowCount;
  }

  void toggle(String buttonId) {
    title = title != null && openerId.equals(buttonId) ? null : buttonId;
    openerId = buttonId;
    rowCount = 0;
  }

  void close() {
    title = null;
  }

  void scroll(int rows) {
    firstRow += rows;
  }

  /** Scrolls to the row that is some rows on from a widget's, going round, and returns its id. */
  String step(@Nullable String fromId, int rows) {
    int from =
        fromId != null && isRow(fromId)
            ? Integer.parseInt(fromId.substring(fromId.lastIndexOf(':') + 1))
            : rows > 0 ? -1 : 0;
    wantedRow = Math.floorMod(from + rows, Math.max(1, rowCount));
    return ID + title + ":" + wantedRow;
  }

  static boolean isRow(String id) {
    return id.startsWith(ID);
  }

  /**
   * Returns the rows that are in sight. The panel stands on the bottom of an area, centred on a
   * place if there is room.
   */
  List<Widget> layOut(List<Menu> menus, Rectangle area, int centreX) {
    Menu menu =
        SETTINGS.equals(title)
            ? Menu.of(
                SETTINGS,
                menus.stream()
                    .map(
                        each ->
                            new Menu.Choice(
                                each.title() + ": " + each.summary(), false, () -> descend(each)))
                    .toList())
            : menus.stream().filter(each -> each.title().equals(title)).findFirst().orElse(null);
    if (menu == null) {
      title = null;
      bounds = new Rectangle();
      return List.of();
    }
    if (rowCount == 0) {
      firstRow = 0;
      wantedRow = menu.selectedIndex();
    }
    rowCount = menu.choices().size();
    int shown = Math.max(1, Math.min(rowCount, (area.height - MARGIN - HEADER - PADDING) / ROW));
    if (wantedRow >= 0) {
      firstRow = Math.max(wantedRow - shown + 1, Math.min(firstRow, wantedRow));
      wantedRow = -1;
    }
    firstRow = Math.max(0, Math.min(rowCount - shown, firstRow));
    int widest =
        menu.choices().stream().mapToInt(choice -> Type.BODY.width(choice.label())).max().orElse(0);
    int width =
        Math.min(
            Math.min(MAX_WIDTH, area.width - 2 * MARGIN),
            Math.max(MIN_WIDTH, widest + 2 * TEXT_LEFT));
    int height = HEADER + shown * ROW + PADDING;
    bounds =
        new Rectangle(
            Math.min(area.width - MARGIN - width, Math.max(MARGIN, centreX - width / 2)),
            Math.max(0, area.height - height),
            width,
            height);
    return IntStream.range(firstRow, firstRow + shown).mapToObj(index -> row(menu, index)).toList();
  }

  private Widget row(Menu menu, int index) {
    Menu.Choice choice = menu.choices().get(index);
    boolean leadsOn = menu.title().equals(SETTINGS);
    Rectangle place =
        new Rectangle(
            bounds.x + PADDING,
            bounds.y + HEADER + (index - firstRow) * ROW,
            bounds.width - 2 * PADDING,
            ROW);
    Runnable press =
        () -> {
          close();
          choice.choose().run();
        };
    return Widget.of(ID + title + ":" + index, Widget.Kind.MENU_ITEM, place, choice.label(), press)
        .showing(leadsOn ? Icon.MORE : choice.selected() ? Icon.CHECK : null, choice.label())
        .marked(true, choice.selected());
  }

  private void descend(Menu menu) {
    title = menu.title();
    rowCount = 0;
  }
}
