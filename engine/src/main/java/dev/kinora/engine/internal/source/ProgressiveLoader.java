package dev.kinora.engine.internal.source;

import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.engine.internal.input.DataSourceInput;
import dev.kinora.engine.internal.text.CaptionedExtractor;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The thread that runs an extractor. It does what its period asks, and holds no other state. */
final class ProgressiveLoader implements Runnable {
  /** What the loader is to do next. */
  sealed interface Task {}

  /** Moves the extractor; the cancellation covers everything up to the next seek. */
  record Seek(long timeUs, Set<Integer> tracks, Cancellation cancellation) implements Task {}

  enum Order implements Task {
    READ,
    WAIT,
    QUIT
  }

  /** The period's side. Anything that arrives between a seek's request and its task is stale. */
  interface Client extends SampleOutput {
    Task nextTask();

    void opened(ContainerInfo info);

    /** Says that there is nothing more to read, because of an error if one is given. */
    void finished(@Nullable IOException error);
  }

  private final DataSourceInput input;
  private final Extractor.Factory extractors;
  private final Clock clock;
  private final Client client;

  ProgressiveLoader(
      DataSourceInput input, Extractor.Factory extractors, Clock clock, Client client) {
    this.input = input;
    this.extractors = extractors;
    this.clock = clock;
    this.client = client;
  }

  @Override
  public void run() {
    try (input) {
      input.connect();
      input.beginHeader();
      try (Extractor extractor =
          CaptionedExtractor.around(ReconnectingExtractor.open(input, extractors, clock))) {
        ContainerInfo info = extractor.info();
        boolean station = IcyTrack.isStation(input.headers());
        SampleOutput output = station ? new IcyTrack(input, client, info.tracks().size()) : client;
        client.opened(station ? IcyTrack.addTo(info, input.headers()) : info);
        for (Task task = client.nextTask(); task != Order.QUIT; task = client.nextTask()) {
          perform(task, extractor, output);
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      client.finished(LoadException.from(e, input.uri()));
    }
  }

  private void perform(Task task, Extractor extractor, SampleOutput output) {
    try {
      if (task instanceof Seek seek) {
        input.resume(seek.cancellation());
        extractor.seek(seek.timeUs(), seek.tracks());
      } else if (task == Order.WAIT) {
        clock.parkUntil(Clock.NEVER);
      } else if (!extractor.read(output)) {
        input.close();
        client.finished(null);
      } else {
        input.endHeader();
      }
    } catch (IOException | RuntimeException | Error e) {
      input.close();
      client.finished(LoadException.from(e, input.uri()));
    }
  }
}
