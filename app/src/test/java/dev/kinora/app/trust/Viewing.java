package dev.kinora.app.trust;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.LoadEventInfo;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.offline.DownloadProgress;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.offline.Downloader;
import dev.kinora.player.Kinora;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** What an application hears when it plays the start of an item, and asks for a thumbnail. */
final class Viewing implements Player.Listener, AnalyticsListener {
  /** Errors, warnings and events. */
  final List<Object> heard = new CopyOnWriteArrayList<>();

  private Viewing() {}

  static Viewing of(MediaItem item, DataSource data) {
    return of(item, Kinora.builder().setDataSource(data));
  }

  static Viewing of(MediaItem item, Kinora.Builder parts) {
    Viewing viewing = new Viewing();
    VirtualClock clock = VirtualClock.manual();
    try (KinoraPlayer player = parts.setClock(clock).build()) {
      player.addListener(viewing);
      player.addAnalyticsListener(viewing);
      player.setTrackSelectionParameters(
          new TrackSelectionParameters.Builder().setPreferredTextLanguages("en").build());
      player.setMediaItem(item);
      player.prepare();
      player.play();
      clock.advance(Duration.ofSeconds(4));
      if (player.getCurrentManifest() instanceof StreamManifest manifest
          && manifest.getThumbnail(0) != null) {
        viewing.heard.add(manifest.getThumbnail(0));
        clock.runUntil(player.requestThumbnail(0, new Size(8, 8))::isDone, Duration.ofMinutes(1));
      }
      viewing.heard.addAll(List.of(item, player.getCurrentTracks(), player.getCurrentTimeline()));
    }
    return viewing;
  }

  /** Returns the built-in sources, without retries. */
  static DataSource data(HttpDataSource.Builder http) {
    return DefaultDataSource.builder()
        .setHttpDataSource(http.build())
        .setRetryPolicy(failure -> Optional.empty())
        .build();
  }

  /** Downloads an item, and returns the failure as well as the warnings. */
  static List<Object> download(MediaItem item, DataSource data, Path folder) {
    List<Object> heard = new CopyOnWriteArrayList<>();
    try {
      Downloader.builder()
          .setDataSource(data)
          .build()
          .download(
              DownloadRequest.of(item),
              folder,
              new Downloader.Listener() {
                @Override
                public void onProgress(DownloadProgress progress) {}

                @Override
                public void onWarning(PlaybackException warning) {
                  heard.add(warning);
                }
              },
              new Cancellation());
    } catch (IOException e) {
      heard.add(e);
    }
    return heard;
  }

  /** Returns things as a log would show them, with every cause. */
  static String logged(List<Object> things) {
    StringWriter log = new StringWriter();
    for (Object thing : things) {
      if (thing instanceof Throwable failure) {
        failure.printStackTrace(new PrintWriter(log));
      } else {
        log.append(thing + "\n");
      }
    }
    return log.toString();
  }

  @Override
  public void onPlayerError(PlaybackException error) {
    heard.add(error);
  }

  @Override
  public void onWarning(PlaybackException warning) {
    heard.add(warning);
  }

  @Override
  public void onLoadStarted(EventTime time, LoadEventInfo load) {
    heard.add(load);
  }

  @Override
  public void onLoadError(EventTime time, LoadEventInfo load, IOException error) {
    heard.add(error);
  }
}
