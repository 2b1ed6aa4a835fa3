package dev.kinora.bench.speed;

import dev.kinora.Player;
import dev.kinora.player.Kinora;
import dev.kinora.swing.PlayerView;
import dev.kinora.time.Clock;
import java.awt.Dimension;

/** Plays a clip in several views at once, without controls, as a video wall would. */
final class ManyPlayers {
  private ManyPlayers() {}

  public static void main(String[] args) throws Exception {
    Wall wall =
        Wall.open(
            args[0],
            Integer.parseInt(args[1]),
            new Dimension(640, 360),
            unused -> bareView(),
            () -> Kinora.newDeviceAudioSink(Clock.system()));
    Thread.sleep(3000);
    wall.players.forEach(Player::play);
    Thread.sleep(1000);
    long lostAtStart = wall.pauseAndCountLost();
    Figures.report("lost-at-start", (double) lostAtStart);
    wall.players.forEach(Player::play);
    Thread.sleep(10_000);
    Figures.report("load", Wall.loadOver(30));
    Figures.report("lost", (double) (wall.pauseAndCountLost() - lostAtStart));
    System.exit(0);
  }

  private static PlayerView bareView() {
    PlayerView view = new PlayerView();
    view.setUseController(false);
    return view;
  }
}
