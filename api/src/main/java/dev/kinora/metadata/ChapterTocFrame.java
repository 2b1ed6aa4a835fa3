package dev.kinora.metadata;

import java.util.List;

/**
 * An ID3 table of contents.
 *
 * @param children the ids of chapters and of further tables
 * @param subFrames its title and the like
 */
public record ChapterTocFrame(
    String elementId,
    boolean isRoot,
    boolean isOrdered,
    List<String> children,
    List<Metadata.Entry> subFrames)
    implements Metadata.Entry {
  public ChapterTocFrame {
    children = List.copyOf(children);
    subFrames = List.copyOf(subFrames);
  }
}
