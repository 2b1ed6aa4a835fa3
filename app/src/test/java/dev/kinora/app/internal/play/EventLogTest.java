package dev.kinora.app.internal.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.AudioAttributes;
import dev.kinora.DeviceInfo;
import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackParameters;
import dev.kinora.Player;
import dev.kinora.Timeline;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.VideoSize;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.LoadEventInfo;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.app.Json;
import dev.kinora.app.internal.cli.Inspection;
import dev.kinora.data.DataSpec;
import dev.kinora.metadata.Metadata;
import dev.kinora.text.CueGroup;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventLogTest {
  private final List<String> lines = new ArrayList<>();
  private final EventLog log = new EventLog(lines::add);

  /** Fails for a listener method that has been added to the interfaces and not to the log. */
  @Test
  void everyListenerMethodWritesALineNamedAfterIt() throws Exception {
    Map<Class<?>, Object> samples = samples();
    for (Method method : AnalyticsListener.class.getMethods()) {
      if (method.getName().equals("onEvents")) {
        continue;
      }
      assertThat(
              EventLog.class
                  .getMethod(method.getName(), method.getParameterTypes())
                  .getDeclaringClass())
          .as(method.getName())
          .isEqualTo(EventLog.class);
      lines.clear();
      method.invoke(
          log,
          Stream.of(method.getParameterTypes())
              .map(type -> type.isEnum() ? type.getEnumConstants()[0] : samples.get(type))
              .toArray());
      log.onEvents(null, (Player.Events) samples.get(Player.Events.class));

      assertThat(lines).as(method.getName()).hasSize(1);
      Json line = Json.parse(lines.get(0));
      assertThat(line.at("/event"))
          .isEqualTo(
              Character.toLowerCase(method.getName().charAt(2)) + method.getName().substring(3));
      assertThat(line.at("/positionMs")).isEqualTo(1234);
    }
  }

  /** Returns a value of each type of parameter. Some of them only a player can make. */
  private static Map<Class<?>, Object> samples() {
    MediaItem item = MediaItem.fromUri("film.mp4");
    URI uri = item.localConfiguration.uri;
    Map<Class<?>, Object> samples =
        new HashMap<>(
            Map.of(
                boolean.class,
                true,
                int.class,
                1,
                long.class,
                1L,
                float.class,
                1f,
                Set.class,
                Set.of(),
                IOException.class,
                new IOException("lost")));
    Stream.of(
            "name",
            item,
            Timeline.EMPTY,
            Tracks.EMPTY,
            AudioAttributes.DEFAULT,
            DeviceInfo.UNKNOWN,
            CueGroup.EMPTY,
            new Metadata(0, List.of()),
            MediaMetadata.EMPTY,
            VideoSize.UNKNOWN,
            PlaybackParameters.DEFAULT,
            TrackSelectionParameters.DEFAULT,
            PlaybackCounters.ZERO,
            new PlaybackException(ErrorCode.IO, "lost"),
            new Format.Builder(TrackType.VIDEO, "video/avc").build(),
            new LoadEventInfo(1, DataSpec.of(uri), uri, 0, 0),
            new AnalyticsListener.EventTime(0, 0, 1234))
        .forEach(sample -> samples.put(sample.getClass(), sample));
    try (Player player = Inspection.newPlayer(VirtualClock.manual())) {
      player.setMediaItem(item);
      player.addListener(
          new Player.Listener() {
            @Override
            public void onPositionDiscontinuity(
                Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
              samples.put(Player.PositionInfo.class, to);
            }

            @Override
            public void onEvents(Player source, Player.Events events) {
              samples.putIfAbsent(Player.Events.class, events);
            }
          });
      player.seekTo(1234);
    }
    return samples;
  }
}
