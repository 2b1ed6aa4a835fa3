package dev.kinora.view.internal.control;

import dev.kinora.Command;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.view.internal.skin.Icon;
import dev.kinora.view.internal.skin.Type;
import dev.kinora.view.internal.words.TrackNames;
import dev.kinora.view.internal.words.Trouble;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which controls there are for a player's state and a view's size, and places them. */
final class ControlLayout {
  static final String SEEK_BAR = "Seek";
  static final String VOLUME = "Volume";
  static final String LIVE = "Live";
  static final String AD = "Ad";
  static final String ERROR = "Error";
  static final String RETRY = "Retry";

  /** The height of the seek bar and the row of buttons together. */
  static final int BAR_HEIGHT = 62;

  private static final int BUTTON = 38;
  private static final int MARGIN = 8;
  private static final int SEEK_HEIGHT = 20;
  private static final int VOLUME_WIDTH = 64;
  private static final int ROOMY_WIDTH = 600;
  private static final int NARROW_WIDTH = 400;

  private final List<Widget> widgets = new ArrayList<>();
  private final Player player;
  private final PlayerState state;
  private final Remote remote;
  private final Course course;
  private final Size size;
  private final int rowTop;
  private int left = MARGIN;
  private int right;

  ControlLayout(Player player, PlayerState state, Remote remote, Course course, Size size) {
    this.player = player;
    this.state = state;
    this.remote = remote;
    this.course = course;
    this.size = size;
    rowTop = size.height() - BUTTON - 4;
    right = size.width() - MARGIN;
  }

  /** Returns the widgets in the order of the Tab key. */
  List<Widget> layOut(MenuPanel panel, FullScreen fullScreen) {
    PlaybackException error = state.playerError;
    if (error != null) {
      addError(error);
    }
    List<Menu> menus = menus();
    List<Widget> onRight = rightSide(menus, panel, fullScreen);
    addSkip();
    addSeekBar();
    addTransport();
    addVolume();
    addLabels();
    widgets.addAll(onRight);
    int openerX =
        onRight.stream()
            .filter(button -> button.id().equals(panel.openerId()))
            .mapToInt(button -> (int) button.bounds().getCenterX())
            .findFirst()
            .orElse(size.width());
    widgets.addAll(
        panel.layOut(menus, new Rectangle(size.width(), size.height() - BAR_HEIGHT), openerX));
    return widgets;
  }

  private List<Menu> menus() {
    TrackChoices tracks = new TrackChoices(player);
    Stream<Menu> ofTracks =
        can(Command.SET_TRACK_SELECTION_PARAMETERS)
            ? Stream.of(tracks.subtitles(), tracks.audio(), tracks.quality())
            : Stream.of();
    return Stream.concat(
            ofTracks, can(Command.SET_SPEED_AND_PITCH) ? Stream.of(remote.speeds()) : Stream.of())
        .filter(Menu::offersChoice)
        .toList();
  }

  private List<Widget> rightSide(List<Menu> menus, MenuPanel panel, FullScreen fullScreen) {
    List<Widget> side = new ArrayList<>();
    if (fullScreen.isOffered()) {
      side.add(
          button(
                  "Full screen",
                  fromRight(BUTTON),
                  fullScreen.isOn() ? "Leave full screen" : "Full screen",
                  fullScreen::toggle)
              .showing(fullScreen.isOn() ? Icon.WINDOWED : Icon.FULL_SCREEN, ""));
    }
    if (size.width() < ROOMY_WIDTH && menus.size() > 1) {
      side.add(0, menuButton(MenuPanel.SETTINGS, Icon.SETTINGS, "", panel));
      return side;
    }
    for (int i = menus.size() - 1; i >= 0; i--) {
      Menu menu = menus.get(i);
      side.add(
          0,
          switch (menu.title()) {
            case "Subtitles" ->
                menuButton(menu.title(), Icon.SUBTITLES, "", panel)
                    .marked(true, menu.selectedIndex() > 0);
            case "Audio" -> menuButton(menu.title(), Icon.AUDIO, "", panel);
            case "Quality" ->
                menuButton(
                    menu.title(),
                    null,
                    Objects.requireNonNullElse(
                        TrackNames.lines(state.videoSize.width, state.videoSize.height),
                        menu.summary()),
                    panel);
            default -> menuButton(menu.title(), null, menu.summary(), panel);
          });
    }
    return side;
  }

  private Widget menuButton(String title, @Nullable Icon icon, String text, MenuPanel panel) {
    return button(
            title,
            fromRight(Math.max(BUTTON, Type.STRONG.width(text) + 18)),
            title,
            () -> panel.toggle(title))
        .showing(icon, text);
  }

  private void addSeekBar() {
    if (course.lengthMs() > 0) {
      int inset = MARGIN + 6;
      widgets.add(
          new Widget(
              SEEK_BAR,
              Widget.Kind.SLIDER,
              new Rectangle(inset, rowTop - SEEK_HEIGHT, size.width() - 2 * inset, SEEK_HEIGHT),
              "Position",
              null,
              course.timeText(course.positionMs()),
              course.seekable(),
              false,
              course.isAtLiveEdge() ? 1 : course.fraction(course.positionMs()),
              fraction -> remote.seekTo(course.timeMs(fraction))));
    }
  }

