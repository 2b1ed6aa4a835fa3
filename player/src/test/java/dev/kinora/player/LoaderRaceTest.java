package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ItemTimeline;
import dev.kinora.TrackGroup;
import dev.kinora.engine.internal.source.ForwardingMediaPeriod;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a loader on a real thread can do between two questions of the playback thread. */
class LoaderRaceTest {
  @Test
  void samplesThatAllComeJustAfterTheQueueWasFoundEmptyArePlayed() {
    MediaSource.Factory late =
        (item, context) -> {
          MediaSource source = FakeMedia.SOURCES.create(item, context);
          return new MediaSource() {
            @Override
            public ItemTimeline timeline() throws IOException {
              return source.timeline();
            }

            @Override
            public MediaPeriod createPeriod(Object periodId) {
              return new Overtaking(source.createPeriod(periodId));
            }

            @Override
            public void release() {
              source.release();
            }
          };
        };
    try (Rig rig = Rig.fake(builder -> builder.setMediaSourceFactory(late))) {
      rig.play(FakeMedia.lasting(4_000).item("a"));
      rig.runToEnd();

      assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 4_000));
      assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 4_000));
    }
  }

  /** Once all is loaded, each stream gives one answer that is from just before. */
  private static final class Overtaking extends ForwardingMediaPeriod {
    Overtaking(MediaPeriod period) {
      super(period);
    }

    @Override
    public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
      SampleStream samples = super.select(group, trackIndices, positionUs);
      return new SampleStream() {
        private boolean overtaken;

        @Override
        public ReadResult read(Sample target) {
          boolean isStale = !overtaken && endPositionUs() != Times.UNSET;
          overtaken |= isStale;
          return isStale ? ReadResult.NOTHING : samples.read(target);
        }

        @Override
        public int skipToKeyframe(long timeUs) {
          return samples.skipToKeyframe(timeUs);
        }

        @Override
        public void moveToKeyframe(long timeUs) {
          samples.moveToKeyframe(timeUs);
        }

        @Override
        public void release() {
          samples.release();
        }
      };
    }
  }
}
