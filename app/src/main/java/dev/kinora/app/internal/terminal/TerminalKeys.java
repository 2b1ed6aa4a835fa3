package dev.kinora.app.internal.terminal;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Player;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.data.Uris;
import dev.kinora.view.internal.control.Remote;
import dev.kinora.view.internal.control.Shortcut;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a player the keys that are typed in the terminal, whenever this is its foreground job. */
public final class TerminalKeys implements AutoCloseable {
  private static final Set<String> KEYBOARD_FILES =
      Set.of("/dev/stdin", "/dev/tty", "/dev/fd/0", "/proc/self/fd/0");
  private static final long BACKGROUND_POLL_MS = 500;

  private final Tty tty = new Tty();
  private final Remote remote;
  private final Terminal terminal;
  private final Consumer<String> messages;
  private final Runnable quit;

  private TerminalKeys(Player player, Terminal terminal, Consumer<String> messages, Runnable quit) {
    remote = new Remote(player);
    this.terminal = terminal;
    this.messages = messages;
    this.quit = quit;
  }

  /**
   * Starts to listen, for a player that has its playlist.
   *
   * @param messages told after each key what it did, which may be empty
   * @return null if there is no terminal, or the media comes from it
   */
  public static @Nullable TerminalKeys start(
      Player player, Terminal terminal, Consumer<String> messages, Runnable quit) {
    if (!terminal.isInteractive() || readsKeyboard(player)) {
      return null;
    }
    TerminalKeys keys = new TerminalKeys(player, terminal, messages, quit);
    // A signal ends the process even if playback is stuck and never closes this.
    Runtime.getRuntime().addShutdownHook(new Thread(keys::close));
    Thread thread = new Thread(keys::listen, "kinora-keys");
    thread.setDaemon(true);
    thread.start();
    return keys;
  }

  @Override
  public void close() {
    tty.close();
  }

  private static boolean readsKeyboard(Player player) {
    return IntStream.range(0, player.getMediaItemCount())
        .mapToObj(index -> player.getMediaItemAt(index).localConfiguration)
        .flatMap(
            item ->
                Stream.concat(
                    Stream.of(item.uri),
                    item.subtitleConfigurations.stream().map(file -> file.uri)))
        .anyMatch(uri -> KEYBOARD_FILES.contains(Uris.describe(uri)));
  }

  private void listen() {
    // Unbuffered, so that what is typed after q is left for the shell.
    KeyReader keys = new KeyReader(new FileInputStream(FileDescriptor.in));
    try {
      boolean listening = Tty.exists() && takeKeys();
      while (listening) {
        String key = keys.next();
        if (key == null || tty.isClosed()) {
          listening = false;
        } else if (key.equals("q")) {
          quit.run();
          listening = false;
        } else if (key.equals(KeyReader.SUSPEND)) {
          terminal.clearStatus();
          tty.suspend();
          listening = takeKeys();
        } else {
          press(key);
        }
      }
    } catch (IOException | InterruptedException e) {
      // The terminal has gone, and playback goes on without keys.
    }
  }

  private boolean takeKeys() throws InterruptedException {
    while (!Tty.isForeground() && !tty.isClosed()) {
      Thread.sleep(BACKGROUND_POLL_MS);
    }
    return tty.takeKeys();
  }

  private void press(String key) {
    if (key.equals("?")) {
      terminal.notes(help());
    }
    messages.accept(requireNonNullElse(remote.press(key), ""));
  }

  private static List<String> help() {
    List<String> lines = new ArrayList<>();
    for (Shortcut shortcut : Shortcut.values()) {
      if (shortcut != Shortcut.FULL_SCREEN) {
        lines.add(helpLine(String.join(" ", shortcut.keys()), shortcut.description));
      }
    }
    lines.add(helpLine("q", "Quit"));
    return lines;
  }

  private static String helpLine(String keys, String description) {
    return "  %-20s %s".formatted(keys, description);
  }
}