  private void addTransport() {
    boolean hasList = state.timeline.getWindowCount() > 1 && size.width() >= NARROW_WIDTH;
    boolean pauses = Remote.wouldPause(state);
    boolean ended = state.playbackState == PlaybackState.ENDED && !state.timeline.isEmpty();
    if (hasList) {
      widgets.add(
          button("Previous", fromLeft(BUTTON), "Previous", remote::previous)
              .showing(Icon.PREVIOUS, "")
              .marked(can(Command.SEEK_TO_PREVIOUS), false));
    }
    widgets.add(
        button(
                "Play",
                fromLeft(BUTTON),
                pauses ? "Pause" : ended ? "Play again" : "Play",
                remote::playOrPause)
            .showing(pauses ? Icon.PAUSE : ended ? Icon.REPLAY : Icon.PLAY, "")
            .marked(can(Command.PLAY_PAUSE) && !state.timeline.isEmpty(), false));
    if (hasList) {
      widgets.add(
          button("Next", fromLeft(BUTTON), "Next", remote::next)
              .showing(Icon.NEXT, "")
              .marked(can(Command.SEEK_TO_NEXT), false));
    }
  }

  private void addVolume() {
    float volume = state.volume;
    if (can(Command.SET_VOLUME) && right - left >= BUTTON) {
      widgets.add(
          button("Mute", fromLeft(BUTTON), volume == 0 ? "Unmute" : "Mute", remote::toggleMute)
              .showing(volume == 0 ? Icon.MUTED : volume < 0.5 ? Icon.QUIET : Icon.LOUD, ""));
      if (right - left >= 4 * VOLUME_WIDTH) {
        left += 6;
        widgets.add(
            new Widget(
                VOLUME,
                Widget.Kind.SLIDER,
                fromLeft(VOLUME_WIDTH),
                VOLUME,
                null,
                Math.round(volume * 100) + "%",
                true,
                false,
                volume,
                fraction -> remote.setVolume((float) fraction)));
        left += 8;
      }
    }
  }

  private void addLabels() {
    int liveWidth = Type.STRONG.width("LIVE") + 30;
    if (course.live() && right - left >= liveWidth) {
      boolean atEdge = course.isAtLiveEdge();
      widgets.add(
          button(LIVE, fromLeft(liveWidth), atEdge ? "Live" : "Go to live", this::goLive)
              .showing(null, "LIVE")
              .marked(true, atEdge));
    }
    String clock = course.clockText();
    if (Type.BODY.width(clock) + MARGIN > right - left) {
      clock = course.timeText(course.positionMs());
    }
    PlaybackPosition.InAd ad = state.position.ad();
    if (!state.timeline.isEmpty() && Type.BODY.width(clock) + MARGIN <= right - left) {
      addLabel("Time", clock);
      if (ad != null) {
        addLabel(AD, AD);
      } else {
        addLabel("Chapter", course.chapterAt(course.positionMs()));
      }
    }
  }

  private void addLabel(String id, String text) {
    left += MARGIN;
    if (!text.isEmpty() && right - left >= Math.min(2 * BUTTON, Type.BODY.width(text))) {
      String fitted = Type.BODY.fitted(text, right - left);
      widgets.add(
          Widget.of(id, Widget.Kind.LABEL, fromLeft(Type.BODY.width(fitted)), text, () -> {})
              .showing(null, fitted));
      left += MARGIN;
    }
  }

  private void goLive() {
    if (!course.isAtLiveEdge()) {
      player.seekToDefaultPosition();
    }
    player.play();
  }

  private void addSkip() {
    PlaybackPosition.InAd ad = state.position.ad();
    if (ad != null
        && ad.skipOffsetUs() != Player.TIME_UNSET
        && player instanceof KinoraPlayer kinora) {
      long waitS = (ad.skipOffsetUs() - state.position.positionUs() + 999_999) / 1_000_000;
      String text = waitS > 0 ? "Skip in " + waitS : "Skip ad";
      Rectangle place = new Rectangle(size.width() - 114, size.height() - BAR_HEIGHT - 44, 100, 36);
      widgets.add(
          Widget.of("Skip", Widget.Kind.CALL, place, text, kinora::skipAd)
              .showing(null, text)
              .marked(waitS <= 0, false));
    }
  }

  private void addError(PlaybackException error) {
    int width = Math.min(520, size.width() - 4 * MARGIN);
    int room = size.height() - BAR_HEIGHT;
    int height = Math.max(0, Math.min(140, room - 48));
    Rectangle words =
        new Rectangle(
            (size.width() - width) / 2,
            Math.max(0, (Math.min(size.height(), 2 * room - height - 44) - height - 44) / 2),
            width,
            height);
    widgets.add(
        Widget.of(ERROR, Widget.Kind.LABEL, words, Trouble.headline(error), () -> {})
            .showing(Icon.WARNING, Trouble.detail(error)));
    widgets.add(
        Widget.of(
                RETRY,
                Widget.Kind.CALL,
                new Rectangle(size.width() / 2 - 50, words.y + height + 6, 100, 36),
                RETRY,
                remote::playOrPause)
            .showing(null, RETRY));
  }

  private boolean can(Command command) {
    return state.getAvailableCommands().contains(command);
  }

  private static Widget button(String id, Rectangle bounds, String name, Runnable press) {
    return Widget.of(id, Widget.Kind.BUTTON, bounds, name, press);
  }

  private Rectangle fromLeft(int width) {
    left += width;
    return new Rectangle(left - width, rowTop, width, BUTTON);
  }

  private Rectangle fromRight(int width) {
    right -= width;
    return new Rectangle(right, rowTop, width, BUTTON);
  }
}
