package dev.kinora.containers.mp4;

import dev.kinora.engine.extractor.SampleInfo;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The samples of one track that one box lists, and how many of them have been read. */
final class SampleRun {
  final Track track;
  final @Nullable Encryption encryption;
  private final List<StoredSample> samples;
  private final SampleInfo[] infos;
  private int next;

  /**
   * Takes at least one sample.
   *
   * @param parent the {@code traf} or {@code stbl} box
   * @param baseOffset what the offsets in that box count from
   */
  SampleRun(
      Track track, List<StoredSample> samples, SampleInfo[] infos, Box parent, long baseOffset)
      throws Mp4Exception {
    this.track = track;
    this.samples = samples;
    this.infos = infos;
    Protection protection = null;
    for (int i = 0; i < samples.size() && protection == null; i++) {
      protection = samples.get(i).entry().protection();
    }
    if (protection != null) {
      encryption = new Encryption(parent, track, protection, samples.size(), baseOffset);
    } else if (track.table() == null && parent.find("senc") != null) {
      encryption = Encryption.ofUndeclared(parent, track, samples.size());
    } else {
      encryption = null;
    }
  }

  boolean isFinished() {
    return next == samples.size();
  }

  /** Returns whether any sample that is still to be read has bytes. */
  boolean lacksData() {
    return samples.subList(next, samples.size()).stream().anyMatch(sample -> sample.size() > 0);
  }

  StoredSample sample() {
    return samples.get(next);
  }

  SampleInfo info() {
    return infos[next];
  }

  void advance() {
    next++;
  }

  /** Returns the encryption data that has to be read before the samples, if there is any. */
  Encryption.@Nullable Range awaited() {
    return encryption == null ? null : encryption.awaited();
  }

  /** Returns where the next bytes that are needed begin. */
  long nextOffset() {
    Encryption.Range range = awaited();
    return range != null ? range.offset() : sample().offset();
  }

  long endOffset() {
    return samples.stream().mapToLong(sample -> sample.offset() + sample.size()).max().orElse(0);
  }

  long earliestTimeUs() {
    return Arrays.stream(infos).mapToLong(SampleInfo::timeUs).min().orElseThrow();
  }
}
