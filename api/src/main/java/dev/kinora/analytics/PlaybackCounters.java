package dev.kinora.analytics;

/**
 * A player's running totals.
 *
 * @param playedUs media time played, not counting what seeks jumped over
 * @param bytesLoaded bytes read from data sources
 * @param audioPlayedUs decoded sound that the sink has played, without inserted silence
 * @param audioUnderruns how often the sink ran dry while playing
 */
public record PlaybackCounters(
    long playedUs,
    long bytesLoaded,
    DecoderCounters video,
    DecoderCounters audio,
    long audioPlayedUs,
    int audioUnderruns) {
  /** Those of a new player. */
  public static final PlaybackCounters ZERO =
      new PlaybackCounters(0, 0, DecoderCounters.ZERO, DecoderCounters.ZERO, 0, 0);
}
