package dev.kinora.javafx;

import static dev.kinora.javafx.Viewer.at;
import static dev.kinora.javafx.Viewer.eventually;
import static java.awt.event.KeyEvent.VK_DOWN;
import static java.awt.event.KeyEvent.VK_ENTER;
import static java.awt.event.KeyEvent.VK_ESCAPE;
import static java.awt.event.KeyEvent.VK_LEFT;
import static java.awt.event.KeyEvent.VK_RIGHT;
import static java.awt.event.KeyEvent.VK_SPACE;
import static java.awt.event.KeyEvent.VK_TAB;
import static java.awt.event.KeyEvent.VK_UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.RepeatMode;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.javafx.TestWindow.Control;
import dev.kinora.javafx.TestWindow.View;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import dev.kinora.view.ResizeMode;
import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import dev.kinora.view.internal.words.Trouble;
import java.awt.AWTException;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a view of either toolkit does in a real window, with a real player, mouse and keyboard. The
 * pixels are read back from the screen.
 */
@Tag("window")
abstract class ViewContract {
  /** The film's quarters. The red one is cyan from 10 s on. */
  private static final Color RED = new Color(0xC83C28);

  private static final Color GREEN = new Color(0x28B446);
  private static final Color BLUE = new Color(0x3250DC);
  private static final Color CYAN = new Color(0x37C3D7);
  private static final Path FILM = Fixtures.path("pictures/half-minute.mp4");
  private static final Path TRACKS = Fixtures.path("command/tracks.mkv");
  private static final String MARKUP = "<html><img src=x><b>Hi</b>";

  private final List<Player> players = new ArrayList<>();
  private final Player player = newPlayer();
  private final TestWindow window;
  private final Viewer viewer;
  private final View view;
  @TempDir Path folder;

  ViewContract(TestWindow window) throws AWTException {
    this.window = window;
    viewer = new Viewer(window);
    view = viewer.get(window::addView);
  }

  @BeforeEach
  void show() {
    viewer.run(
        () -> {
          view.setPlayer(player);
          window.resize(720, 360);
          window.show();
        });
  }

  @AfterEach
  void close() {
    viewer.run(window::close);
    players.forEach(Player::release);
  }

  private Player newPlayer() {
    Player next = Kinora.builder().setAudioSink(new SilentAudioSink(Clock.system())).build();
    players.add(next);
    return next;
  }

  private static void open(Player target, MediaItem.Builder item) {
    target.setMediaItem(item.build());
    target.prepare();
    eventually(() -> assertThat(target.getPlaybackState()).isEqualTo(PlaybackState.READY));
  }

  private static MediaItem.Builder item(Path file) {
    return new MediaItem.Builder().setUri(file.toUri());
  }

  private void openFilm() {
    open(player, item(FILM));
    viewer.sees(view, 0.4, 0.25, RED);
    viewer.find(view, "0:00 / 0:30");
  }

