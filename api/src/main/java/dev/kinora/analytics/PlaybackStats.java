package dev.kinora.analytics;

import dev.kinora.Format;

/**
 * A summary of a player's life so far.
 *
 * @param joinTimeMs from the first prepare until the player was first ready, or {@link
 *     dev.kinora.Player#TIME_UNSET}
 * @param playTimeMs time on the clock spent playing
 * @param rebufferCount stalls while playing; the waits after a seek or a prepare are not stalls
 * @param rebufferTimeMs time spent in stalls while told to play
 * @param seekCount seeks
 * @param videoFormatSwitchCount changes from one video rendition to another
 * @param meanVideoBitrate bits per second, weighted by play time, or {@link Format#NO_VALUE}
 * @param meanAudioBitrate likewise for audio
 * @param fatalErrorCount errors that made the player idle
 * @param counters the last totals reported
 */
public record PlaybackStats(
    long joinTimeMs,
    long playTimeMs,
    int rebufferCount,
    long rebufferTimeMs,
    int seekCount,
    int videoFormatSwitchCount,
    int meanVideoBitrate,
    int meanAudioBitrate,
    int fatalErrorCount,
    PlaybackCounters counters) {}
