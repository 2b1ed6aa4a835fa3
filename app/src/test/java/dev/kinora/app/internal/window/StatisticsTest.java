package dev.kinora.app.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.analytics.LoadEventInfo;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.DataSpec;
import java.net.URI;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final AnalyticsListener.EventTime TIME = new AnalyticsListener.EventTime(0, 0, 0);

  private final Statistics statistics = new Statistics();

  private Statistics.Sample sample(long nowMs, long bufferedUs, long bytes) {
    statistics.sample(
        nowMs,
        bufferedUs,
        new PlaybackCounters(0, bytes, DecoderCounters.ZERO, DecoderCounters.ZERO, 0, 0));
    return statistics.samples().get(statistics.samples().size() - 1);
  }

  @Test
  void aFileThatStatesNoBitrateHasItMeasured() {
    sample(0, 0, 0);
    assertThat(sample(500, 4_000_000, 250_000)).isEqualTo(new Statistics.Sample(4, 4e6, 5e5));
    assertThat(sample(1000, 4_000_000, 250_000))
        .as("while nothing loads")
        .isEqualTo(new Statistics.Sample(4, 4e6, 5e5));
  }

  @Test
  void aStreamHasItsStatedBitrateAndTheSpeedOfItsLoads() {
    URI uri = URI.create("https://example.com/1.m4s");
    statistics.onInputFormatChanged(
        TIME,
        new Format.Builder(TrackType.VIDEO, "video/avc")
            .setBitrate(900_000)
            .setWidth(640)
            .setHeight(360)
            .setFrameRate(29.97f)
            .build(),
        null);
    statistics.onLoadCompleted(TIME, new LoadEventInfo(1, DataSpec.of(uri), uri, 100, 250_000));
    assertThat(sample(500, 2_000_000, 250_000)).isEqualTo(new Statistics.Sample(2, 2e7, 9e5));
    assertThat(statistics.describe(TrackType.VIDEO)).isEqualTo("avc, 640×360, 29.97 fps");
  }

  @Test
  void onlyTheLastMinuteIsKept() {
    IntStream.range(0, 300).forEach(i -> sample(i * 500L, i * 1_000_000L, 0));
    assertThat(statistics.samples())
        .hasSize(120)
        .first()
        .extracting(Statistics.Sample::bufferSeconds)
        .isEqualTo(180.0);
  }

  @Test
  void aBufferThatFillsRightAfterASeekIsShown() {
    sample(0, 0, 0);
    sample(500, 0, 250_000);

    assertThat(sample(550, 40_000_000, 900_000)).isEqualTo(new Statistics.Sample(40, 4e6, 0));
    assertThat(statistics.samples()).hasSize(2);
  }
}
