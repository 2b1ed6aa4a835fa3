package dev.kinora.text.internal.webvtt;

/**
 * The parts of a cue as they were written.
 *
 * @param line the number of its timing line
 */
record CueBlock(String id, CueTiming timing, String payload, int line) {}
