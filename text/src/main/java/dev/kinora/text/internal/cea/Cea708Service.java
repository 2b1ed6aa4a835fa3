package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The eight windows of a CEA-708 service, and the commands that act on them (section 8.10). */
final class Cea708Service {
  private static final int WINDOWS = 8;

  private final Map<Integer, Window> windows = new TreeMap<>();
  private int current;

  /** Returns the visible text, from the top of the screen down. */
  List<Cue> cues() {
    return windows.values().stream()
        .filter(window -> window.visible)
        .flatMap(window -> window.cues().stream())
        .sorted(Comparator.comparing(cue -> Objects.requireNonNull(cue.line)))
        .toList();
  }

  void eraseDisplay() {
    windows.values().stream().filter(window -> window.visible).forEach(Window::erase);
  }

  void run(Code code) {
    int id = code.id();
    switch (id) {
      case Code.CLEAR_WINDOWS -> forEach(code, Window::erase);
      case Code.DISPLAY_WINDOWS -> forEach(code, window -> window.visible = true);
      case Code.HIDE_WINDOWS -> forEach(code, window -> window.visible = false);
      case Code.TOGGLE_WINDOWS -> forEach(code, window -> window.visible = !window.visible);
      case Code.DELETE_WINDOWS -> windows.keySet().removeIf(number -> names(code, number));
      case Code.RESET -> windows.clear();
      default -> {
        if (id / WINDOWS == Code.SET_CURRENT_WINDOW / WINDOWS) {
          current = id % WINDOWS;
        } else if (id / WINDOWS == Code.DEFINE_WINDOW / WINDOWS) {
          current = id % WINDOWS;
          WindowDefinition definition = WindowDefinition.of(code);
          windows.computeIfAbsent(current, number -> new Window(definition)).define(definition);
        } else {
          Window window = windows.get(current);
          if (window != null) {
            write(code, window);
          }
        }
      }
    }
  }

  private static void write(Code code, Window window) {
    int first = code.parameter(0);
    int second = code.parameter(1);
    switch (code.id()) {
      case Code.BACKSPACE -> window.backspace();
      case Code.FORM_FEED -> window.formFeed();
      case Code.CARRIAGE_RETURN -> window.carriageReturn();
      case Code.HORIZONTAL_CARRIAGE_RETURN -> window.restartLine();
      case Code.SET_PEN_ATTRIBUTES -> window.pen = window.pen.withAttributes(first, second);
      case Code.SET_PEN_COLOR ->
          window.pen = window.pen.withColors(first, second, code.parameter(2));
      case Code.SET_PEN_LOCATION -> window.movePen(first & 0x0F, second & 0x3F);
      case Code.SET_WINDOW_ATTRIBUTES -> window.setAttributes(WindowStyle.of(code));
      case Code.WIDE_CHARACTER -> window.print(Characters.wide(first << 8 | second));
      case Code.EXTENDED -> {
        if (Code.isCharacter(first)) {
          window.print(Characters.supplementary(first));
        }
      }
      default -> {
        if (Code.isCharacter(code.id())) {
          window.print(Characters.standard(code.id()));
        }
      }
    }
  }

  private void forEach(Code code, Consumer<Window> action) {
    windows.forEach(
        (number, window) -> {
          if (names(code, number)) {
            action.accept(window);
          }
        });
  }

  private static boolean names(Code code, int window) {
    return (code.parameter(0) >> window & 1) != 0;
  }
}
