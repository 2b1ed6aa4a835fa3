package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.Player;
import dev.kinora.metadata.IcyInfo;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.TextInformationFrame;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TimedMetadataTest {
  @AutoClose final Rig rig = Rig.real();

  private List<Long> eventPositionsMs() {
    return rig.events.values("onEvents", Player.Events.class).stream()
        .filter(events -> events.contains(Player.Event.METADATA))
        .map(events -> events.getState().getCurrentPosition())
        .toList();
  }

  @Test
  void id3InATransportStreamArrivesAtItsTimeAndUpdatesTheTitle() {
    rig.play(Rig.fixture("playback/id3.ts"));
    rig.advance(1_500);
    assertThat(rig.player.getMediaMetadata().title).isEqualTo("One");
    rig.runToEnd();

    assertThat(rig.events.values("onMetadata", Metadata.class))
        .containsExactly(
            new Metadata(
                1_000_000, List.of(new TextInformationFrame("TIT2", null, List.of("One")))),
            new Metadata(
                2_000_000, List.of(new TextInformationFrame("TIT2", null, List.of("Two")))));
    assertThat(eventPositionsMs()).containsExactly(1_000L, 2_000L);
  }

  @Test
  void aSeekPassesOverEarlierMetadataAndTheItemsOwnTitleWins() {
    rig.prepare(
        Rig.fixture("playback/id3.ts")
            .buildUpon()
            .setMediaMetadata(new MediaMetadata.Builder().setTitle("Mine").build())
            .build());
    rig.player.seekTo(1_500);
    rig.player.play();
    rig.runToEnd();
    assertThat(eventPositionsMs()).containsExactly(2_000L);
    assertThat(rig.player.getMediaMetadata().title).isEqualTo("Mine");
  }

  @Test
  void radioTitlesArriveWithTheSoundThatTheyStoodIn() {
    // 2000 bytes are one second of this stream.
    byte[] sound = Fixtures.bytes("playback/radio.mp3");
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (int second = 1; second * 2_000 <= sound.length; second++) {
      body.write(sound, (second - 1) * 2_000, 2_000);
      byte[] title =
          second % 3 == 0
              ? Arrays.copyOf(
                  ("StreamTitle='Song " + second + "';").getBytes(StandardCharsets.UTF_8), 32)
              : new byte[0];
      body.write(title.length / 16);
      body.writeBytes(title);
    }
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/radio", body.toByteArray());
      origin.inject("/radio", Fault.ignoreRanges());
      origin.inject(
          "/radio",
          Fault.rewrite(
              response ->
                  response.withHeader("icy-metaint", "2000").withHeader("icy-name", "Test FM")));
      rig.play(MediaItem.fromUri(uri));
      rig.runToEnd();
    }
    assertThat(rig.events.values("onMetadata", Metadata.class))
        .extracting(metadata -> metadata.get(0))
        .containsExactly(new IcyInfo("Song 3", null), new IcyInfo("Song 6", null));
    assertThat(eventPositionsMs().get(0)).isCloseTo(3_000, within(50L));
    assertThat(eventPositionsMs().get(1)).isCloseTo(6_000, within(50L));
    assertThat(rig.player.getMediaMetadata().station).isEqualTo("Test FM");
    assertThat(rig.player.getMediaMetadata().title).isEqualTo("Song 6");
  }
}