  /** Opens a file with two of each kind of track, one of them subtitles with a given name. */
  private void openTracks(String subtitles) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.vtt"),
            "WEBVTT\n\n00:00.000 --> 00:30.000\n<c.magenta>HHHHHHHH</c>\n");
    open(
        player,
        item(TRACKS)
            .setSubtitleConfigurations(
                List.of(
                    new MediaItem.SubtitleConfiguration.Builder(file.toUri())
                        .setLabel(subtitles)
                        .build())));
    eventually(() -> assertThat(viewer.names(view)).contains("Subtitles", "Audio", "Quality"));
  }

  private Point on(String name, double fraction) {
    return at(viewer.find(view, name).onScreen(), fraction, 0.5);
  }

  private Rectangle whole() {
    return viewer.get(view::onScreen);
  }

  /** Clicks between the controls, which only gives the view the focus. */
  private void focus() {
    viewer.click(at(whole(), 0.55, 0.97));
    eventually(() -> assertThat(viewer.get(view::hasFocus)).isTrue());
  }

  private void tabTo(String name) {
    for (int i = 0; i < 12 && !viewer.find(view, name).focused(); i++) {
      viewer.type(VK_TAB);
    }
    viewer.seesFocusOn(view, name);
  }

  private boolean showsSeekBar() {
    return !viewer.extentOf(Ink.ACCENT, whole()).isEmpty();
  }

  private void seesSubtitles(boolean shown) {
    eventually(
        () -> assertThat(viewer.extentOf(Color.MAGENTA, whole()).isEmpty()).isNotEqualTo(shown));
  }

  private void hears(int sampleRate) {
    eventually(
        () ->
            assertThat(
                    player.getCurrentTracks().getGroups().stream()
                        .filter(group -> group.getType() == TrackType.AUDIO && group.isSelected())
                        .map(group -> group.getTrackFormat(0).sampleRate))
                .containsExactly(sampleRate));
  }

  @Test
  void theButtonThePictureAndTheKeysPlayAndPause() {
    openFilm();
    viewer.click(view, "Play");
    eventually(() -> assertThat(view.paintedFrames()).isGreaterThan(2));
    viewer.click(view, "Pause");
    assertThat(player.getPlayWhenReady()).isFalse();

    viewer.click(at(whole(), 0.5, 0.3));
    assertThat(player.getPlayWhenReady()).isTrue();
    viewer.type(VK_SPACE);
    assertThat(player.getPlayWhenReady()).isFalse();
    viewer.type(KeyEvent.VK_K);
    assertThat(player.getPlayWhenReady()).isTrue();
  }

  @Test
  void keysSeekUnlessTheyAreAccelerators() {
    openFilm();
    focus();
    viewer.type(VK_RIGHT);
    viewer.sees(view, 0.4, 0.25, CYAN);
    viewer.type(KeyEvent.VK_1);
    viewer.sees(view, 0.4, 0.25, RED);
    viewer.typeWith(KeyEvent.VK_CONTROL, KeyEvent.VK_5);
    viewer.typeWith(KeyEvent.VK_ALT, KeyEvent.VK_5);
    assertThat(player.getCurrentPosition()).isEqualTo(3_000);
    viewer.typeWith(KeyEvent.VK_SHIFT, KeyEvent.VK_L);
    assertThat(player.getRepeatMode()).isEqualTo(RepeatMode.ONE);
  }

  @Test
  void thePictureFollowsADragOfTheSeekBarEvenOutsideTheView() {
    openFilm();
    viewer.press(on("Position", 0.1));
    viewer.point(on("Position", 0.8));
    viewer.sees(view, 0.4, 0.25, CYAN);
    Point below = on("Position", 0.2);
    viewer.point(new Point(below.x, 600));
    viewer.sees(view, 0.4, 0.25, RED);
    viewer.release();

    assertThat(player.getCurrentPosition()).isCloseTo(6_000, within(100L));
    assertThat(player.getPlayWhenReady()).isFalse();
    eventually(
        () ->
            assertThat(viewer.extentOf(Ink.ACCENT, whole()).getMaxX())
                .isCloseTo(below.x + 6, within(3.0)));
  }

  @Test
  void aPreviewShowsWhatIsUnderThePointerWithoutASeek() {
    openFilm();
    viewer.point(on("Position", 0.8));
    eventually(() -> assertThat(viewer.extentOf(CYAN, whole()).width).isBetween(10, 100));
    assertThat(player.getCurrentPosition()).isZero();
    viewer.point(new Point(2, 2));
    eventually(() -> assertThat(viewer.extentOf(CYAN, whole()).isEmpty()).isTrue());
  }

  @Test
  void theMouseChoosesFromEachMenu() throws IOException {
    openTracks("Notes");
    viewer.click(view, "Subtitles");
    viewer.click(view, "Notes");
    seesSubtitles(true);
    viewer.click(view, "Audio");
    viewer.click(view, "German · Deutsch");
    hears(16_000);
    viewer.click(view, "Speed");
    viewer.click(view, "0.5×");
    assertThat(player.getPlaybackParameters().speed).isEqualTo(0.5f);
    viewer.click(view, "Quality");
    viewer.click(view, "24p");
    eventually(() -> assertThat(player.getVideoSize().height).isEqualTo(24));

    viewer.click(view, "Subtitles");
    assertThat(viewer.find(view, "Notes").checked()).isTrue();
    viewer.click(at(whole(), 0.3, 0.3));
    assertThat(viewer.names(view)).doesNotContain("Notes");
    assertThat(player.getPlayWhenReady()).isFalse();
  }

  @Test
  void theKeyboardChoosesFromEachMenu() throws IOException {
    openTracks("Notes");
    focus();
    choose("Subtitles", "Notes");
    seesSubtitles(true);
    choose("Audio", "German · Deutsch");
    hears(16_000);
    choose("Quality", "24p");
    eventually(() -> assertThat(player.getVideoSize().height).isEqualTo(24));
    choose("Speed", "1.5×");
    assertThat(player.getPlaybackParameters().speed).isEqualTo(1.5f);

    viewer.type(VK_SPACE, VK_UP);
    viewer.seesFocusOn(view, "1.25×");
    assertThat(player.getPlayWhenReady()).isFalse();
    viewer.type(VK_ESCAPE);
    viewer.seesFocusOn(view, "Speed");
    assertThat(viewer.names(view)).doesNotContain("1.25×");
    assertThat(player.getPlaybackParameters().speed).isEqualTo(1.5f);
  }

  private void choose(String menu, String row) {
    tabTo(menu);
    viewer.type(VK_ENTER);
    for (int i = 0; i < 5 && !viewer.find(view, row).focused(); i++) {
      viewer.type(VK_DOWN);
    }
    viewer.seesFocusOn(view, row);
    viewer.type(VK_ENTER);
    viewer.seesFocusOn(view, menu);
  }

  @Test
  void aSmallViewHasOneMenuThatLeadsToTheOthersAndScrolls() throws IOException {
    openTracks("Notes");
    viewer.run(() -> window.resize(360, 200));
    viewer.find(view, "Settings");
    focus();
    tabTo("Settings");
    viewer.type(VK_ENTER, VK_UP);
    viewer.seesFocusOn(view, "Speed: 1×");
    viewer.type(VK_ENTER, VK_DOWN, VK_DOWN, VK_DOWN, VK_DOWN);
    viewer.seesFocusOn(view, "2×");
    viewer.type(VK_ENTER);
    viewer.seesFocusOn(view, "Settings");
    assertThat(player.getPlaybackParameters().speed).isEqualTo(2);
  }

  @Test
  void tabGoesThroughTheControlsInOrderAndRingsEach() {
    openFilm();
    focus();
    for (String name : List.of("Position", "Play", "Mute", "Volume", "Speed")) {
      viewer.type(VK_TAB);
      viewer.seesFocusOn(view, name);
    }
    Rectangle speed = viewer.find(view, "Speed").onScreen();
    eventually(() -> assertThat(viewer.extentOf(Ink.ACCENT, speed)).isEqualTo(speed));
    viewer.typeWith(KeyEvent.VK_SHIFT, VK_TAB);
    viewer.seesFocusOn(view, "Volume");
    viewer.type(VK_LEFT);
    assertThat(player.getVolume()).isEqualTo(0.95f);
    viewer.type(VK_TAB, VK_TAB);
    eventually(() -> assertThat(viewer.get(view::hasFocus)).isTrue());
  }

  @Test
  void theSliderTheWheelAndTheButtonSetTheVolume() {
    openFilm();
    viewer.click(on("Volume", 0.5));
    assertThat(player.getVolume()).isEqualTo(0.5f);
    viewer.wheel(2);
    eventually(() -> assertThat(player.getVolume()).isEqualTo(0.4f));
    viewer.click(view, "Mute");
    assertThat(player.getVolume()).isZero();
    viewer.click(view, "Unmute");
    assertThat(player.getVolume()).isEqualTo(0.4f);
  }

  @Test
  void theControlsFadeWithoutATraceAndThePointerBringsThemBack() {
    openFilm();
    eventually(() -> assertThat(showsSeekBar()).isTrue());
    viewer.click(at(whole(), 0.5, 0.3));
    viewer.sees(view, 0.4, 0.98, BLUE);
    assertThat(showsSeekBar()).isFalse();
    viewer.point(on("Position", 0.5));
    eventually(() -> assertThat(showsSeekBar()).isTrue());
  }

  @Test
  void retryPlaysWhatHadFailed() throws IOException {
    Path late = folder.resolve("late.mp4");
    player.setMediaItem(item(late).build());
    player.prepare();
    Rectangle retry = viewer.find(view, "Retry").onScreen();
    assertThat(viewer.names(view)).contains(Trouble.headline(player.getPlayerError()));
    eventually(() -> assertThat(viewer.extentOf(Color.WHITE, retry)).isEqualTo(retry));

    Files.copy(FILM, late);
    viewer.click(view, "Retry");
    viewer.sees(view, 0.4, 0.25, RED);
    assertThat(viewer.names(view)).doesNotContain("Retry");
    assertThat(player.getPlayWhenReady()).isTrue();
  }

  @Test
  void aPausedPictureIsFittedFilledAndZoomedWithinTheView() throws IOException {
    BufferedImage picture = new BufferedImage(160, 90, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 160 * 90; i++) {
      picture.setRGB(i % 160, i / 160, (i % 160 < 32 ? RED : GREEN).getRGB());
    }
    Path file = folder.resolve("red-at-the-left.png");
    ImageIO.write(picture, "png", file.toFile());
    open(player, item(file).setImageDurationMs(1_000));
    viewer.run(
        () -> {
          view.setUseController(false);
          window.resize(300, 500);
        });
    viewer.sees(view, 0.05, 0.1, Color.BLACK);
    viewer.sees(view, 0.05, 0.5, RED);
    viewer.run(() -> view.setResizeMode(ResizeMode.FILL));
    viewer.sees(view, 0.05, 0, RED);
    viewer.sees(view, 0.999, 0.999, GREEN);
    viewer.run(() -> view.setResizeMode(ResizeMode.ZOOM));
    viewer.sees(view, 0, 0, GREEN);
    viewer.sees(view, 0.999, 0.999, GREEN);
    viewer.sees(view, -0.01, 0.25, Color.YELLOW);
    viewer.sees(view, 1, 0.25, Color.YELLOW);
  }

  @Test
  void withoutControlsThereIsOnlyThePicture() {
    openFilm();
    viewer.run(() -> view.setUseController(false));
    viewer.sees(view, 0.4, 0.98, BLUE);
    viewer.click(at(whole(), 0.5, 0.3));
    assertThat(player.getPlayWhenReady()).isFalse();
    viewer.type(VK_SPACE, KeyEvent.VK_5);
    assertThat(player.getPlayWhenReady()).isFalse();
    assertThat(player.getCurrentPosition()).isZero();
    assertThat(viewer.names(view)).isEmpty();
  }

  @Test
  void whatLiesOverTheViewStaysOnTopOfNewFrames() {
    openFilm();
    viewer.run(window::addBadge);
    player.seekTo(12_000);
    viewer.sees(view, 0.4, 0.25, CYAN);
    viewer.sees(view, 0.12, 0.25, Color.MAGENTA);
  }

  @Test
  void twoViewsKeepToTheirOwnPlayers() {
    openFilm();
    Player second = newPlayer();
    View other = viewer.get(window::addView);
    viewer.run(() -> other.setPlayer(second));
    open(second, item(FILM));
    viewer.sees(other, 0.25, 0.4, RED);

    viewer.click(at(viewer.get(other::onScreen), 0.6, 0.97));
    viewer.type(KeyEvent.VK_5);
    viewer.sees(other, 0.25, 0.4, CYAN);
    viewer.sees(view, 0.25, 0.4, RED);
    assertThat(player.getCurrentPosition()).isZero();
  }

  @Test
  void aClosedWindowLetsGoOfThePlayerUntilItIsShownAgain() {
    openFilm();
    viewer.run(window::close);
    assertThat(player.getSurfaceSize()).isEqualTo(Size.UNKNOWN);
    player.seekTo(12_000);
    viewer.run(window::show);
    viewer.sees(view, 0.4, 0.25, CYAN);
    assertThat(player.getSurfaceSize()).isEqualTo(new Size(720, 360));
  }

  @Test
  void theButtonAndEscapeAskForFullScreenAndBack() {
    List<Boolean> asked = new CopyOnWriteArrayList<>();
    openFilm();
    viewer.run(() -> view.setFullScreenHandler(asked::add));
    viewer.click(view, "Full screen");
    assertThat(viewer.get(view::isFullScreen)).isTrue();
    viewer.find(view, "Leave full screen");
    viewer.type(VK_ESCAPE);
    assertThat(asked).containsExactly(true, false);
  }

  @Test
  void assistiveTechnologyReadsAndWorksTheControls() {
    openFilm();
    assertThat(viewer.get(view::controls))
        .extracting(Control::name, Control::role)
        .containsExactly(
            tuple("Position", "slider"),
            tuple("Play", "push button"),
            tuple("Mute", "push button"),
            tuple("Volume", "slider"),
            tuple("0:00 / 0:30", "label"),
            tuple("Speed", "push button"));
    Control position = viewer.find(view, "Position");
    viewer.run(() -> position.slide().accept(0.5));
    viewer.sees(view, 0.4, 0.25, CYAN);
    assertThat(viewer.find(view, "Position").value()).isEqualTo(0.5);
    viewer.run(viewer.find(view, "Speed").press());
    assertThat(viewer.find(view, "Normal").role()).isEqualTo("menu item");
  }

  @Test
  void markupInATrackNameIsSpelledOut() throws IOException {
    openTracks(MARKUP);
    viewer.click(view, "Subtitles");
    Rectangle row = viewer.find(view, MARKUP).onScreen();
    eventually(
        () ->
            assertThat(viewer.extentOf(Color.WHITE, row).width)
                .isCloseTo(Type.BODY.width(MARKUP), withinPercentage(20)));
  }

  @Test
  void soundHasItsCoverArtAndItsTitleSpelledOut() throws IOException {
    BufferedImage art = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    art.setRGB(0, 0, GREEN.getRGB());
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(art, "png", png);
    open(
        player,
        item(Fixtures.path("command/tone.flac"))
            .setMediaMetadata(
                new MediaMetadata.Builder()
                    .setTitle(MARKUP)
                    .setArtworkData(png.toByteArray())
                    .build()));

    viewer.sees(view, 0.5, 0.3, GREEN);
    Rectangle aboveControls = whole();
    aboveControls.height -= 62;
    assertThat(viewer.extentOf(Color.WHITE, aboveControls).width)
        .isCloseTo(Type.HEADLINE.width(MARKUP), withinPercentage(20));
  }
}
