package dev.kinora.bench.peer;

import java.awt.Dimension;
import java.awt.EventQueue;
import java.util.concurrent.CountDownLatch;
import javax.swing.JFrame;
import uk.co.caprica.vlcj.player.base.MediaPlayer;
import uk.co.caprica.vlcj.player.base.MediaPlayerEventAdapter;
import uk.co.caprica.vlcj.player.component.CallbackMediaPlayerComponent;

/** Plays the first seconds of a file in vlcj's callback component, as that comes. */
final class VlcjWindow {
  private VlcjWindow() {}

  /** The arguments are the file, the width, the height and the seconds. */
  public static void main(String[] args) throws Exception {
    CountDownLatch finished = new CountDownLatch(1);
    CallbackMediaPlayerComponent view = new CallbackMediaPlayerComponent();
    view.mediaPlayer()
        .events()
        .addMediaPlayerEventListener(
            new MediaPlayerEventAdapter() {
              @Override
              public void finished(MediaPlayer player) {
                finished.countDown();
              }
            });
    EventQueue.invokeAndWait(
        () -> {
          view.setPreferredSize(
              new Dimension(Integer.parseInt(args[1]), Integer.parseInt(args[2])));
          JFrame window = new JFrame();
          window.setContentPane(view);
          window.pack();
          window.setVisible(true);
        });
    view.mediaPlayer().media().play(args[0], ":stop-time=" + args[3]);
    finished.await();
    System.exit(0);
  }
}
