package dev.kinora.containers.ts;

import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.metadata.Id3Decoder;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.PrivFrame;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads packed audio (RFC 8216, 3.4): bare frames of AAC in ADTS, MPEG audio, AC-3 or E-AC-3, timed
 * by an ID3 tag. Without one, time runs on from the previous segment, or from 0. Tags that say
 * anything else become metadata.
 */
public final class PackedAudioExtractor implements SegmentExtractor {
  private static final String TIMESTAMP = "com.apple.streaming.transportStreamTimestamp";
  private static final String AUDIO_SETUP = "com.apple.streaming.audioDescription";
  private static final List<AudioSyntax> SYNTAXES =
      List.of(new AdtsSyntax(), new MpegAudioSyntax(), new Ac3Syntax());

  /** As long as the longest frame, whose end may be what a segment starts with. */
  private static final int MAX_JUNK = 8 << 10;

  private static final int MAX_SNIFFED_TAG_BYTES = 16 << 20;
  private static final int FRAMES_TO_RECOGNISE = 3;
  private static final int CHUNK_BYTES = 256;

  private final ProgramTime time = new ProgramTime();
  private final Track audioTrack = new Track();
  private final Track tagTrack = new Track();
  private @Nullable AudioSyntax syntax;
  private @Nullable AudioStream audio;
  private boolean pastLeadingTags;

  /** The time that the tags at the start of the segment state. */
  private long statedUs = Times.UNSET;

  /** The metadata at the start of the segment, which may come before the tag with its time. */
  private final ByteQueue leadingTags = new ByteQueue();

  public PackedAudioExtractor() {}

  /** Returns whether the input is packed audio. It only peeks. */
  public static boolean recognises(SegmentInput input) throws IOException {
    int offset = 0;
    for (int tag = findTag(input, 0); tag >= 0; tag = findTag(input, offset)) {
      offset = tag + Id3Decoder.tagLength(peek(input, tag));
      if (offset > MAX_SNIFFED_TAG_BYTES) {
        return false;
      }
    }
    // Other containers hold such frames too, so only a tag makes it worth looking further in.
    return findSyntax(input, offset, offset == 0 ? 0 : MAX_JUNK) != null
        || (offset > 0 && input.peek(offset + 1).limit() == offset);
  }

