package dev.kinora.app.internal;

import dev.kinora.ffmpeg.internal.Natives;

/**
 * Loads all of FFmpeg that Kinora uses, which unpacks it into JavaCPP's cache. The launcher runs
 * this once with a cache of its own, and from then on spares JavaCPP the search through every jar.
 */
public final class NativesUnpacker {
  private NativesUnpacker() {}

  public static void main(String[] args) {
    Natives.loadFilters();
  }
}
