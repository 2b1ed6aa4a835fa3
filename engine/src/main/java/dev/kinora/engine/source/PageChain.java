package dev.kinora.engine.source;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An endless run of bytes on pooled pages, written at one end and freed at the other. */
final class PageChain {
  private static final int PAGE_BYTES = SampleMemory.PAGE_BYTES;

  private final SampleMemory memory;
  private final List<ByteBuffer> pages = new ArrayList<>();
  private long firstPageOffset;
  private long endOffset;

  PageChain(SampleMemory memory) {
    this.memory = memory;
  }

  /** Returns the offset at which the next bytes will be written. */
  long endOffset() {
    return endOffset;
  }

  void append(ByteBuffer source) {
    while (source.hasRemaining()) {
      if (pageIndex(endOffset) == pages.size()) {
        pages.add(memory.takePage());
      }
      int start = (int) (endOffset % PAGE_BYTES);
      int count = Math.min(source.remaining(), PAGE_BYTES - start);
      pages.get(pageIndex(endOffset)).put(start, source, source.position(), count);
      source.position(source.position() + count);
      endOffset += count;
    }
  }

  /** Fills the target with the bytes from an offset on. */
  void copy(long fromOffset, ByteBuffer target) {
    for (long offset = fromOffset; target.hasRemaining(); ) {
      int start = (int) (offset % PAGE_BYTES);
      int count = Math.min(target.remaining(), PAGE_BYTES - start);
      ByteBuffer page = pages.get(pageIndex(offset));
      target.put(page.array(), page.arrayOffset() + start, count);
      offset += count;
    }
  }

  /** Frees the pages that lie wholly before an offset. */
  void freeBefore(long offset) {
    List<ByteBuffer> done = pages.subList(0, pageIndex(offset));
    done.forEach(memory::giveBack);
    firstPageOffset += (long) done.size() * PAGE_BYTES;
    done.clear();
  }

  /** Takes back what was written from an offset on. */
  void truncateTo(long offset) {
    endOffset = offset;
    List<ByteBuffer> unused = pages.subList(pageIndex(offset + PAGE_BYTES - 1), pages.size());
    unused.forEach(memory::giveBack);
    unused.clear();
  }

  void freeAll() {
    endOffset = firstPageOffset + (long) pages.size() * PAGE_BYTES;
    freeBefore(endOffset);
  }

  private int pageIndex(long offset) {
    return (int) ((offset - firstPageOffset) / PAGE_BYTES);
  }
}
