package dev.kinora.containers;

import dev.kinora.containers.mp4.FragmentedMp4Extractor;
import dev.kinora.containers.ts.PackedAudioExtractor;
import dev.kinora.containers.ts.TsExtractor;
import dev.kinora.containers.webm.WebmExtractor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The kinds of segment, told apart by their bytes and never by a name or a content type. */
public enum SegmentContainer {
  MP4,
  WEBM,
  TRANSPORT_STREAM,
  PACKED_AUDIO;

  /** Returns the kind of the segment at an input's position, or null if it is none of these. */
  public static @Nullable SegmentContainer of(SegmentInput input) throws IOException {
    if (FragmentedMp4Extractor.recognises(input)) {
      return MP4;
    } else if (WebmExtractor.recognises(input)) {
      return WEBM;
    } else if (TsExtractor.recognises(input)) {
      return TRANSPORT_STREAM;
    }
    return PackedAudioExtractor.recognises(input) ? PACKED_AUDIO : null;
  }

  public SegmentExtractor newExtractor() {
    return switch (this) {
      case MP4 -> new FragmentedMp4Extractor();
      case WEBM -> new WebmExtractor();
      case TRANSPORT_STREAM -> new TsExtractor();
      case PACKED_AUDIO -> new PackedAudioExtractor();
    };
  }

  /** Returns whether its timestamps are MPEG's, which wrap after 33 bits. */
  public boolean hasMpegTimestamps() {
    return this == TRANSPORT_STREAM || this == PACKED_AUDIO;
  }
}
