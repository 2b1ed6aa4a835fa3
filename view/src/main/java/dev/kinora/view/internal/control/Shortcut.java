package dev.kinora.view.internal.control;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a key can do to a player, in the order in which a help page lists it. A key is the character
 * that it types, or else its name: Space, Left, Right, Up, Down, Home, End, PageUp, PageDown or
 * Backspace. The letters are those of YouTube, then those of mpv where they do not clash.
 */
public enum Shortcut {
  PLAY_PAUSE("Play or pause", "Space", "k", "p"),
  SEEK_BACK("Back a step", "Left"),
  SEEK_FORWARD("Forward a step", "Right"),
  BACK_TEN("Back 10 seconds", "j"),
  FORWARD_TEN("Forward 10 seconds", "l"),
  JUMP("Go to 0% to 90%", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9"),
  START("Go to the start", "Home"),
  END("Go to the end, or to live", "End"),
  PREVIOUS_FRAME("Back a frame", ","),
  NEXT_FRAME("Forward a frame", "."),
  PREVIOUS_CHAPTER("Previous chapter", "PageDown"),
  NEXT_CHAPTER("Next chapter", "PageUp"),
  PREVIOUS("Previous item", "P"),
  NEXT("Next item", "N"),
  LOUDER("Louder", "Up", "*"),
  QUIETER("Quieter", "Down", "/"),
  MUTE("Mute", "m"),
  SLOWER("Slower", "<", "["),
  FASTER("Faster", ">", "]"),
  NORMAL_SPEED("Normal speed", "Backspace"),
  NEXT_AUDIO("Next audio track", "#"),
  SUBTITLES("Subtitles on or off", "c", "v"),
  NEXT_SUBTITLES("Next subtitle track", "J"),
  SUBTITLES_EARLIER("Subtitles earlier", "z"),
  SUBTITLES_LATER("Subtitles later", "x", "Z"),
  REPEAT("Repeat", "L"),
  FULL_SCREEN("Full screen", "f");

  public final String description;
  private final String keys;

  Shortcut(String description, String... keys) {
    this.description = description;
    this.keys = String.join(" ", keys);
  }

  public List<String> keys() {
    return List.of(keys.split(" "));
  }

  public static @Nullable Shortcut of(String key) {
    return Arrays.stream(values())
        .filter(shortcut -> shortcut.keys().contains(key))
        .findFirst()
        .orElse(null);
  }
}
