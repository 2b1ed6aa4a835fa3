package dev.kinora.app.internal.window;

import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.mpris.AppWindow;
import dev.kinora.app.internal.settings.Bookmarks;
import dev.kinora.app.internal.settings.Folders;
import dev.kinora.app.internal.settings.Resume;
import dev.kinora.app.internal.settings.Setting;
import dev.kinora.app.internal.settings.Settings;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.swing.PlayerView;
import dev.kinora.view.ResizeMode;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.datatransfer.Transferable;
import java.awt.event.ContainerEvent;
import java.awt.event.ContainerListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JFileChooser;
import org.jspecify.annotations.Nullable;

/** The desktop player: it joins a player, a window and the settings, and carries out commands. */
public final class DesktopApp implements AutoCloseable {
  /**
   * What the command line says about the app.
   *
   * @param remembers whether settings and positions are read and written at all
   * @param resumes whether positions are
   * @param hasStart whether the first item's start has been given
   * @param hasVolume whether the volume has been given
   * @param size the size of the view, or null to go by the picture
   */
  public record Wishes(
      boolean remembers,
      boolean resumes,
      boolean hasStart,
      boolean hasVolume,
      @Nullable Size size) {}

  private final KinoraPlayer player;
  private final Folders folders = Folders.usual();
  private final Screenshots screenshots = new Screenshots();
  private final PlayerView view = new PlayerView();
  private final Runnable dismissed;
  private final Settings settings;
  private final Opener opener;
  private final Stage stage;
  private final PlayerWindow window;
  private final Dialogs dialogs;
  private final @Nullable Resume resume;

  /** A message waits here until there is a window to show it in. */
  private @Nullable String greeting;

  private boolean opened;
  private volatile CompletableFuture<?> saving = CompletableFuture.completedFuture(null);

  private DesktopApp(
      KinoraPlayer player,
      Wishes wishes,
      Expander expander,
      Consumer<String> warnings,
      Runnable dismissed) {
    this.player = player;
    this.dismissed = dismissed;
    settings = wishes.remembers ? Settings.open(folders, warnings) : Settings.unsaved();
    if (!wishes.hasVolume) {
      player.setVolume(settings.get(Setting.VOLUME) / 100f);
    }
    view.setResizeMode(settings.get(Setting.PICTURE));
    view.setCaptionStyle(settings.captionStyle());
    view.setPlayer(OutputTap.around(player, screenshots));
    opener = new Opener(player, expander, this::whileOpening, EventQueue::invokeLater, this::say);
    stage = new Stage(view, player, opener, this::run);
    window = new PlayerWindow(view, stage, wishes.size, this::begin, dismissed);
    dialogs = new Dialogs(window.frame, settings);
    resume =
        wishes.remembers && wishes.resumes && settings.get(Setting.RESUME)
            ? Resume.follow(player, new Bookmarks(folders, warnings), wishes.hasStart, this::say)
            : null;
    listen();
  }

  /**
   * Makes the app for a player that has not been prepared.
   *
   * @param dismissed run when the viewer asks to close the window
   */
  public static DesktopApp open(
      KinoraPlayer player,
      Wishes wishes,
      Expander expander,
      Consumer<String> warnings,
      Runnable dismissed) {
    return CompletableFuture.supplyAsync(
            () -> new DesktopApp(player, wishes, expander, warnings, dismissed),
            EventQueue::invokeLater)
        .join();
  }

  /** Returns whether there is a window in which an error can be shown. */
  public boolean hasAppeared() {
    return window.hasAppeared();
  }

  public AppWindow window() {
    return window;
  }

  /** Takes down where playback is, which releasing the player is about to erase. */
  public void notePosition() {
    if (resume != null) {
      resume.close();
    }
  }

  @Override
  public void close() {
    EventQueue.invokeLater(window::close);
    notePosition();
    settings.close();
    saving.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
  }

