package dev.kinora.view.internal.control;

import java.util.List;

/**
 * Things to choose among.
 *
 * @param summary the present choice, in a word or two
 */
record Menu(String title, String summary, List<Choice> choices) {
  record Choice(String label, boolean selected, Runnable choose) {}

  static Menu of(String title, List<Choice> choices) {
    return new Menu(
        title,
        choices.stream().filter(Choice::selected).map(Choice::label).findFirst().orElse(""),
        choices);
  }

  boolean offersChoice() {
    return choices.size() > 1;
  }

  /** Returns the index of the selected choice, or -1. */
  int selectedIndex() {
    return choices.stream().map(Choice::selected).toList().indexOf(true);
  }

  /** Takes the choice after the selected one, and says which that is. */
  String cycle() {
    return choices.isEmpty() ? "" : choose((selectedIndex() + 1) % choices.size());
  }

  String choose(int index) {
    choices.get(index).choose.run();
    return title + ": " + choices.get(index).label;
  }
}
