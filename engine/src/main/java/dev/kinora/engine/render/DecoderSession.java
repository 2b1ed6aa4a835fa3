package dev.kinora.engine.render;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.source.Sample;
import dev.kinora.internal.Unforeseen;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Creates, feeds, drains and replaces decoders. It lives on the decoder's thread. */
final class DecoderSession<O> {
  /**
   * What a sample is to be decoded with.
   *
   * @param decoderId samples with the same one go to the same decoder
   */
  record Setup(int decoderId, Format format) {}

  /** The renderer's side. */
  interface Host<O> {
    Decoder<O> create(Format format) throws DecoderException;

    long timeUs(O output);

    /** Hands something over, waiting for room. Returns false if the work is no longer wanted. */
    boolean emit(Decoded<O> decoded);
  }

  private final Host<O> host;

  /** Pictures leave the decoder long after their samples enter, so formats are found by time. */
  private final NavigableMap<Long, Format> formatsByTime = new TreeMap<>();

  /** The samples that the decoder was free to leave out, until their turn has passed. */
  private final NavigableSet<Long> hurriedTimesUs = new TreeSet<>();

  private boolean hurried;
  private @Nullable Decoder<O> decoder;
  private @Nullable Setup setup;

  /** The run whose samples the decoder holds, or null if it is fresh. */
  private @Nullable Run holding;

  private @Nullable Run failed;

  DecoderSession(Host<O> host) {
    this.host = host;
  }

  void decode(Run run, Setup wanted, Sample sample) {
    if (run.equals(failed)) {
      return;
    }
    try {
      Decoder<O> ready = prepare(run, wanted, sample.info().timeUs());
      if (run.hurried != hurried) {
        hurried = !hurried;
        ready.setHurried(hurried);
      }
      if (hurried) {
        hurriedTimesUs.add(sample.info().timeUs());
      }
      ready.send(sample.info(), sample.data());
      receiveAll(ready, run);
    } catch (DecoderException | RuntimeException | Error e) {
      fail(run, e);
    }
  }

  void drain(Run run) {
    try {
      finish(run);
    } catch (DecoderException | RuntimeException | Error e) {
      fail(run, e);
    }
    host.emit(new Decoded.Drained<>(run));
  }

  void close() {
    Decoder<O> open = decoder;
    decoder = null;
    holding = null;
    if (open != null) {
      open.close();
    }
  }

  private Decoder<O> prepare(Run run, Setup wanted, long sampleTimeUs) throws DecoderException {
    if (setup != null && setup.decoderId() != wanted.decoderId()) {
      finish(run);
      close();
    }
    Decoder<O> open = decoder;
    if (open == null) {
      open = host.create(wanted.format());
      decoder = open;
      setup = wanted;
    }
    if (!run.equals(holding)) {
      if (holding != null) {
        open.flush();
      }
      holding = run;
      hurried = false;
      hurriedTimesUs.clear();
      formatsByTime.clear();
      formatsByTime.put(Long.MIN_VALUE, wanted.format());
      open.setOutputStartTimeUs(run.startSampleTimeUs);
    }
    if (!wanted.equals(setup)) {
      open.setFormat(wanted.format());
      setup = wanted;
      formatsByTime.put(sampleTimeUs, wanted.format());
    }
    return open;
  }

  /** Gets out whatever the decoder still holds of a run. */
  private void finish(Run run) throws DecoderException {
    if (decoder != null && run.equals(holding)) {
      decoder.sendEndOfStream();
      receiveAll(decoder, run);
    }
  }

  private void receiveAll(Decoder<O> from, Run run) throws DecoderException {
    for (O output = from.receive(); output != null; output = from.receive()) {
      Map.Entry<Long, Format> format =
          requireNonNull(formatsByTime.floorEntry(host.timeUs(output)));
      if (formatsByTime.size() > 1) {
        formatsByTime.headMap(format.getKey()).clear();
        formatsByTime.put(Long.MIN_VALUE, formatsByTime.remove(format.getKey()));
      }
      if (!host.emit(new Decoded.Output<>(run, output, format.getValue(), leftOutBefore(output)))) {
        return;
      }
    }
  }

  private int leftOutBefore(O output) {
    int count = 0;
    while (!hurriedTimesUs.isEmpty() && hurriedTimesUs.first() <= host.timeUs(output)) {
      count += requireNonNull(hurriedTimesUs.pollFirst()) < host.timeUs(output) ? 1 : 0;
    }
    return count;
  }

  private void fail(Run run, Throwable cause) {
    failed = run;
    try {
      close();
    } catch (RuntimeException e) {
      cause.addSuppressed(e);
    }
    host.emit(
        new Decoded.Failed<>(
            run,
            cause instanceof DecoderException known
                ? known
                : new DecoderException(ErrorCode.DECODING, Unforeseen.reason(cause), cause)));
  }
}
