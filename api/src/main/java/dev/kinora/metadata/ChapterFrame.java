package dev.kinora.metadata;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ID3 chapter.
 *
 * @param chapterId what a {@link ChapterTocFrame} calls it; not for display
 * @param startOffset its first byte in the file, or null if only times are given
 * @param endOffset the byte after its last, or null if only times are given
 * @param subFrames its title, picture and the like
 */
public record ChapterFrame(
    String chapterId,
    long startTimeMs,
    long endTimeMs,
    @Nullable Long startOffset,
    @Nullable Long endOffset,
    List<Metadata.Entry> subFrames)
    implements Metadata.Entry {
  public ChapterFrame {
    subFrames = List.copyOf(subFrames);
  }
}
