package dev.kinora.time;

/**
 * The source of time for a player, and the only way for its threads to wait.
 *
 * <p>A thread made by {@link #newThread} must wait for time, or for another such thread, through
 * {@link #parkUntil} or {@link #sleep} alone. That is how a {@link VirtualClock} knows when nothing
 * is left to do at the present instant. Blocking on I/O is allowed; virtual time stands still
 * meanwhile.
 */
public sealed interface Clock permits SystemClock, VirtualClock {
  /** A deadline that never comes. */
  long NEVER = Long.MAX_VALUE;

  /** Returns real time. */
  static Clock system() {
    return SystemClock.INSTANCE;
  }

  /** Returns monotonic time in microseconds since an arbitrary origin. */
  long nowUs();

  /** Returns milliseconds since the Unix epoch. */
  long currentTimeMillis();

  /** Returns an unstarted daemon thread that runs on this clock's time. */
  Thread newThread(String name, Runnable body);

  /**
   * Suspends the calling thread until {@link #nowUs} reaches the deadline, or the thread is
   * unparked or interrupted. It may also return for no reason, so call it in a loop.
   */
  void parkUntil(long deadlineUs);

  /** Ends the thread's present {@link #parkUntil}, or else its next one. */
  void unpark(Thread thread);

  /**
   * Like {@link #unpark}, but the thread runs at once even while virtual time stands still. This is
   * for a thread that has been told to end.
   */
  default void unparkOutOfTurn(Thread thread) {
    unpark(thread);
  }

  /** Suspends the calling thread for the whole duration, unless it is interrupted. */
  default void sleep(long durationUs) throws InterruptedException {
    long deadlineUs = nowUs() + durationUs;
    while (nowUs() < deadlineUs) {
      parkUntil(deadlineUs);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }
}