  private void listen() {
    stage.addContainerListener(
        new ContainerListener() {
          @Override
          public void componentAdded(ContainerEvent event) {
            window.makeRoom(event.getChild().getPreferredSize().width);
          }

          @Override
          public void componentRemoved(ContainerEvent event) {
            window.giveRoomBack();
          }
        });
    view.addPropertyChangeListener(
        "resizeMode", event -> settings.set(Setting.PICTURE, view.getResizeMode()));
    view.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            if (event.isPopupTrigger()) {
              showMenu(event.getPoint());
            }
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            mousePressed(event);
          }
        });
    player.addListener(
        new Player.Listener() {
          @Override
          public void onEvents(Player source, Player.Events events) {
            EventQueue.invokeLater(
                () -> {
                  stage.refresh();
                  window.update(events.getState());
                });
          }

          /** Muting is not remembered, as a player that starts silent seems broken. */
          @Override
          public void onVolumeChanged(float volume) {
            if (volume > 0) {
              settings.set(Setting.VOLUME, Math.round(volume * 100));
            }
          }

          @Override
          public void onWarning(PlaybackException warning) {
            say(warning.getMessage());
          }
        });
  }

  /** Playback starts before whatever it can do without. */
  private void begin() {
    opened = true;
    stage.takeFocus();
    player.play();
    if (greeting != null) {
      stage.say(greeting);
    }
    inBackground(
        () -> {
          List<BufferedImage> icons = Stream.of(16, 32, 48, 128).map(Logo::image).toList();
          EventQueue.invokeLater(
              () -> {
                window.frame.setIconImages(icons);
                stage.setTransferHandler(new Drops(opener));
              });
        });
  }

  private void run(AppCommand command) {
    switch (command) {
      case OPEN -> opener.open(dialogs.choose(command, JFileChooser.FILES_ONLY), Opener.REPLACE);
      case OPEN_FOLDER ->
          opener.open(dialogs.choose(command, JFileChooser.DIRECTORIES_ONLY), Opener.REPLACE);
      case OPEN_URL -> opener.open(dialogs.askForUrl(), Opener.REPLACE);
      case PASTE -> paste();
      case ADD_FILES ->
          opener.open(
              dialogs.choose(command, JFileChooser.FILES_AND_DIRECTORIES), Integer.MAX_VALUE);
      case ADD_SUBTITLES ->
          dialogs
              .choose(command, JFileChooser.FILES_ONLY)
              .forEach(file -> opener.addSubtitles(new File(file).toURI()));
      case SUBTITLE_STYLE ->
          dialogs.showSubtitleForm(player, () -> view.setCaptionStyle(settings.captionStyle()));
      case PLAYLIST -> stage.togglePlaylist();
      case SHUFFLE -> {
        player.setShuffleModeEnabled(!player.getShuffleModeEnabled());
        say(player.getShuffleModeEnabled() ? "Shuffle on" : "Shuffle off");
      }
      case PICTURE -> {
        view.setResizeMode(
            switch (view.getResizeMode()) {
              case FIT -> ResizeMode.ZOOM;
              case ZOOM -> ResizeMode.FILL;
              case FILL -> ResizeMode.FIT;
            });
        say(ContextMenu.nameOf(view.getResizeMode()));
      }
      case SCREENSHOT -> saveScreenshot();
      case STATISTICS -> stage.toggleStatistics();
      case MENU -> showMenu(new Point(view.getWidth() / 3, view.getHeight() / 6));
      case KEYS -> stage.toggleKeys();
      case BACK -> {
        if (!stage.closeOne() && view.isFullScreen()) {
          window.setFullScreen(false);
        }
      }
      case QUIT -> dismissed.run();
    }
  }

  private void showMenu(Point place) {
    ContextMenu.of(
            view,
            this::run,
            command ->
                switch (command) {
                  case PLAYLIST -> stage.showsPlaylist();
                  case STATISTICS -> stage.showsStatistics();
                  case SHUFFLE -> player.getShuffleModeEnabled();
                  default -> false;
                })
        .show(view, place.x, place.y);
  }

  private void paste() {
    List<String> locations;
    try {
      Transferable data = view.getToolkit().getSystemClipboard().getContents(null);
      locations = data == null ? List.of() : Locations.in(data);
    } catch (IllegalStateException busy) {
      say("The clipboard is in use by another program");
      return;
    }
    if (locations.isEmpty()) {
      say("The clipboard holds no file or URL");
    }
    opener.open(locations, Opener.REPLACE);
  }

  private void saveScreenshot() {
    String chosen = settings.get(Setting.SCREENSHOT_FOLDER);
    Path folder = chosen.isEmpty() ? folders.pictures() : Path.of(chosen);
    CaptionStyle style = view.getCaptionStyle();
    // One at a time, so that a key held down does not fill the memory with pictures.
    if (saving.isDone()) {
      saving =
          CompletableFuture.runAsync(
                  () -> {
                    try {
                      Path file = screenshots.save(player, style, folder);
                      say(file == null ? "There is no picture to save" : "Saved " + file);
                    } catch (IOException e) {
                      say(Failures.cannotWrite(folder, e).getMessage());
                    }
                  },
                  DesktopApp::inBackground)
              .exceptionally(
                  fault -> {
                    say(Failures.of(fault).getMessage());
                    return null;
                  });
    }
  }

  /** Any thread may say something. */
  private void say(String message) {
    EventQueue.invokeLater(
        () -> {
          if (opened) {
            stage.say(message);
          } else {
            greeting = message;
          }
        });
  }

  /** A large folder or a slow server must not look as though nothing were happening. */
  private void whileOpening(Runnable work) {
    javax.swing.Timer reminder = new javax.swing.Timer(700, event -> stage.say("Opening…"));
    reminder.start();
    inBackground(
        () -> {
          try {
            work.run();
          } finally {
            reminder.stop();
          }
        });
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "kinora-app");
    thread.setDaemon(true);
    thread.start();
  }
}
