package dev.kinora.ffmpeg;

import dev.kinora.data.DataSpec;
import dev.kinora.engine.extractor.ExtractorInput;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** An input over an array, which records how it is read and fails on request. */
final class MemoryInput implements ExtractorInput {
  /** The positions at which reading went on after a jump: on a network, the range requests. */
  final List<Long> jumps = new ArrayList<>();

  long bytesRead;
  int reads;

  private final byte[] data;
  private boolean seekable = true;
  private boolean local = true;
  private int maxReadBytes = Integer.MAX_VALUE;
  private long position;
  private long lastEnd;
  private int failingRead = -1;
  private Exception failure;
  private Runnable beforeRead = () -> {};

  MemoryInput(byte[] data) {
    this.data = data;
  }

  MemoryInput remote() {
    local = false;
    return this;
  }

  /** Makes it like a pipe, which neither seeks nor knows its length. */
  MemoryInput piped() {
    seekable = false;
    return remote();
  }

  MemoryInput inReadsOf(int bytes) {
    maxReadBytes = bytes;
    return this;
  }

  void beforeEachRead(Runnable action) {
    beforeRead = action;
  }

  /** Makes one read throw, after that many more have succeeded. */
  MemoryInput failAfter(int moreReads, Exception exception) {
    failingRead = reads + moreReads;
    failure = exception;
    return this;
  }

  @Override
  public URI uri() {
    return URI.create("file:/media/misnamed.txt");
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    beforeRead.run();
    if (reads++ == failingRead) {
      if (failure instanceof IOException e) {
        throw e;
      }
      throw (RuntimeException) failure;
    }
    if (position != lastEnd) {
      jumps.add(position);
    }
    lastEnd = position;
    if (position >= data.length) {
      return -1;
    }
    int count = (int) Math.min(Math.min(length, maxReadBytes), data.length - position);
    System.arraycopy(data, (int) position, buffer, offset, count);
    position += count;
    lastEnd = position;
    bytesRead += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long length() {
    return seekable ? data.length : DataSpec.LENGTH_UNSET;
  }

  @Override
  public boolean isSeekable() {
    return seekable;
  }

  @Override
  public void seek(long position) {
    if (!seekable) {
      throw new AssertionError("A pipe was asked to seek");
    }
    this.position = position;
  }

  @Override
  public boolean isLocal() {
    return local;
  }
}
