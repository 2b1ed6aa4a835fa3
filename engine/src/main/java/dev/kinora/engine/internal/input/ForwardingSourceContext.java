package dev.kinora.engine.internal.input;

import dev.kinora.PlaybackException;
import dev.kinora.PlayerState;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.DataSource;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.time.Clock;
import java.util.function.BiConsumer;

/** Passes every call on to a player's context, for a subclass that changes a few. */
public abstract class ForwardingSourceContext implements SourceContext {
  protected final SourceContext player;

  protected ForwardingSourceContext(SourceContext player) {
    this.player = player;
  }

  @Override
  public DataSource dataSource() {
    return player.dataSource();
  }

  @Override
  public SampleMemory memory() {
    return player.memory();
  }

  @Override
  public PlayerState playerState() {
    return player.playerState();
  }

  @Override
  public PlaybackCounters counters() {
    return player.counters();
  }

  @Override
  public Clock clock() {
    return player.clock();
  }

  @Override
  public Thread startThread(String role, Runnable body) {
    return player.startThread(role, body);
  }

  @Override
  public void wakeAt(long timeUs) {
    player.wakeAt(timeUs);
  }

  @Override
  public void warn(PlaybackException warning) {
    player.warn(warning);
  }

  @Override
  public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {
    player.notifyAnalytics(call);
  }
}
