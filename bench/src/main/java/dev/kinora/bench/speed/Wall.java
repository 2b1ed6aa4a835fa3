package dev.kinora.bench.speed;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.player.Kinora;
import dev.kinora.swing.PlayerView;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.JFrame;

/** A window with views side by side, each with a player of its own on the sound device. */
final class Wall {
  final List<KinoraPlayer> players = new ArrayList<>();
  private final List<PlayerView> views = new ArrayList<>();

  private Wall() {}

  /** Shows the views and returns once every player is ready. */
  static Wall open(
      String file,
      int count,
      Dimension size,
      Function<Wall, PlayerView> newView,
      Supplier<AudioSink> sinks)
      throws Exception {
    Wall wall = new Wall();
    CountDownLatch ready = new CountDownLatch(count);
    EventQueue.invokeAndWait(
        () -> {
          JFrame window = new JFrame();
          window.setLayout(new GridLayout(0, (int) Math.ceil(Math.sqrt(count))));
          for (int i = 0; i < count; i++) {
            KinoraPlayer player = Kinora.builder().setAudioSink(sinks.get()).build();
            wall.players.add(player);
            PlayerView view = newView.apply(wall);
            wall.views.add(view);
            view.setPreferredSize(size);
            view.setPlayer(player);
            window.add(view);
            player.addListener(
                new Player.Listener() {
                  @Override
                  public void onRenderedFirstFrame() {
                    ready.countDown();
                  }
                });
            player.setMediaItem(MediaItem.fromUri(file));
            player.prepare();
          }
          window.pack();
          window.setVisible(true);
        });
    ready.await();
    return wall;
  }

  /** Pauses, and returns how many frames were dropped by a player or never painted by its view. */
  long pauseAndCountLost() throws InterruptedException {
    players.forEach(Player::pause);
    Thread.sleep(500);
    return players.stream()
            .mapToLong(player -> player.getCounters().video().droppedBufferCount)
            .sum()
        + views.stream()
            .mapToLong(view -> view.getReceivedFrameCount() - view.getPaintedFrameCount())
            .sum();
  }

  /** Lets time pass, and returns how much of one core the process used meanwhile, in per cent. */
  static double loadOver(int seconds) throws InterruptedException {
    long beforeNs = cpuNs();
    Thread.sleep(seconds * 1000L);
    return (cpuNs() - beforeNs) / 1e7 / seconds;
  }

  private static long cpuNs() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
