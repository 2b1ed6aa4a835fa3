package dev.kinora.app.internal;

import dev.kinora.KinoraPlayer;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FakeVideoRenderer;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.time.VirtualClock;

/** Makes real players of made-up media. */
public final class FakePlayers {
  private FakePlayers() {}

  public static KinoraPlayer on(VirtualClock clock) {
    return Kinora.builder()
        .setClock(clock)
        .setMediaSourceFactory(FakeMedia.SOURCES)
        .setRenderer(new FakeVideoRenderer())
        .setRenderer(new FakeAudioRenderer(new RecordingAudioSink(clock)))
        .build();
  }
}
