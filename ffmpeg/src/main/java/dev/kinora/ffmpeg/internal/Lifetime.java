package dev.kinora.ffmpeg.internal;

/**
 * Keeps native memory from being freed under a call that uses it. Ending never waits: a use on
 * another thread, or further up this one's stack, finishes, and then the memory is freed.
 */
public final class Lifetime {
  private final String endedMessage;
  private final Runnable free;
  private int uses;
  private boolean ended;

  /** Takes the message for a use after the end, and what frees the memory, which is run once. */
  public Lifetime(String endedMessage, Runnable free) {
    this.endedMessage = endedMessage;
    this.free = free;
  }

  /** Begins a use that others may share. */
  public synchronized void beginUse() {
    if (ended) {
      throw new IllegalStateException(endedMessage);
    }
    uses++;
  }

  /** Begins a use that no other may overlap. */
  public synchronized void beginSoleUse() {
    if (uses > 0 && !ended) {
      throw new IllegalStateException("Another call has not returned yet");
    }
    beginUse();
  }

  public synchronized void endUse() {
    if (--uses == 0 && ended) {
      free.run();
    }
  }

  public synchronized void end() {
    if (!ended) {
      ended = true;
      if (uses == 0) {
        free.run();
      }
    }
  }
}
