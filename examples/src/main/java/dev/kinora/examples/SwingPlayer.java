package dev.kinora.examples;

import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.player.Kinora;
import dev.kinora.swing.PlayerView;
import java.awt.EventQueue;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import javax.swing.JFrame;

/** Plays in a Swing window. */
public final class SwingPlayer {
  private SwingPlayer() {}

  public static void main(String[] args) {
    EventQueue.invokeLater(() -> show(MediaItem.fromUri(args[0])));
  }

  private static void show(MediaItem item) {
    Player player = Kinora.builder().build();
    PlayerView view = new PlayerView();
    view.setPlayer(player);

    JFrame frame = new JFrame("Kinora in Swing");
    frame.add(view);
    frame.setSize(960, 540);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            player.release();
            frame.dispose();
          }
        });
    frame.setVisible(true);

    player.setMediaItem(item);
    player.prepare();
    player.play();
  }
}