  @Override
  public boolean read(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException {
    Reading reading = new Reading(input, setup, output);
    if (!pastLeadingTags) {
      readLeadingTag(reading);
      return true;
    }
    int count = input.peek(CHUNK_BYTES).limit();
    if (audio != null && count > 0) {
      audio.append(input.take(count), reading);
      return true;
    }
    if (audio != null) {
      audio.endSegment(false, reading);
    }
    pastLeadingTags = false;
    return false;
  }

  /** These tags are kept from the audio, because they may stand between the halves of a frame. */
  private void readLeadingTag(Reading reading) throws IOException {
    int padding = findTag(reading.input(), 0);
    if (padding < 0) {
      startAudio(reading);
      return;
    }
    reading.input().skip(padding);
    int length = Id3Decoder.tagLength(peek(reading.input(), 0));
    reading.checkSampleSize((long) leadingTags.size() + length);
    ByteBuffer bytes = reading.input().take(length);
    Tag tag = readTag(bytes, reading);
    statedUs = tag.timeUs == Times.UNSET ? statedUs : tag.timeUs;
    if (tag.hasMetadata) {
      leadingTags.add(bytes);
    }
  }

  private void startAudio(Reading reading) throws IOException {
    SegmentInput input = reading.input();
    long countedUs = audio == null || audio.timeUs() == Times.UNSET ? 0 : audio.timeUs();
    long startUs = statedUs == Times.UNSET ? countedUs : statedUs;
    AudioSyntax found = findSyntax(input, 0, MAX_JUNK);
    if (found == null
        && !input.isAtEnd()
        && (audio == null || input.peek(MAX_JUNK).limit() == MAX_JUNK)) {
      throw input.malformed("the segment has no audio frames");
    }
    if (found != null && !found.equals(syntax)) {
      syntax = found;
      audio = new AudioStream(found, audioTrack, this::onTagBetweenFrames);
      audio.setTimeUs(startUs);
    }
    if (audio != null) {
      audio.startPacket(statedUs == Times.UNSET ? null : new Stamp(statedUs, statedUs));
    }
    audioTrack.describe(0, null, reading.setup().sampleAes() != null);
    while (leadingTags.size() > 0) {
      writeTag(leadingTags.take(Id3Decoder.tagLength(leadingTags.view())), startUs, reading);
    }
    statedUs = Times.UNSET;
    pastLeadingTags = true;
  }

  private void onTagBetweenFrames(ByteBuffer bytes, Reading reading) throws IOException {
    AudioStream stream = Objects.requireNonNull(audio);
    Tag tag = readTag(bytes, reading);
    if (tag.timeUs != Times.UNSET) {
      stream.setTimeUs(tag.timeUs);
    }
    if (tag.hasMetadata) {
      writeTag(bytes, stream.timeUs(), reading);
    }
  }

  private void writeTag(ByteBuffer bytes, long timeUs, Reading reading) throws IOException {
    tagTrack.write(Id3Stream.FORMAT, new SampleInfo(timeUs, timeUs, 0, true, null), bytes, reading);
  }

  private record Tag(long timeUs, boolean hasMetadata) {}

  private Tag readTag(ByteBuffer bytes, Reading reading) throws LoadException {
    reading.checkTagSize(bytes);
    long timeUs = Times.UNSET;
    boolean hasMetadata = false;
    for (Metadata.Entry entry : Id3Decoder.decode(bytes)) {
      if (entry instanceof PrivFrame frame && frame.owner().equals(TIMESTAMP)) {
        ByteBuffer value = ByteBuffer.wrap(frame.privateData().toArray());
        timeUs = value.limit() == Long.BYTES ? time.advanceTo(value.getLong()) : timeUs;
      } else {
        hasMetadata |= !(entry instanceof PrivFrame frame && frame.owner().equals(AUDIO_SETUP));
      }
    }
    return new Tag(timeUs, hasMetadata);
  }

  /** Returns where a tag starts that only zeros part from an offset, or else -1. */
  private static int findTag(SegmentInput input, int offset) throws IOException {
    for (int at = offset; at <= offset + MAX_JUNK; at++) {
      ByteBuffer head = peek(input, at);
      if (!head.hasRemaining() || head.get(0) != 0) {
        return Id3Decoder.tagLength(head) > 0 ? at : -1;
      }
    }
    return -1;
  }

  private static @Nullable AudioSyntax findSyntax(SegmentInput input, int offset, int maxJunk)
      throws IOException {
    for (int junk = 0; junk <= maxJunk; junk++) {
      for (AudioSyntax candidate : SYNTAXES) {
        if (startsRun(candidate, input, offset + junk)) {
          return candidate;
        }
      }
    }
    return null;
  }

  /** Returns whether whole frames follow each other: several, or up to a tag or the end. */
  private static boolean startsRun(AudioSyntax candidate, SegmentInput input, int offset)
      throws IOException {
    int at = offset;
    for (int frames = 0; frames < FRAMES_TO_RECOGNISE; frames++) {
      ByteBuffer head = peek(input, at);
      int length = candidate.frameLength(head);
      if (length <= 0) {
        return frames > 0 && (input.peek(at + 1).limit() == at || Id3Decoder.tagLength(head) > 0);
      }
      at += length;
    }
    return true;
  }

  /** Returns enough bytes from an offset for any header, or as many as there are. */
  private static ByteBuffer peek(SegmentInput input, int offset) throws IOException {
    ByteBuffer bytes = input.peek(offset + Id3Decoder.HEADER_BYTES);
    return bytes.position(Math.min(offset, bytes.limit())).slice();
  }
}
