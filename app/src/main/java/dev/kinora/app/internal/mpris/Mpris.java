package dev.kinora.app.internal.mpris;

import dev.kinora.DiscontinuityReason;
import dev.kinora.Player;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.freedesktop.dbus.exceptions.DBusException;
import org.jspecify.annotations.Nullable;

/**
 * Shows a player on the session's bus while it is open. The bus is used from a thread of its own,
 * so one that is slow, broken or absent does nothing to playback, and nothing is said about it.
 */
public final class Mpris implements AutoCloseable {
  /** Long enough for the reply to Quit to leave, and too short to hold up the exit. */
  private static final long FAREWELL_MS = 200;

  private final Player player;
  private final TrackFacts tracks = new TrackFacts();
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(256),
          task -> {
            Thread daemon = new Thread(task, "kinora-mpris");
            daemon.setDaemon(true);
            return daemon;
          },
          new ThreadPoolExecutor.DiscardOldestPolicy());
  private final Player.Listener listener =
      new Player.Listener() {
        @Override
        public void onEvents(Player source, Player.Events events) {
          later(Publication::announceChanges);
        }

        @Override
        public void onPositionDiscontinuity(
            Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
          // A new item is taken to start at zero.
          if (Objects.equals(from.windowUid, to.windowUid) || to.positionMs > 0) {
            later(bus -> bus.announceSeek(to.positionMs));
          }
        }
      };
  private @Nullable Publication publication;

  private Mpris(Player player) {
    this.player = player;
  }

  /**
   * Starts to connect.
   *
   * @param quit run when the desktop asks the application to end
   * @return null if the session has no bus
   */
  public static @Nullable Mpris start(Player player, @Nullable AppWindow window, Runnable quit) {
    Optional<Path> socket = SessionBus.socket(System.getenv()).filter(Files::exists);
    if (socket.isEmpty() || !System.getProperty("os.name").equals("Linux")) {
      return null;
    }
    Mpris mpris = new Mpris(player);
    mpris.thread.execute(() -> mpris.connect(socket.get(), window, quit));
    player.addListener(mpris.listener);
    if (window != null) {
      window.onFullScreenChange(() -> mpris.later(Publication::announceChanges));
    }
    return mpris;
  }

  @Override
  public void close() {
    player.removeListener(listener);
    later(Publication::withdraw);
    thread.shutdown();
    tracks.close();
    try {
      boolean unused = thread.awaitTermination(FAREWELL_MS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void connect(Path socket, @Nullable AppWindow window, Runnable quit) {
    try {
      publication = new Publication(socket, new BusObject(player, tracks, window, quit));
    } catch (DBusException | RuntimeException | LinkageError e) {
      publication = null;
    }
  }

  private void later(Step step) {
    thread.execute(
        () -> {
          try {
            if (publication != null) {
              step.take(publication);
            }
          } catch (DBusException | RuntimeException e) {
            // The bus has gone, and the player goes on without it.
          }
        });
  }

  private interface Step {
    void take(Publication publication) throws DBusException;
  }
}
