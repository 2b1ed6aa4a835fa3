package dev.kinora.containers.ts;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.metadata.Id3Decoder;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds audio frames, and ID3 tags between them, and times them by counting from each stamp. */
final class AudioStream implements ElementaryStream {
  /** Takes a tag that stands between two frames. */
  @FunctionalInterface
  interface TagListener {
    void onTag(ByteBuffer tag, Reading reading) throws IOException;
  }

  /** E-AC-3 has up to eight substreams, each with up to eight that depend on it. */
  private static final int MAX_UNIT_FRAMES = 72;

  private final AudioSyntax syntax;
  private final Track track;
  private final TagListener tags;
  private final ByteQueue bytes = new ByteQueue();
  private final Stamps stamps = new Stamps();
  private final ByteQueue unit = new ByteQueue();
  private int unitFrames;
  private int previousUnitFrames;

  /** Whether the bytes start where a frame ended. If not, a header may be chance. */
  private boolean inStep;

  private long baseUs = Times.UNSET;
  private long samplesSinceBase;
  private int sampleRate = 1;

  AudioStream(AudioSyntax syntax, Track track, TagListener tags) {
    this.syntax = syntax;
    this.track = track;
    this.tags = tags;
  }

  AudioStream(AudioSyntax syntax, Track track) {
    this(syntax, track, (tag, reading) -> {});
  }

  /** Returns when the sound so far ends, or {@link Times#UNSET} before the first stamp. */
  long timeUs() {
    return baseUs + samplesSinceBase * 1_000_000 / sampleRate;
  }

  /** Sets the time of the next frame. */
  void setTimeUs(long timeUs) {
    baseUs = timeUs;
    samplesSinceBase = 0;
  }

  @Override
  public void startPacket(@Nullable Stamp stamp) {
    stamps.add(bytes.position() + bytes.size(), stamp);
    noteLoss(); // A frame that is open here may as well have been cut short.
  }

  @Override
  public long heldBytes() {
    return (long) bytes.size() + unit.size();
  }

  @Override
  public void noteLoss() {
    inStep &= bytes.size() == 0;
  }

  @Override
  public void append(ByteBuffer data, Reading reading) throws IOException {
    bytes.add(data);
    while (step(false, reading)) {}
  }

  @Override
  public void endSegment(boolean midPacket, Reading reading) throws IOException {
    while (step(true, reading)) {}
    boolean moreToCome = midPacket || bytes.size() > 0;
    if (!moreToCome || unitFrames >= previousUnitFrames) {
      finishUnit(reading);
    }
  }

  /** Consumes a frame, a tag or a byte of junk; or returns false to wait for more bytes. */
  private boolean step(boolean atEnd, Reading reading) throws IOException {
    ByteBuffer view = bytes.view();
    int length = itemLength(view);
    if (length == AudioSyntax.UNDECIDED) {
      return false;
    }
    if (length > view.limit()) {
      reading.checkSampleSize(view.limit());
      return false;
    }
    boolean isTag = length > 0 && Id3Decoder.tagLength(view) > 0;
    if (length > 0 && !inStep && !isTag) {
      int next = itemLength(view.slice(length, view.limit() - length));
      if (next == AudioSyntax.UNDECIDED && !atEnd) {
        return false;
      }
      length = next == AudioSyntax.NO_FRAME ? 0 : length;
    }
    inStep = length > 0 && !isTag;
    if (length == 0) {
      bytes.skip(1);
    } else if (isTag) {
      finishUnit(reading);
      takeStamp();
      tags.onTag(bytes.take(length), reading);
    } else {
      addFrame(view.slice(0, length), reading);
      bytes.skip(length);
    }
    return true;
  }

  /** Like {@link AudioSyntax#frameLength}, but for a tag as well. */
  private int itemLength(ByteBuffer bytes) {
    if (bytes.limit() > 0 && bytes.get(0) == 'I') {
      return bytes.limit() < Id3Decoder.HEADER_BYTES
          ? AudioSyntax.UNDECIDED
          : Id3Decoder.tagLength(bytes);
    }
    return syntax.frameLength(bytes);
  }

  private void addFrame(ByteBuffer frame, Reading reading) throws IOException {
    if (syntax.startsUnit(frame)) {
      finishUnit(reading);
      takeStamp();
    } else if (unitFrames == 0 || unitFrames == MAX_UNIT_FRAMES) {
      return;
    }
    reading.checkSampleSize((long) unit.size() + frame.limit());
    unit.add(frame);
    unitFrames++;
    if (!syntax.groupsFrames()) {
      finishUnit(reading);
    }
  }

  private void takeStamp() {
    Stamp stamp = stamps.take(bytes.position());
    if (stamp != null) {
      setTimeUs(stamp.timeUs());
    }
  }

  private void finishUnit(Reading reading) throws IOException {
    if (unitFrames == 0) {
      return;
    }
    previousUnitFrames = unitFrames;
    unitFrames = 0;
    ByteBuffer data = unit.take(unit.size());
    SampleCipher cipher = track.cipher(reading);
    if (cipher != null) {
      cipher.decryptAudio(syntax.protectedFrames(data));
    }
    AudioSyntax.Sound sound = syntax.read(data);
    if (sound == null || baseUs == Times.UNSET) {
      return;
    }
    long startUs = timeUs();
    if (sound.format().sampleRate != sampleRate) {
      setTimeUs(startUs);
      sampleRate = sound.format().sampleRate;
    }
    samplesSinceBase += sound.sampleCount();
    SampleInfo info = new SampleInfo(startUs, startUs, timeUs() - startUs, true, null);
    track.write(sound.format(), info, sound.data(), reading);
  }
}
