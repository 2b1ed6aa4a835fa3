package dev.kinora.streaming.internal.source;

import dev.kinora.data.LoadException;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Passes one job at a time from the playback thread to a loader, and its outcome back. Whatever is
 * reported of a job that has been cancelled is ignored.
 */
final class JobSlot {
  /** What the slot holds. The loader moves it on only from {@link Posted} and {@link Loading}. */
  sealed interface State {}

  /**
   * No job.
   *
   * @param loaded the segment that the last job brought, if it did
   */
  record Idle(Job.Cursor cursor, @Nullable Segment loaded) implements State {}

  /** A job, in any stage. */
  sealed interface Busy extends State {
    Job job();
  }

  record Posted(Job job) implements Busy {}

  record Loading(Job job, Segment segment, Download download) implements Busy {}

  /** A job that failed, with the segment that it was for if it got so far. */
  record Failed(Job job, @Nullable Segment segment, LoadException failure) implements Busy {}

  private final SourceContext context;
  private final FeedBuffer buffer;
  private State state = new Idle(Job.Cursor.seek(0, 0), null);
  private @Nullable Job untaken;
  private @Nullable Segment found;
  private boolean closed;

  JobSlot(SourceContext context, FeedBuffer buffer) {
    this.context = context;
    this.buffer = buffer;
  }

  synchronized State state() {
    return state;
  }

  synchronized void post(Job job) {
    state = new Posted(job);
    untaken = job;
    found = null;
  }

  /** Cancels the job, if there is one. */
  synchronized void cancel() {
    if (state instanceof Busy busy) {
      busy.job().cancellation().cancel();
      state = new Idle(busy.job().cursor().broken(), null);
      untaken = null;
    }
  }

  /** Sets where the next job starts. The slot must be idle. */
  synchronized void moveTo(Job.Cursor cursor) {
    state = new Idle(cursor, null);
  }

  synchronized void close() {
    cancel();
    closed = true;
  }

  /** Waits for the next job, and returns null once the slot is closed. */
  @Nullable Job take() {
    while (true) {
      synchronized (this) {
        Job job = untaken;
        untaken = null;
        if (closed || job != null) {
          return job;
        }
      }
      context.clock().parkUntil(Clock.NEVER);
    }
  }

  synchronized void found(Job job, Segment segment) {
    found = job.cancellation().isCancelled() ? found : segment;
  }

  synchronized void started(Job job, Segment segment, @Nullable Download download) {
    if (!job.cancellation().isCancelled()) {
      state = download == null ? new Posted(job) : new Loading(job, segment, download);
    }
  }

  void completed(Job job, long number, Segment segment, boolean last) {
    Job.Cursor next = new Job.Cursor(segment.endUs(), job.location(), number + 1, Times.UNSET);
    end(job, new Idle(next, segment), last);
  }

  void foundNothingLeft(Job job) {
    end(job, new Idle(job.cursor(), null), true);
  }

  synchronized void failed(Job job, LoadException failure) {
    end(job, new Failed(job, found, failure), false);
  }

  private synchronized void end(Job job, State outcome, boolean last) {
    if (!job.cancellation().isCancelled()) {
      state = outcome;
      // Under this lock, so that the end cannot land in a buffer that a seek has just emptied.
      if (last) {
        buffer.finish(null);
      }
      context.wake();
    }
  }
}
