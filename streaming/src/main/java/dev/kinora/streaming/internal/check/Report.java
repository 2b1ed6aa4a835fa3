package dev.kinora.streaming.internal.check;

import dev.kinora.Format;
import dev.kinora.streaming.StreamManifest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a check.
 *
 * @param protocol null for a plain file, and for what could not be opened
 * @param live whether only a live window, or the start of a broadcast, was checked
 * @param findings those that concern no one rendition
 */
public record Report(
    StreamManifest.@Nullable Protocol protocol,
    boolean live,
    List<Finding> findings,
    List<Part> renditions) {
  /** How much is checked of a body that has no known end. */
  public static final int BROADCAST_SECONDS = 30;

  /**
   * One rendition in one period.
   *
   * @param name different for each part of a report
   * @param declared what the manifest says of it; null for a plain file
   * @param meanBitrate of its samples, in bits a second; 0 if not measured
   */
  public record Part(
      String name,
      @Nullable Format declared,
      long segments,
      long meanBitrate,
      long peakBitrate,
      List<Finding> findings) {}

  public int findingCount() {
    return findings.size() + renditions.stream().mapToInt(part -> part.findings.size()).sum();
  }
}
