package dev.kinora.streaming.internal.check;

/**
 * A segment that is being read, as its samples see it.
 *
 * @param offsetUs what to take off a sample's time to get that of the presentation
 */
record Spot(Finding.Place segment, long offsetUs) {
  Finding.Place at(long sampleTimeUs) {
    return segment.at(sampleTimeUs - offsetUs);
  }
}
