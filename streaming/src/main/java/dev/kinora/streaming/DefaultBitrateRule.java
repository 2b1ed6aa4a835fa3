package dev.kinora.streaming;

import dev.kinora.Player;
import dev.kinora.TrackType;
import dev.kinora.streaming.Ladder.Rung;

/**
 * Spends a share of the throughput that grows with the buffer, and holds on to its choice.
 *
 * <ul>
 *   <li>With little buffered it spends less than the link gives, so the buffer fills. With much it
 *       spends more, and rides out a dip without a switch. Near the end it spends the buffer too.
 *   <li>It steps up when the budget pays for a higher rendition, and down only when the current one
 *       is well over the budget.
 *   <li>It abandons a download that would use up the buffer, if a lower rendition's whole segment
 *       is much less than what remains of it.
 *   <li>It goes no higher than the smallest picture that fills the view.
 *   <li>It leaves a rendition that drops many frames, and stays below it for a minute.
 * </ul>
 *
 * <p>An instance serves one track.
 */
public final class DefaultBitrateRule implements BitrateRule {
  /** The share of the throughput that is spent with an empty buffer. */
  private static final double EMPTY_SHARE = 0.45;

  /** The share that is spent with {@link #FULL_BUFFER_US} or more. */
  private static final double FULL_SHARE = 1.3;

  private static final long FULL_BUFFER_US = 50_000_000;

  /** The share that is spent with everything loaded up to the live edge. */
  private static final double LIVE_SHARE = 0.75;

  /** The most that is spent near the end, when the buffer has nothing left to guard against. */
  private static final double FINAL_SHARE = 3;

  /** By what factor a rendition may exceed the budget when the rule is not stepping up. */
  private static final double TOLERANCE = 1.2;

  /** How much of the buffer the rest of a download may take. */
  private static final double PATIENCE = 0.9;

  /** The most that starting anew may cost, as a share of going on. */
  private static final double RESTART_COST = 0.6;

  /** How soon the rate at which a download was abandoned stops holding the estimate down. */
  private static final long SETBACK_DOUBLING_US = 1_500_000;

  /** Keeps a setback in an outage from being a rate that no doubling lifts. */
  private static final double MIN_SETBACK_BITRATE = 100_000;

  private final DroppedFrameLimit droppedFrames = new DroppedFrameLimit();
  private final DownloadPace pace = new DownloadPace();
  private double setbackBitrate = Double.POSITIVE_INFINITY;
  private long setbackAtUs;

  /** Creates a rule for one track. */
  public DefaultBitrateRule() {}

  @Override
  public int choose(Situation situation) {
    pace.reset();
    Ladder ladder = ladder(situation);
    double budget = budget(situation, throughput(situation));
    Rung choice = ladder.bestWithin(budget);
    if (situation.current() != Player.INDEX_UNSET) {
      Rung current = Rung.of(situation.candidates(), situation.current());
      if (current.bitrate() >= choice.bitrate()) {
        Rung kept = ladder.bestWithin(Math.min(current.bitrate(), TOLERANCE * budget));
        boolean stays = kept.bitrate() == current.bitrate() && ladder.rungs().contains(current);
        choice = stays ? current : kept;
      }
    }
    droppedFrames.chosen(choice.bitrate(), situation.segmentDurationUs());
    return choice.index();
  }

  @Override
  public int reconsider(Situation situation, Download download) {
    int current = situation.current();
    DownloadPace.Rates rates = pace.update(download, situation.latencyUs());
    if (rates == null || current == Player.INDEX_UNSET) {
      return current;
    }
    double bitsLeft = 8.0 * (download.expectedBytes() - download.loadedBytes());
    double timeLeftUs = playTimeUs(situation, situation.bufferedUs());
    if (bitsLeft <= rates.sustained() * PATIENCE * timeLeftUs / 1e6) {
      return current;
    }
    // The sustained rate may still include the time before a collapse.
    double rate = Math.min(rates.sustained(), rates.latest());
    Rung lower = ladder(situation).bestWithin(budget(situation, rate));
    double ratio = lower.bitrate() / Rung.of(situation.candidates(), current).bitrate();
    double bitsInstead =
        8.0 * download.expectedBytes() * ratio + rate * situation.latencyUs() / 1e6;
    if (bitsInstead > RESTART_COST * bitsLeft) {
      return current;
    }
    setbackBitrate = Math.max(rate, MIN_SETBACK_BITRATE);
    setbackAtUs = situation.nowUs();
    droppedFrames.replaced(lower.bitrate());
    pace.reset();
    return lower.index();
  }

  private Ladder ladder(Situation situation) {
    Ladder ladder = Ladder.of(situation.candidates(), situation.viewSize());
    boolean isVideo = situation.candidates().get(0).type == TrackType.VIDEO;
    return isVideo ? ladder.below(droppedFrames.update(situation)) : ladder;
  }

  private double throughput(Situation situation) {
    double doublings = Math.max(0, situation.nowUs() - setbackAtUs) / (double) SETBACK_DOUBLING_US;
    return Math.min((double) situation.bandwidth(), setbackBitrate * Math.pow(2, doublings));
  }

  /** Returns the bitrate to aim for on a link of the given throughput. */
  private static double budget(Situation situation, double throughput) {
    // Each request waits for its answer, and the link is idle meanwhile.
    double segmentUs = Math.max(1, playTimeUs(situation, situation.segmentDurationUs()));
    double busy = segmentUs / (segmentUs + situation.latencyUs());
    return share(situation) * busy * throughput / situation.speed();
  }

  private static double share(Situation situation) {
    double fullness = Math.min(1, playTimeUs(situation, situation.bufferedUs()) / FULL_BUFFER_US);
    double share = EMPTY_SHARE + (FULL_SHARE - EMPTY_SHARE) * fullness;
    if (situation.bufferLimitUs() > 0) {
      // Near the live edge the buffer cannot grow, so being as full as it can be must do.
      double keptUp =
          Math.min(1, situation.bufferedUs() / Math.max(1, 0.8 * situation.bufferLimitUs()));
      return Math.max(share, EMPTY_SHARE + (LIVE_SHARE - EMPTY_SHARE) * keptUp);
    } else if (situation.remainingUs() <= 0) {
      return share;
    }
    // What is left to load may take as long as the buffer lasts, less one segment to spare.
    double spareUs = (double) situation.bufferedUs() - situation.segmentDurationUs();
    return Math.max(share, Math.min(FINAL_SHARE, EMPTY_SHARE + spareUs / situation.remainingUs()));
  }

  private static double playTimeUs(Situation situation, long mediaUs) {
    return mediaUs / (double) situation.speed();
  }
}
