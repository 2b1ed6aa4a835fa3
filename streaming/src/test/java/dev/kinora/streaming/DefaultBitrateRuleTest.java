package dev.kinora.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.TrackType;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.streaming.BitrateRule.Download;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class DefaultBitrateRuleTest {
  private static final long SECOND_US = 1_000_000;
  private static final long SEGMENT_US = 4 * SECOND_US;
  private static final long FAST = 100_000_000;
  private static final int NONE = Format.NO_VALUE;

  private final BitrateRule rule = new DefaultBitrateRule();
  private final Scene scene = new Scene();

  @Test
  void startsWellWithinTheThroughput() {
    scene.bufferedUs = 0;
    assertThat(choose(2_500_000)).isEqualTo(1);
  }

  @Test
  void takesTheLowestWhenNoneIsAffordable() {
    assertThat(choose(0)).isZero();
  }

  @Test
  void aFullBufferBuysAHigherRendition() {
    scene.bufferedUs = 5 * SECOND_US;
    assertThat(choose(2_000_000)).isEqualTo(1);
    scene.bufferedUs = 48 * SECOND_US;
    assertThat(choose(2_000_000)).isEqualTo(2);
  }

  @Test
  void theBufferIsSpentNearTheEnd() {
    assertThat(choose(2_000_000)).isEqualTo(1);
    scene.remainingUs = 2 * SEGMENT_US;
    assertThat(choose(2_000_000)).isGreaterThan(1);
  }

  @Test
  void aWaveringEstimateCausesNoSwitches() {
    long threshold = 500_000;
    while (choose(threshold) < 2) {
      threshold += 10_000;
    }
    for (int i = 0; i < 10; i++) {
      assertThat(choose(threshold * (i % 2 == 0 ? 90 : 110) / 100)).isEqualTo(2);
    }
    assertThat(choose(threshold / 2)).isEqualTo(1);
  }

  @Test
  void fastPlaybackAndSlowAnswersNeedMoreThroughput() {
    assertThat(choose(6_500_000)).isEqualTo(3);
    scene.speed = 2;
    assertThat(choose(6_500_000)).isLessThan(3);
    scene.speed = 1;
    scene.latencyUs = SEGMENT_US;
    assertThat(choose(6_500_000)).isLessThan(3);
  }

  @Test
  void theSmallestPictureThatFillsTheViewIsTheCap() {
    assertThat(chooseFor(new Size(100, 100))).isZero();
    assertThat(chooseFor(new Size(640, 360))).isEqualTo(1);
    assertThat(chooseFor(new Size(642, 362))).isEqualTo(2);
    assertThat(chooseFor(new Size(3840, 2160))).isEqualTo(3);
    assertThat(chooseFor(new Size(640, 2000))).isEqualTo(1);
    assertThat(chooseFor(new Size(0, 0))).isEqualTo(3);
  }

  @Test
  void theCapCountsRotation() {
    scene.candidates =
        scene.candidates.stream().map(f -> f.buildUpon().setRotationDegrees(90).build()).toList();
    assertThat(chooseFor(new Size(360, 640))).isEqualTo(1);
    assertThat(chooseFor(new Size(640, 2000))).isEqualTo(2);
  }

  @Test
  void aMissingBitrateIsGuessedFromTheSize() {
    scene.candidates = List.of(video(NONE, 1920, 1080), video(NONE, 320, 180));
    assertThat(choose(1_000_000)).isEqualTo(1);
    assertThat(choose(FAST)).isZero();
  }

  @Test
  void aRenditionOfUnknownCostIsALastResort() {
    scene.candidates = List.of(video(NONE, NONE, NONE), video(500_000, NONE, NONE));
    assertThat(chooseFor(new Size(100, 100))).isEqualTo(1);
    scene.candidates = List.of(video(NONE, NONE, NONE), video(NONE, NONE, NONE));
    assertThat(choose(0)).isEqualTo(choose(FAST));
  }

  @Test
  void abandonsADownloadThatCollapsesAndDoesNotGoStraightBack() {
    scene.bufferedUs = 6 * SECOND_US;
    assertThat(choose(10_000_000)).isEqualTo(3);
    // Half a second at 8 Mbit/s, and then 400 kbit/s.
    assertThat(download(us -> Math.min(us, 500_000 + (us - 500_000) / 20))).isZero();
    assertThat(scene.bufferedUs).isGreaterThan(3 * SECOND_US);
    assertThat(choose(10_000_000)).isZero();
    scene.nowUs += 20 * SECOND_US;
    scene.bufferedUs = 10 * SECOND_US;
    assertThat(choose(10_000_000)).isEqualTo(3);
  }

  @Test
  void finishesASlowDownloadThatTheBufferCovers() {
    scene.bufferedUs = 40 * SECOND_US;
    choose(FAST);
    assertThat(download(us -> us / 8)).isEqualTo(3);
  }

  @Test
  void finishesADownloadWhoseRestIsLessThanAnotherSegment() {
    scene.bufferedUs = SECOND_US;
    choose(FAST);
    assertThat(download(us -> 1_950_000 + us / 200)).isEqualTo(3);
  }

  @Test
  void theUsualWaitForAnAnswerIsNotACollapse() {
    scene.bufferedUs = 0;
    scene.latencyUs = SECOND_US;
    choose(FAST);
    assertThat(download(us -> Math.max(0, us - SECOND_US) * 10)).isEqualTo(3);
  }

  @Test
  void droppedFramesCostOneStepWhileTheBufferedOnesPlayOut() {
    for (int i = 0; i < 10; i++) {
      assertThat(playSegment(5)).isEqualTo(3);
    }
    for (int i = 0; i < scene.bufferedUs / SEGMENT_US; i++) {
      assertThat(playSegment(40)).isEqualTo(2);
    }
    for (int i = 0; i < 10; i++) {
      assertThat(playSegment(0)).isEqualTo(2);
    }
    scene.nowUs += 60 * SECOND_US;
    assertThat(playSegment(0)).isEqualTo(3);
  }

  @Test
  void framesThatGoOnDroppingLeadToTheLowestRendition() {
    for (int i = 0; i < 20; i++) {
      playSegment(40);
    }
    assertThat(scene.current).isZero();
  }

  @Test
  void droppedFramesLeaveAudioAlone() {
    Format.Builder audio = new Format.Builder(TrackType.AUDIO, "audio/opus");
    scene.candidates = List.of(audio.setBitrate(32_000).build(), audio.setBitrate(96_000).build());
    for (int i = 0; i < 5; i++) {
      assertThat(playSegment(40)).isEqualTo(1);
    }
  }

  private int choose(long bandwidth) {
    scene.bandwidth = bandwidth;
    scene.current = rule.choose(scene);
    return scene.current;
  }

  private int chooseFor(Size view) {
    scene.view = view;
    return choose(FAST);
  }

  /** Plays a hundred frames, and chooses on a fast link. */
  private int playSegment(int dropped) {
    scene.frames.dropped(dropped);
    for (int i = dropped; i < 100; i++) {
      scene.frames.rendered();
    }
    scene.nowUs += SEGMENT_US;
    return choose(FAST);
  }

  /** Loads a top segment until it is whole or abandoned, and returns the rule's last word. */
  private int download(LongUnaryOperator bytesAfterUs) {
    long size = 2_000_000;
    long stepUs = SECOND_US / 10;
    for (long us = stepUs; bytesAfterUs.applyAsLong(us) < size; us += stepUs) {
      scene.nowUs += stepUs;
      scene.bufferedUs = Math.max(0, scene.bufferedUs - stepUs);
      int verdict = rule.reconsider(scene, new Download(us, bytesAfterUs.applyAsLong(us), size));
      if (verdict != scene.current) {
        scene.current = verdict;
        break;
      }
    }
    return scene.current;
  }

  private static Format video(int bitrate, int width, int height) {
    return new Format.Builder(TrackType.VIDEO, "video/avc")
        .setBitrate(bitrate)
        .setWidth(width)
        .setHeight(height)
        .build();
  }

  private static final class Scene implements BitrateRule.Situation {
    final DecoderCounters.Tally frames = new DecoderCounters.Tally();
    List<Format> candidates =
        List.of(
            video(250_000, 320, 180),
            video(1_000_000, 640, 360),
            video(2_000_000, 1280, 720),
            video(4_000_000, 1920, 1080));
    int current = Player.INDEX_UNSET;
    long bufferedUs = 20 * SECOND_US;
    long remainingUs = Player.TIME_UNSET;
    float speed = 1;
    long bandwidth;
    long latencyUs;
    Size view = Size.UNKNOWN;
    long nowUs;

    @Override
    public List<Format> candidates() {
      return candidates;
    }

    @Override
    public int current() {
      return current;
    }

    @Override
    public long bufferedUs() {
      return bufferedUs;
    }

    @Override
    public long segmentDurationUs() {
      return SEGMENT_US;
    }

    @Override
    public long remainingUs() {
      return remainingUs;
    }

    @Override
    public float speed() {
      return speed;
    }

    @Override
    public long bandwidth() {
      return bandwidth;
    }

    @Override
    public long latencyUs() {
      return latencyUs;
    }

    @Override
    public Size viewSize() {
      return view;
    }

    @Override
    public DecoderCounters videoCounters() {
      return frames.snapshot();
    }

    @Override
    public long nowUs() {
      return nowUs;
    }
  }
}
