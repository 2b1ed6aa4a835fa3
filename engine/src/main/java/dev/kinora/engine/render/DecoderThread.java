package dev.kinora.engine.render;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.engine.EngineContext;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.source.Sample;
import dev.kinora.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A thread for a {@link DecoderSession}, between two short queues. Its monitor guards the queues,
 * and is never held while a decoder works.
 */
final class DecoderThread<O> {
  /** The renderer's side. All but the first are also called on the decoder's thread. */
  interface Owner<O> {
    Decoder<O> create(Format format) throws DecoderException;

    long timeUs(O output);

    void discard(O output);
  }

  /** A sample to decode or, without one, the end of a run. */
  private record Job(Run run, DecoderSession.@Nullable Setup setup, @Nullable Sample sample) {}

  /** A queue that is longer than this is refilled in batches, which wakes the thread less often. */
  private static final int AMPLE_RESULTS = 8;

  private final EngineContext context;
  private final Owner<O> owner;
  private final int capacity;

  /** A decoder that has filled its queue rests until only this many results are left. */
  private final int resumeAt;

  private final Deque<Job> jobs = new ArrayDeque<>();
  private final Deque<Decoded<O>> results = new ArrayDeque<>();
  private final Deque<Sample> spareSamples = new ArrayDeque<>();
  private @Nullable Thread thread;
  private boolean working;
  private boolean workIsStale;
  private boolean closed;

  DecoderThread(EngineContext context, Owner<O> owner, int capacity) {
    this.context = context;
    this.owner = owner;
    this.capacity = capacity;
    resumeAt = Math.min(capacity - 1, AMPLE_RESULTS);
  }

  /** Returns a holder for the next sample, or null if enough are waiting. */
  synchronized @Nullable Sample spareSample() {
    if (jobs.size() >= 2 * capacity) {
      return null;
    }
    return spareSamples.isEmpty() ? new Sample() : spareSamples.pop();
  }

  synchronized void recycle(Sample sample) {
    spareSamples.push(sample);
  }

  void decode(Run run, DecoderSession.Setup setup, Sample sample) {
    submit(new Job(run, setup, sample));
  }

  void drain(Run run) {
    submit(new Job(run, null, null));
  }

  synchronized @Nullable Decoded<O> peek() {
    return results.peek();
  }

  synchronized void remove() {
    results.remove();
    if (results.size() == resumeAt) {
      unpark();
    }
  }

  /** Returns whether anything is waiting to be decoded, being decoded or waiting to be taken. */
  synchronized boolean isBusy() {
    return working || !jobs.isEmpty() || !results.isEmpty();
  }

  /** Throws away all input and output. The next sample must be of a new run. */
  synchronized void clear() {
    jobs.stream().map(Job::sample).filter(Objects::nonNull).forEach(spareSamples::push);
    jobs.clear();
    results.forEach(this::discard);
    results.clear();
    workIsStale = true;
    unpark();
  }

  /** Ends the thread, which closes its decoder on the way out. */
  synchronized void close() {
    closed = true;
    clear();
    if (thread != null) {
      thread.interrupt();
    }
  }

  private synchronized void submit(Job job) {
    jobs.add(job);
    if (thread == null) {
      thread = context.startThread("decoder", this::work);
    } else if (!working) {
      unpark();
    }
  }

  private void unpark() {
    if (thread != null) {
      context.clock().unpark(thread);
    }
  }

  private void work() {
    DecoderSession<O> session = new DecoderSession<>(new SessionHost());
    try {
      for (Job job = awaitJob(); job != null; job = awaitJob()) {
        Sample sample = job.sample();
        if (sample == null) {
          session.drain(job.run());
        } else {
          session.decode(job.run(), requireNonNull(job.setup()), sample);
          recycle(sample);
        }
      }
    } finally {
      session.close();
    }
  }

  private @Nullable Job awaitJob() {
    while (true) {
      synchronized (this) {
        boolean ranOut = working && jobs.isEmpty();
        working = !jobs.isEmpty();
        workIsStale = false;
        if (closed || working) {
          return jobs.poll();
        }
        if (ranOut) {
          context.wake();
        }
      }
      context.clock().parkUntil(Clock.NEVER);
    }
  }

  private void discard(Decoded<O> decoded) {
    if (decoded instanceof Decoded.Output<O> output) {
      owner.discard(output.value());
    }
  }

  private final class SessionHost implements DecoderSession.Host<O> {
    @Override
    public Decoder<O> create(Format format) throws DecoderException {
      return owner.create(format);
    }

    @Override
    public long timeUs(O output) {
      return owner.timeUs(output);
    }

    @Override
    public boolean emit(Decoded<O> decoded) {
      while (true) {
        synchronized (DecoderThread.this) {
          if (workIsStale) {
            discard(decoded);
            return false;
          }
          if (results.size() < capacity) {
            if (results.isEmpty()) {
              context.wake();
            }
            results.add(decoded);
            return true;
          }
        }
        context.clock().parkUntil(Clock.NEVER);
      }
    }
  }
}
