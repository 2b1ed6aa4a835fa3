package dev.kinora.player;

import dev.kinora.Player;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TimedCue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Notes what text a player shows, and from when. */
final class Shows implements Player.Listener {
  final List<String> changes = new ArrayList<>();

  private final Player player;

  Shows(Player player) {
    this.player = player;
    player.addListener(this);
  }

  /** Returns a SubRip file of cues given as start and end in milliseconds, and text. */
  static String subRip(Object... cues) {
    return write(SubtitleFormat.SUBRIP, cues);
  }

  static String write(SubtitleFormat format, Object... cues) {
    List<TimedCue> timed = new ArrayList<>();
    for (int i = 0; i < cues.length; i += 3) {
      timed.add(
          new TimedCue(
              ((Number) cues[i]).longValue() * 1000,
              ((Number) cues[i + 1]).longValue() * 1000,
              new Cue.Builder().setText((String) cues[i + 2]).build()));
    }
    return Subtitles.write(timed, format);
  }

  String now() {
    return textOf(player.getCurrentCues());
  }

  @Override
  public void onCues(CueGroup group) {
    changes.add((player.getCurrentPosition() + " " + textOf(group)).strip());
  }

  private static String textOf(CueGroup group) {
    return group.cues.stream()
        .map(cue -> cue.bitmap != null ? "image" : cue.toString())
        .collect(Collectors.joining("+"));
  }
}
