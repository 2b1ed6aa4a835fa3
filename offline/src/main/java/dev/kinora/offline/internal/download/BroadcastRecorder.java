package dev.kinora.offline.internal.download;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records a body that has no end, such as internet radio, into one file. Its length is told by its
 * samples, or by the clock if its container is not one that segments come in.
 */
final class BroadcastRecorder {
  private static final long CHECKPOINT_US = 2_000_000;
  private static final long RECONNECT_US = 1_000_000;

  /** A longer step between two samples is a jump of the timestamps. */
  private static final long MAX_STEP_US = 2_000_000;

  private final DownloadRun run;
  private final URI target;
  private long recordedUs;
  private long checkpointUs;
  private @Nullable TrackType timed;
  private long lastSampleUs;

  BroadcastRecorder(DownloadRun run, URI target) {
    this.run = run;
    this.target = target;
  }

  /** Returns whether a body may never end. */
  static boolean isUnbounded(DataStream body) {
    return !Uris.isLocal(body.uri())
        && !body.isSeekable()
        && body.resourceLength() == DataSpec.LENGTH_UNSET;
  }

  /** Returns whether a body that may never end is of a kind that seldom does. */
  static boolean isBroadcast(PeekedStream body) {
    // A transport stream starts with the byte that is "G", and so does a GIF.
    String start = new String(body.start(), StandardCharsets.ISO_8859_1);
    return isStation(body) || (start.startsWith("G") && !start.startsWith("GIF8"));
  }

  private static boolean isStation(DataStream body) {
    return body.headers().keySet().stream().anyMatch(name -> name.startsWith("icy-"));
  }

  StoredDownload.Content record(DataStream first) throws IOException {
    long keptBytes = 0;
    if (run.content() instanceof StoredDownload.SavedFile earlier) {
      recordedUs = earlier.recordedUs();
      keptBytes = earlier.recordedBytes();
    }
    run.checkpoint(new StoredDownload.SavedFile(target, recordedUs, keptBytes));
    run.meter.found((double) recordedUs / run.lengthUs);
    try (GrowingFile out =
        new GrowingFile(run.folder.partOf(target, Transfers.NO_VERSION), keptBytes)) {
      follow(first, out);
      out.finishAs(run.folder.fileAt(target));
    }
    return new StoredDownload.SavedFile(target, 0, 0);
  }

  private void follow(DataStream first, GrowingFile out) throws IOException {
    long lastNewsUs = run.clock.nowUs();
    for (DataStream open = first; recordedUs < run.lengthUs; open = null) {
      long beforeUs = recordedUs;
      LoadException failure;
      try (DataStream body = open != null ? open : run.request(Resource.of(run.uri()))) {
        copy(body, out);
        if (recordedUs >= run.lengthUs || !isStation(body)) {
          return;
        }
        failure = new LoadException(ErrorCode.IO, run.uri(), "the station has stopped sending");
      } catch (StorageException e) {
        throw e;
      } catch (LoadException e) {
        failure = e;
      }
      lastNewsUs = recordedUs > beforeUs ? run.clock.nowUs() : lastNewsUs;
      if (run.clock.nowUs() - lastNewsUs > LiveContext.PATIENCE_US) {
        throw failure;
      }
      run.warn(failure, "connecting again");
      run.sleep(RECONNECT_US);
    }
  }

  private void copy(DataStream body, GrowingFile out) throws IOException {
    SegmentInput.Source copying =
        (buffer, offset, length) -> {
          int count = body.read(buffer, offset, length);
          out.write(buffer, offset, Math.max(0, count));
          run.meter.fetched(Math.max(0, count), 0);
          if (recordedUs - checkpointUs >= CHECKPOINT_US) {
            checkpointUs = recordedUs;
            run.checkpoint(new StoredDownload.SavedFile(target, recordedUs, out.sync()));
          }
          return count;
        };
    try {
      SegmentInput input = new SegmentInput(body.uri(), copying);
      // A station is joined in the middle of a frame, where its content does not tell its kind.
      String type = String.join("", body.headers().getOrDefault("content-type", List.of()));
      SegmentContainer container =
          type.matches("(?i)audio/(x-)?(mpeg|mp3|aacp?|ac3)(;.*)?")
              ? SegmentContainer.PACKED_AUDIO
              : SegmentContainer.of(input);
      if (container != null && copyBySamples(container, input)) {
        return;
      }
    } catch (LoadException e) {
      if (e.errorCode == ErrorCode.IO || e.errorCode == ErrorCode.HTTP_STATUS) {
        throw e;
      }
      // The decoder that plays the file may well understand what these extractors do not.
    }
    byte[] buffer = new byte[8 << 10];
    long thenUs = run.clock.nowUs();
    while (recordedUs < run.lengthUs && copying.read(buffer, 0, buffer.length) >= 0) {
      long nowUs = run.clock.nowUs();
      advance(nowUs - thenUs);
      thenUs = nowUs;
    }
  }

  /** Returns false if the samples cannot be read. */
  private boolean copyBySamples(SegmentContainer container, SegmentInput input) throws IOException {
    SegmentExtractor extractor = container.newExtractor();
    SegmentSetup setup =
        SegmentSetup.plain(
            run.limits,
            (id, systems) -> {
              throw new LoadException(ErrorCode.KEYS, run.uri(), "it is encrypted");
            });
    timed = null;
    long startUs = run.clock.nowUs();
    while (recordedUs < run.lengthUs
        && extractor.read(
            input, setup, (ordinal, format, info, data) -> note(ordinal, format, info))) {
      if (timed == null && run.clock.nowUs() - startUs > LiveContext.PATIENCE_US) {
        advance(run.clock.nowUs() - startUs);
        return false;
      }
    }
    return true;
  }

  private void note(int ordinal, Format format, SampleInfo info) {
    if (ordinal != 0 || (format.type != TrackType.AUDIO && format.type != TrackType.VIDEO)) {
      return;
    } else if (timed == null) {
      timed = format.type;
      lastSampleUs = info.decodeTimeUs();
    }
    if (format.type == timed) {
      long stepUs = info.decodeTimeUs() - lastSampleUs;
      advance(stepUs > 0 && stepUs <= MAX_STEP_US ? stepUs : 0);
      lastSampleUs = info.decodeTimeUs();
    }
  }

  private void advance(long stepUs) {
    recordedUs += stepUs;
    run.meter.fetched(0, (double) stepUs / run.lengthUs);
  }
}
