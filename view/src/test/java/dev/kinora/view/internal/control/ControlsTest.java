package dev.kinora.view.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.AdsLoader;
import dev.kinora.Chapter;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackState;
import dev.kinora.RepeatMode;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FakeVideoRenderer;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.RecordingListener;
import dev.kinora.testkit.RecordingVideoOutput;
import dev.kinora.time.VirtualClock;
import java.awt.Point;
import java.awt.Rectangle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Drives the controls of a real player, with the time of its virtual clock. */
class ControlsTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final FakeVideoRenderer video = new FakeVideoRenderer();
  private final KinoraPlayer player =
      Kinora.builder()
          .setClock(clock)
          .setMediaSourceFactory(FakeMedia.SOURCES)
          .setRenderer(video)
          .setRenderer(new FakeAudioRenderer(new RecordingAudioSink(clock)))
          .build();
  private final RecordingListener events = new RecordingListener(player);
  private final FullScreen fullScreen = new FullScreen();
  private final Controls controls =
      new Controls(player, fullScreen, () -> clock.nowUs() / 1000, task -> {}, () -> {});
  private Size size = new Size(828, 400);
  private long dueMs;

  @AfterEach
  void release() {
    player.release();
  }

  private void open(MediaItem... items) {
    player.setVideoOutput(new RecordingVideoOutput(clock));
    player.setMediaItems(List.of(items));
    player.prepare();
    pass(0);
  }

  private void open() {
    open(FakeMedia.lasting(100_000).item("film"));
  }

  /** Lets time pass, and updates the controls as often as they ask for. */
  private void pass(long ms) {
    long endMs = clock.nowUs() / 1000 + ms;
    clock.advance(Duration.ZERO);
    for (dueMs = controls.update(size, 1);
        clock.nowUs() / 1000 < endMs;
        dueMs = controls.update(size, 1)) {
      clock.advance(Duration.ofMillis(Math.min(endMs, dueMs) - clock.nowUs() / 1000));
    }
    controls.takeWantedFocus();
  }

  private Widget named(String name) {
    return controls.widgets().stream()
        .filter(widget -> widget.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private List<String> names() {
    return controls.widgets().stream().map(Widget::name).toList();
  }

  private Point on(String name, double fraction) {
    Rectangle box = named(name).bounds();
    return new Point((int) (box.x + fraction * box.width), (int) box.getCenterY());
  }

  private void click(Point place, int count) {
    controls.pointerPressed(place);
    controls.pointerReleased(place, count);
    pass(0);
  }

  private void click(String name) {
    click(on(name, 0.5), 1);
  }

  private void type(String... keys) {
    for (String key : keys) {
      assertThat(controls.navigate(key) || controls.shortcut(key)).as(key).isTrue();
      pass(0);
    }
  }

  @Test
  void theyFadeDuringPlaybackAndComeBackWithThePointer() {
    open();
    player.play();
    pass(0);
    pass(400);
    assertThat(controls.isBlank()).isTrue();

    controls.pointerMoved(new Point(60, 60));
    pass(2_400);
    assertThat(controls.isBlank()).isFalse();
    pass(600);
    assertThat(controls.isBlank()).isTrue();
    assertThat(dueMs).isEqualTo(Controls.NEVER);

    controls.pointerMoved(new Point(50, 50));
    pass(50);
    assertThat(controls.isBlank()).isFalse();
    controls.pointerLeft();
    pass(400);
    assertThat(controls.isBlank()).isTrue();
  }

  @Test
  void theyStayWhilePausedAndThenNeedNoUpdates() {
    open();
    pass(10_000);
    assertThat(controls.isBlank()).isFalse();
    assertThat(dueMs).isEqualTo(Controls.NEVER);
  }

  @Test
  void theyStayUnderThePointerAndWhileAMenuIsOpen() {
    open();
    click("Play");
    pass(10_000);
    assertThat(controls.isBlank()).isFalse();
    click("Speed");
    controls.pointerLeft();
    pass(10_000);
    assertThat(names()).contains("Normal");
    assertThat(controls.isBlank()).isFalse();
  }

  @Test
  void aStallShowsTheSpinnerOnlyIfItLasts() {
    open(FakeMedia.lasting(100_000).stallAt(6_000, 20_000).item("film"));
    player.play();
    clock.runUntil(
        () -> player.getPlaybackState() == PlaybackState.BUFFERING, Duration.ofMinutes(1));
    controls.update(size, 1);
    pass(320);
    assertThat(controls.isBlank()).isTrue();
    pass(100);
    assertThat(controls.isBlank()).isFalse();
  }

  @Test
  void aDragMergesItsSeeksAndEndsWhereThePointerDoes() {
    open();
    player.play();
    video.setDecodingTimeUs(timeUs -> 10_000);
    controls.pointerPressed(on("Position", 0.1));
    for (int percent = 11; percent <= 75; percent++) {
      controls.pointerMoved(on("Position", percent / 100.0));
      pass(10);
      assertThat(player.getPlayWhenReady()).isFalse();
    }
    controls.pointerReleased(on("Position", 0.75), 1);

    assertThat(player.getCurrentPosition()).isEqualTo(75_000);
    assertThat(player.getPlayWhenReady()).isTrue();
    pass(0);
    int seeks = events.calls("onPositionDiscontinuity").size();
    assertThat(seeks).isBetween(3, 20);
    // All but the last have shown their frame, as has the start.
    assertThat(events.calls("onRenderedFirstFrame").size()).isGreaterThanOrEqualTo(seeks - 1);
  }

  @Test
  void aClickOnThePictureTogglesAndADoubleClickGoesToFullScreen() {
    List<Boolean> asked = new ArrayList<>();
    fullScreen.setHandler(asked::add);
    open();
    click(new Point(300, 100), 1);
    assertThat(player.isPlaying()).isTrue();
    click(new Point(300, 100), 2);
    assertThat(player.isPlaying()).isFalse();
    assertThat(names()).contains("Leave full screen");
    type("Escape");
    assertThat(asked).containsExactly(true, false);
    assertThat(controls.navigate("Escape")).isFalse();
  }

  @Test
  void aClickThatClosesAMenuDoesNothingElse() {
    open();
    click("Speed");
    click(new Point(100, 100), 1);
    assertThat(names()).doesNotContain("Normal");
    assertThat(player.getPlayWhenReady()).isFalse();
  }

  @Test
  void aMenuWorksByKeyboardAndGivesTheFocusBack() {
    open();
    controls.setFocus("Speed");
    type("Enter", "Down", "Down", "Enter");
    assertThat(player.getPlaybackParameters().speed).isEqualTo(1.5f);
    assertThat(names()).doesNotContain("Normal");
    type("Space");
    assertThat(named("1.5×").selected()).isTrue();
    type("Escape");
    assertThat(names()).doesNotContain("Normal");
  }

  @Test
  void aLongMenuScrollsInASmallView() {
    size = new Size(320, 200);
    open();
    click("Speed");
    assertThat(names()).contains("Normal").doesNotContain("4×");
    controls.wheel(100);
    pass(0);
    click("4×");
    assertThat(player.getPlaybackParameters().speed).isEqualTo(4);
  }

  @Test
  void mutingRemembersTheVolume() {
    open();
    click(on("Volume", 0.25), 1);
    click("Mute");
    assertThat(player.getVolume()).isZero();
    click("Unmute");
    assertThat(player.getVolume()).isEqualTo(0.25f);
  }

  @Test
  void anErrorIsNamedAndRetried() {
    open(FakeMedia.lasting(100_000).without(TrackType.AUDIO).item("film"));
    video.failAtUs(2_000_000);
    player.play();
    pass(5_000);
    assertThat(names()).contains("This could not be decoded");

    video.failAtUs(Long.MAX_VALUE);
    click("Retry");
    assertThat(player.isPlaying()).isTrue();
    assertThat(names()).doesNotContain("Retry");
  }

  @Test
  void nextAndPreviousLeaveAnItemThatHasFailed() {
    MediaItem good = FakeMedia.lasting(100_000).item("good");
    open(good, FakeMedia.lasting(100_000).failAt(0).item("broken"), good);
    player.play();
    for (Runnable leave :
        List.<Runnable>of(
            () -> click("Next"), () -> click("Previous"), () -> type("N"), () -> type("P"))) {
      player.seekToDefaultPosition(1);
      pass(60_000);
      assertThat(names()).contains("Retry");
      leave.run();
      assertThat(player.getCurrentMediaItemIndex()).isNotEqualTo(1);
      assertThat(player.isPlaying()).isTrue();
      assertThat(names()).doesNotContain("Retry");
    }
  }

  @Test
  void anAdCountsDownToItsSkipButton() {
    Ad spot = Ad.of(FakeMedia.lasting(20_000).item("spot")).skippableAfter(5_000);
    open(
        FakeMedia.lasting(100_000)
            .item("film")
            .buildUpon()
            .setAdsLoader(
                AdsLoader.of(List.of(AdBreak.preRoll(spot), AdBreak.midRoll(40_000, spot))))
            .build());
    player.play();
    pass(3_500);
    assertThat(named("Skip in 2").enabled()).isFalse();
    assertThat(named("Position").enabled()).isFalse();
    pass(2_000);
    click("Skip ad");
    assertThat(player.isPlayingAd()).isFalse();
    assertThat(Course.of(player.getState()).adBreaksMs()).containsExactly(40_000L);
  }

  @Test
  void keysSeekAndChangeWhatTheyName() {
    List<Chapter> chapters =
        List.of(new Chapter("One", 0, 70_000), new Chapter("Two\u001b[2J", 70_000, 100_000));
    open(
        FakeMedia.lasting(100_000)
            .item("film")
            .buildUpon()
            .setMediaMetadata(new MediaMetadata.Builder().setChapters(chapters).build())
            .build(),
        FakeMedia.lasting(1_000).item("next"));
    type("5", "l", "Left", "j");
    assertThat(player.getCurrentPosition()).isEqualTo(45_000);
    type("PageUp");
    assertThat(names()).contains("1:10 / 1:40", "Two?[2J");
    type("PageDown", ".", "Down", "Down", ">", ">", "<", "x", "L");
    assertThat(player.getCurrentPosition()).isEqualTo(40);
    assertThat(player.getVolume()).isEqualTo(0.9f);
    assertThat(player.getPlaybackParameters().speed).isEqualTo(1.25f);
    assertThat(player.getSubtitleDelayMs()).isEqualTo(100);
    assertThat(player.getRepeatMode()).isEqualTo(RepeatMode.ONE);
    type("N");
    assertThat(player.getCurrentMediaItemIndex()).isEqualTo(1);
    assertThat(controls.shortcut("y")).isFalse();
  }

  @Test
  void noKeyHasTwoMeanings() {
    assertThat(Arrays.stream(Shortcut.values()).flatMap(shortcut -> shortcut.keys().stream()))
        .doesNotHaveDuplicates();
  }

  @Test
  void noTwoWidgetsOverlapAtAnyWidth() {
    fullScreen.setHandler(on -> {});
    open(FakeMedia.lasting(4_000_000).item("film"), FakeMedia.lasting(1_000).item("next"));
    for (int width = 140; width < 900; width += 7) {
      size = new Size(width, 120);
      pass(0);
      for (Widget widget : controls.widgets()) {
        assertThat(new Rectangle(width, 120).contains(widget.bounds()))
            .as("%s at %s", widget.id(), width)
            .isTrue();
        assertThat(controls.widgets())
            .filteredOn(other -> other.bounds().intersects(widget.bounds()))
            .hasSize(1);
      }
    }
  }
}
