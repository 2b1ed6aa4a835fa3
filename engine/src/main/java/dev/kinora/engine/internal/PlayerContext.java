package dev.kinora.engine.internal;

import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.VideoSize;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.DataSource;
import dev.kinora.engine.render.RendererContext;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.metadata.Metadata;
import dev.kinora.time.Clock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a player's sources and renderers can reach of it. */
final class PlayerContext implements SourceContext, RendererContext {
  /** The player's side. */
  interface Host {
    void wakeAt(long timeUs);

    PlayerState state();

    PlaybackCounters counters();

    void tell(Player.@Nullable Event event, Consumer<Player.Listener> call);

    /** Tells of something that the playback thread did, unless a newer call has made that stale. */
    void tellIfCurrent(Player.Event event, Consumer<Player.Listener> call);

    void update(UnaryOperator<PlayerState> change);
  }

  private final Clock clock;
  private final PlayerThreads threads;
  private final Host host;
  private final SampleMemory memory = new SampleMemory();
  private final ReportingDataSource dataSource;

  PlayerContext(Clock clock, PlayerThreads threads, DataSource upstream, Host host) {
    this.clock = clock;
    this.threads = threads;
    this.host = host;
    dataSource = new ReportingDataSource(upstream, this);
  }

  long bytesLoaded() {
    return dataSource.bytesLoaded();
  }

  /** Tells the listeners of timed metadata that playback has reached. */
  void metadataPresented(Metadata metadata) {
    host.tellIfCurrent(Player.Event.METADATA, listener -> listener.onMetadata(metadata));
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Thread startThread(String role, Runnable body) {
    return threads.start(role, body);
  }

  @Override
  public void wakeAt(long timeUs) {
    host.wakeAt(timeUs);
  }

  @Override
  public void warn(PlaybackException warning) {
    host.tell(Player.Event.WARNING, listener -> listener.onWarning(warning));
  }

  @Override
  public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {
    AnalyticsListener.EventTime time = AnalyticsListener.EventTime.of(host.state());
    host.tell(
        null,
        listener -> {
          if (listener instanceof AnalyticsListener analytics) {
            call.accept(analytics, time);
          }
        });
  }

  @Override
  public DataSource dataSource() {
    return dataSource;
  }

  @Override
  public SampleMemory memory() {
    return memory;
  }

  @Override
  public PlayerState playerState() {
    return host.state();
  }

  @Override
  public PlaybackCounters counters() {
    return host.counters();
  }

  @Override
  public void videoSizeChanged(VideoSize size) {
    host.update(state -> state.buildUpon().setVideoSize(size).build());
  }

  @Override
  public void firstFrameRendered() {
    host.tellIfCurrent(Player.Event.RENDERED_FIRST_FRAME, Player.Listener::onRenderedFirstFrame);
  }
}
