package dev.kinora.engine.source;

import dev.kinora.PlayerState;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.DataSource;
import dev.kinora.engine.EngineContext;

/** What a player offers to its media sources. */
public interface SourceContext extends EngineContext {
  /** Returns the player's data source. Loads through it are counted and reported to analytics. */
  DataSource dataSource();

  /** Returns the memory for sample queues, which the load control watches. */
  SampleMemory memory();

  /** Returns the player's present state, for its speed and the size of its view. */
  PlayerState playerState();

  /** Returns the player's running totals, for the frames that it drops. */
  PlaybackCounters counters();
}
