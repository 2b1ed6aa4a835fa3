package dev.kinora.containers.ts;

/** The times in the header of a PES packet. */
record Stamp(long timeUs, long decodeTimeUs) {}
