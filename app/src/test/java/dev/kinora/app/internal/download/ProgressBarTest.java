package dev.kinora.app.internal.download;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.offline.DownloadProgress;
import dev.kinora.time.Times;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void itShowsTheShareTheRateAndTheTimeLeft() {
    assertThat(ProgressBar.text(new DownloadProgress(1_500_000_000, 0.25, 2_400_000, 95_000), true))
        .isEqualTo("[######------------------] 25%  1.5 GB  2.4 MB/s  1:35 left");
  }

  @Test
  void itLeavesOutWhatIsNotKnown() {
    assertThat(ProgressBar.text(new DownloadProgress(12_300, Double.NaN, 0, Times.UNSET), true))
        .isEqualTo("12.3 kB");
  }
}
