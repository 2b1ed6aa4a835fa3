package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import dev.kinora.Format;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * Gets the first picture of a run out as soon as it is decoded.
 *
 * <p>A decoder holds a picture back until it has one for each of its threads and as many again as
 * may be reordered: five or more, and twenty on a large machine. So if the first is a keyframe that
 * will be shown, the decoder is drained of it, and is then given it again for the others to refer
 * to.
 */
final class HeadStart {
  /** Takes a picture, and leaves the frame empty. */
  interface Pictures {
    void accept(AVFrame frame) throws DecoderException;
  }

  /** Codecs that are slow to decode, and whose keyframe is one picture that needs no other. */
  private static final Set<String> RESTARTABLE = Set.of("video/avc", "video/hevc");

  private final CodecSession session;
  private final Pictures pictures;
  private final boolean applies;
  private final Deque<KeptSample> owed = new ArrayDeque<>();
  private boolean fresh = true;
  private @Nullable KeptSample keyframe;
  private long takenTimeUs = Times.UNSET;

  HeadStart(Format format, CodecSession session, Pictures pictures) {
    applies = RESTARTABLE.contains(format.sampleMimeType);
    this.session = session;
    this.pictures = pictures;
  }

  /** Sends a sample, though perhaps not before {@link #resume}. */
  void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    KeptSample first = keyframe;
    keyframe = null;
    if (fresh) {
      fresh = false;
      boolean shown =
          info.timeUs() >= session.outputStartTimeUs() && !PacketExtras.of(info).decodeOnly();
      keyframe = applies && shown && info.keyframe() ? KeptSample.of(info, data) : null;
    } else if (first != null && info.timeUs() > first.info().timeUs()) {
      // Pictures that are shown before a keyframe would have come straight after it.
      takeOut(first);
      owed.add(first);
      owed.add(KeptSample.of(info, data));
      return;
    }
    session.send(info, data);
  }

  /**
   * Sends a sample that had to wait for the first picture to be passed on; false if there is none.
   */
  boolean resume() throws DecoderException {
    KeptSample next = owed.poll();
    if (next != null) {
      session.send(next.info(), next.data());
    }
    return next != null;
  }

  /** Returns whether a picture is the second copy of the one that was taken out. */
  boolean isRepeat(AVFrame frame) {
    // A picture that came by itself needs no help.
    keyframe = null;
    boolean repeat = takenTimeUs != Times.UNSET && frame.pts() == takenTimeUs;
    takenTimeUs = Times.UNSET;
    return repeat;
  }

  void reset() {
    owed.clear();
    fresh = true;
    keyframe = null;
    takenTimeUs = Times.UNSET;
  }

  private void takeOut(KeptSample first) throws DecoderException {
    AVFrame frame = session.drainOne();
    // The sample of an interlaced picture may have held only one field.
    if (frame != null && (frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) == 0) {
      takenTimeUs = first.info().timeUs();
      pictures.accept(frame);
    } else if (frame != null) {
      av_frame_unref(frame);
    }
  }
}
