package dev.kinora.engine.internal;

import dev.kinora.PlaybackException;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.data.DataSource;
import dev.kinora.engine.internal.input.ForwardingSourceContext;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SourceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * What a source sees of the player while it is preloaded. Its memory is counted apart, and
 * listeners hear nothing of it, until it is handed over.
 */
final class PreloadContext extends ForwardingSourceContext {
  private static final int MAX_HELD_WARNINGS = 32;

  private final DataSource unreported;
  private final SampleMemory memory = new SampleMemory();
  private final List<PlaybackException> heldWarnings = new ArrayList<>();
  private volatile boolean handedOver;

  PreloadContext(SourceContext player, DataSource unreported) {
    super(player);
    this.unreported = unreported;
  }

  void handOver() {
    memory.mergeInto(player.memory());
    synchronized (heldWarnings) {
      handedOver = true;
    }
    heldWarnings.forEach(player::warn);
    heldWarnings.clear();
  }

  @Override
  public DataSource dataSource() {
    return (spec, cancellation) ->
        (handedOver ? player.dataSource() : unreported).open(spec, cancellation);
  }

  @Override
  public SampleMemory memory() {
    return memory;
  }

  @Override
  public void warn(PlaybackException warning) {
    synchronized (heldWarnings) {
      if (!handedOver) {
        if (heldWarnings.size() < MAX_HELD_WARNINGS) {
          heldWarnings.add(warning);
        }
        return;
      }
    }
    player.warn(warning);
  }

  @Override
  public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {
    if (handedOver) {
      player.notifyAnalytics(call);
    }
  }
}
