package dev.kinora.app.internal.play;

import dev.kinora.Player;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes each line of subtitles to the terminal as it appears. */
final class TerminalSubtitles implements Player.Listener {
  private final Terminal terminal;
  private Set<String> shown = Set.of();

  TerminalSubtitles(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onCues(CueGroup group) {
    Set<String> lines = new LinkedHashSet<>();
    for (Cue cue : group.cues) {
      if (cue.text != null) {
        cue.text
            .toString()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .forEach(lines::add);
      }
    }
    List<String> fresh =
        lines.stream().filter(line -> !shown.contains(line)).map(line -> "  " + line).toList();
    shown = lines;
    if (!fresh.isEmpty()) {
      terminal.notes(fresh);
    }
  }
}
