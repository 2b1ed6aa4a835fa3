package dev.kinora.testkit.internal.live;

/**
 * What a live origin was built with.
 *
 * @param periodUs the length of a DASH period, or 0 for one that does not end
 * @param clockAheadUs how far the origin's date is ahead of the clock's
 */
public record Settings(
    long ageUs,
    long windowUs,
    long segmentUs,
    double variation,
    long seed,
    long periodUs,
    long clockAheadUs,
    int lowBitrate,
    int highBitrate) {}
