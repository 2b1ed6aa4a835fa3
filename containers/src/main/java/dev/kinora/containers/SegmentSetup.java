package dev.kinora.containers;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest says about a segment that its bytes do not.
 *
 * @param sampleAes the HLS {@code SAMPLE-AES} parameters of a transport stream or packed audio
 * @param track the track of an MP4 that has no initialization segment, as in SmoothStreaming
 * @param startTimeUs the decoding time of an MP4 segment's first sample, which wins over its own;
 *     or {@link Times#UNSET}
 */
public record SegmentSetup(
    Limits limits,
    Keys keys,
    @Nullable SampleAes sampleAes,
    @Nullable DescribedTrack track,
    long startTimeUs) {
  /** Returns the setup of a segment that is not encrypted and describes itself. */
  public static SegmentSetup plain(Limits limits, Keys keys) {
    return new SegmentSetup(limits, keys, null, null, Times.UNSET);
  }

  /** Finds the keys of common encryption. It may block. */
  @FunctionalInterface
  public interface Keys {
    /**
     * Returns the 16 bytes of a key.
     *
     * @param systems the protection systems that the container names
     * @throws dev.kinora.data.LoadException with {@link ErrorCode#KEYS} if the key cannot be had
     */
    byte[] key(UUID keyId, Set<UUID> systems) throws IOException;
  }

  /** A key and an initialization vector of 16 bytes each. */
  public static final class SampleAes {
    public final byte[] key;
    public final byte[] iv;

    public SampleAes(byte[] key, byte[] iv) {
      this.key = key.clone();
      this.iv = iv.clone();
    }
  }

  /**
   * A track as a manifest describes it.
   *
   * @param format with its initialization data, such as the body of {@code avcC}
   * @param keyId the key of PIFF encryption, or null if it is clear
   */
  public record DescribedTrack(Format format, long timescale, @Nullable UUID keyId) {}
}
