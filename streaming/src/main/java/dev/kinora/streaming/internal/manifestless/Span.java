package dev.kinora.streaming.internal.manifestless;

/** The times that a segment's samples cover. */
record Span(long startUs, long endUs) {}
