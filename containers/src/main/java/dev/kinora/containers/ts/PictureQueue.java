package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds pictures until the next timestamp, which gives them their duration. Those without a stamp
 * of their own are spread evenly up to it, in decoding order.
 */
final class PictureQueue {
  /** Stamps come at least every 0.7 s (H.222.0, 2.7.4). */
  private static final int MAX_PICTURES = 128;

  private static final int MAX_BYTES = 8 << 20;

  /** A longer step is a break in the stream, not the duration of a picture. */
  private static final long MAX_STEP_US = 10_000_000;

  /** What keeps pictures apart when nothing says how far. */
  private static final long GUESSED_STEP_US = 40_000;

  /** What is known of a picture from its first slice. */
  record Header(Format format, @Nullable Stamp stamp, boolean keyframe, long nominalDurationUs) {}

  private record Picture(Header header, int length) {}

  private final Track track;
  private final List<Picture> pictures = new ArrayList<>();
  private final ByteQueue bytes = new ByteQueue();

  /** The decoding time of the first picture that is held, or else of the next one. */
  private long decodeTimeUs = Times.UNSET;

  private long stepUs;
  private long reorderDelayUs;

  PictureQueue(Track track) {
    this.track = track;
  }

  long heldBytes() {
    return bytes.size();
  }

  void add(Header header, ByteBuffer data, Reading reading) throws IOException {
    if (decodeTimeUs == Times.UNSET) {
      return;
    }
    if (pictures.size() == MAX_PICTURES || (long) bytes.size() + data.remaining() > MAX_BYTES) {
      flush(reading);
    }
    pictures.add(new Picture(header, data.remaining()));
    bytes.add(data);
  }

  /** Passes on what is held, given the stamp of the next picture. */
  void advanceTo(Stamp next, Reading reading) throws IOException {
    if (!pictures.isEmpty()) {
      long step = (next.decodeTimeUs() - decodeTimeUs) / pictures.size();
      if (step > 0 && step <= MAX_STEP_US) {
        stepUs = step;
      }
      flush(reading);
    }
    decodeTimeUs = next.decodeTimeUs();
  }

  /** Passes on what is held, at the latest pace. */
  void flush(Reading reading) throws IOException {
    for (Picture picture : pictures) {
      Header header = picture.header;
      long timeUs = header.stamp == null ? decodeTimeUs + reorderDelayUs : header.stamp.timeUs();
      if (header.keyframe) {
        reorderDelayUs = timeUs - decodeTimeUs;
      }
      long durationUs = stepUs > 0 ? stepUs : Math.min(header.nominalDurationUs, MAX_STEP_US);
      SampleInfo info = new SampleInfo(timeUs, decodeTimeUs, durationUs, header.keyframe, null);
      track.write(header.format, info, bytes.take(picture.length), reading);
      decodeTimeUs += durationUs > 0 ? durationUs : GUESSED_STEP_US;
    }
    pictures.clear();
  }
}
