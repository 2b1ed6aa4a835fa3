package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the right extractor over segments, keeping it from one to the next for as long as it
 * applies.
 */
final class SegmentParser {
  /** Called between an extractor's steps, so that reading can wait or stop. */
  interface Pace {
    boolean shouldGoOn() throws IOException;
  }

  /** What an extractor has been set up for. */
  private record Basis(
      SegmentContainer container, Segment.@Nullable Init init, Segment.Timing timing) {}

  private final Session session;
  private @Nullable SegmentExtractor extractor;
  private @Nullable Basis basis;
  private BiConsumer<UUID, byte[]> usedKeys = (id, key) -> {};

  SegmentParser(Session session) {
    this.session = session;
  }

  /** Has each key of common encryption reported as it is used. */
  void reportKeys(BiConsumer<UUID, byte[]> listener) {
    usedKeys = listener;
  }

  /** Says that the next segment does not follow the last. */
  void reset() {
    extractor = null;
  }

  /** Returns whether a segment has been read to its end since the last reset. */
  boolean isRunning() {
    return extractor != null;
  }

  /** Returns the kind of the segment being read, or last read. */
  SegmentContainer container() {
    return requireNonNull(basis).container();
  }

  /** Loads what a segment needs beside its own bytes, so that its download is not kept waiting. */
  void fetchPrerequisites(Segment segment, Fetcher fetcher) throws IOException {
    if (segment.init() instanceof Segment.InitSegment init) {
      session.init(init, fetcher);
    }
    if (segment.key() != null && segment.key().method() == Segment.Key.Method.WHOLE) {
      session.keys.hlsKey(segment.key(), fetcher);
    }
  }

  /** Reads a segment, and returns whether that was to its end. */
  boolean parse(
      Rendition rendition,
      Segment segment,
      SegmentInput.Source bytes,
      Fetcher fetcher,
      SegmentOutput output,
      Pace pace)
      throws IOException {
    URI uri = requireNonNull(segment.resource()).uri();
    return parse(
        rendition,
        segment,
        new SegmentInput(uri, session.decrypted(bytes, segment.key(), uri, fetcher)),
        fetcher,
        output,
        pace);
  }

  /** Reads a segment, or a part of one, that is no longer encrypted as a whole. */
  boolean parse(
      Rendition rendition,
      Segment segment,
      SegmentInput input,
      Fetcher fetcher,
      SegmentOutput output,
      Pace pace)
      throws IOException {
    if (input.isAtEnd()) {
      return true;
    }
    SegmentContainer container = SegmentContainer.of(input);
    if (container == null) {
      throw segment.key() != null && segment.key().method() == Segment.Key.Method.WHOLE
          ? input.error(ErrorCode.KEYS, "its key does not turn it into media")
          : input.malformed("the segment is not MP4, WebM, MPEG-TS or packed audio");
    }
    SegmentSetup setup = setupFor(rendition, segment, container, fetcher);
    Basis needed = new Basis(container, segment.init(), segment.timing());
    SegmentExtractor running = needed.equals(basis) ? extractor : null;
    basis = needed;
    // Left unset until the end, because an extractor that stops half way is of no further use.
    extractor = null;
    if (running == null) {
      running = container.newExtractor();
      if (segment.init() instanceof Segment.InitSegment init) {
        readInit(running, session.init(init, fetcher), setup, output);
      }
    }
    while (running.read(input, setup, output)) {
      if (!pace.shouldGoOn()) {
        return false;
      }
    }
    extractor = running;
    return true;
  }

  /**
   * A playlist that changes container has no way to take back an earlier initialization segment.
   */
  private void readInit(
      SegmentExtractor into, Fetcher.Document init, SegmentSetup setup, SegmentOutput output)
      throws IOException {
    SegmentInput input = SegmentInput.of(init.uri, init.bytes);
    SegmentContainer own = SegmentContainer.of(input);
    if (own == null || own == container()) {
      while (into.read(input, setup, output)) {}
    }
  }

  private SegmentSetup setupFor(
      Rendition rendition, Segment segment, SegmentContainer container, Fetcher fetcher)
      throws IOException {
    Segment.Key key =
        segment.key() != null && segment.key().method() == Segment.Key.Method.SAMPLES
            ? segment.key()
            : null;
    return new SegmentSetup(
        session.config.limits(),
        (keyId, systems) -> {
          byte[] found =
              session.keys.commonKey(keyId, systems, rendition.protection(), key, fetcher);
          usedKeys.accept(keyId, found);
          return found;
        },
        key == null || !container.hasMpegTimestamps()
            ? null
            : new SegmentSetup.SampleAes(
                session.keys.hlsKey(key, fetcher), HexFormat.of().parseHex(key.iv())),
        segment.init() instanceof Segment.Described described ? described.track() : null,
        segment.timing() instanceof Segment.FromManifest ? segment.startUs() : Times.UNSET);
  }
}
