package dev.kinora.app.internal.window;

import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.app.internal.cli.Fit;
import dev.kinora.swing.PlayerView;
import dev.kinora.view.internal.words.Title;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.concurrent.CompletableFuture;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.WindowConstants;

/**
 * A window on a player. It appears once the player is ready, at the size of the picture, and then
 * starts playback; so media that fails to open never flashes a window, and no frame is missed.
 */
public final class PlayerWindow implements AutoCloseable {
  private static final Size SMALLEST = new Size(240, 135);
  private static final Size WITHOUT_PICTURE = new Size(640, 200);

  /** Leaves room for the window's frame, whose size is not known before it is shown. */
  private static final double SHARE_OF_SCREEN = 0.9;

  private final JFrame frame = new JFrame();
  private final PlayerView view = new PlayerView();
  private final JLabel caption = new JLabel("", SwingConstants.CENTER);
  private boolean shown;
  private boolean sizedToPicture;
  private boolean closed;

  private PlayerWindow(Player player, Runnable dismissed) {
    // Swing would render a title that starts with <html>, and fetch the images that it names.
    caption.putClientProperty("html.disable", true);
    caption.setForeground(Color.LIGHT_GRAY);
    caption.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 20));
    caption.setBorder(BorderFactory.createEmptyBorder(0, 24, 0, 24));
    view.setLayout(new BorderLayout());
    view.add(caption);
    view.setPlayer(player);
    frame.setBackground(Color.BLACK);
    frame.setContentPane(view);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            view.requestFocusInWindow();
            player.play();
          }

          @Override
          public void windowClosing(WindowEvent event) {
            dismissed.run();
          }
        });
    for (int key : new int[] {KeyEvent.VK_Q, KeyEvent.VK_ESCAPE}) {
      view.registerKeyboardAction(
          event -> dismissed.run(),
          KeyStroke.getKeyStroke(key, 0),
          JComponent.WHEN_IN_FOCUSED_WINDOW);
    }
    player.addListener(
        new Player.Listener() {
          @Override
          public void onEvents(Player source, Player.Events events) {
            EventQueue.invokeLater(() -> update(events.getState()));
          }
        });
  }

  /**
   * Makes the window for a player that has not been prepared.
   *
   * @param dismissed run when the user asks to close the window
   */
  public static PlayerWindow open(Player player, Runnable dismissed) {
    return CompletableFuture.supplyAsync(
            () -> new PlayerWindow(player, dismissed), EventQueue::invokeLater)
        .join();
  }

  @Override
  public void close() {
    EventQueue.invokeLater(
        () -> {
          closed = true;
          view.setPlayer(null);
          frame.dispose();
        });
  }

  private void update(PlayerState state) {
    boolean settled =
        state.playbackState == PlaybackState.READY || state.playbackState == PlaybackState.ENDED;
    if (closed || !settled) {
      return;
    }
    String title = Title.of(state.getMediaMetadata(), state.getCurrentMediaItem());
    frame.setTitle(title);
    caption.setText(title);
    caption.setVisible(!state.currentTracks.isTypeSelected(TrackType.VIDEO));
    boolean hasPicture = state.videoSize.width > 0;
    if (!shown || (hasPicture && !sizedToPicture)) {
      sizedToPicture = hasPicture;
      resize(hasPicture ? state.videoSize.getDisplaySize() : WITHOUT_PICTURE);
    }
    if (!shown) {
      shown = true;
      frame.setVisible(true);
    }
  }

  private void resize(Size wanted) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    Size room =
        new Size((int) (screen.width * SHARE_OF_SCREEN), (int) (screen.height * SHARE_OF_SCREEN));
    boolean fits = wanted.width() <= room.width() && wanted.height() <= room.height();
    Size size = fits ? wanted : Fit.inside(wanted, room);
    view.setPreferredSize(
        new Dimension(
            Math.max(size.width(), SMALLEST.width()), Math.max(size.height(), SMALLEST.height())));
    frame.pack();
    frame.setLocationRelativeTo(null);
  }
}
