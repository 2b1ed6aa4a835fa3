package dev.kinora.containers.ts;

import dev.kinora.Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts video at its start codes, and joins the units into one sample for each frame or pair of
 * fields. Only a slice tells whether a new picture has begun, so delimiters are not needed.
 */
final class VideoStream implements ElementaryStream {
  private static final int START_CODE_BYTES = 3;

  private final VideoSyntax syntax;
  private final Track track;
  private final PictureQueue pictures;
  private final ByteBuffer startCode;
  private final Stamps stamps = new Stamps();

  /** The open unit, after its start code; or junk, while {@link #inUnit} is false. */
  private final ByteQueue bytes = new ByteQueue();

  private boolean inUnit;
  private int scanned;

  /** The units of the open picture, then from {@link #prefixStart} those that await a slice. */
  private final ByteQueue sample = new ByteQueue();

  private int prefixStart = -1;
  private @Nullable Stamp prefixStamp;
  private PictureQueue.@Nullable Header open;
  private @Nullable Sequence sequence;
  private @Nullable Format format;

  /** How often the parameter sets had changed when the format was made. */
  private long setChanges;

  VideoStream(VideoSyntax syntax, Track track) {
    this.syntax = syntax;
    this.track = track;
    pictures = new PictureQueue(track);
    startCode = ByteBuffer.wrap(ParameterSets.startCode(syntax.hasNalUnits()));
  }

  @Override
  public void startPacket(@Nullable Stamp stamp) {
    stamps.add(bytes.position() + bytes.size(), stamp);
  }

  @Override
  public void append(ByteBuffer data, Reading reading) throws IOException {
    bytes.add(data);
    for (int end = findStartCode(); end >= 0; end = findStartCode()) {
      endUnit(end, reading);
      bytes.skip(START_CODE_BYTES);
      inUnit = true;
    }
    if (!inUnit) {
      bytes.skip(scanned);
      scanned = 0;
    }
    reading.checkSampleSize(scanned);
  }

  @Override
  public long heldBytes() {
    return (long) bytes.size() + sample.size() + pictures.heldBytes();
  }

  @Override
  public void endSegment(boolean midPacket, Reading reading) throws IOException {
    if (!midPacket) {
      endUnit(bytes.size(), reading);
      inUnit = false;
      endPicture(reading);
    }
    pictures.flush(reading);
  }

  private int findStartCode() {
    ByteBuffer view = bytes.view();
    int at = scanned;
    while (at + 2 < view.limit()) {
      byte third = view.get(at + 2);
      if (third == 1 && view.getShort(at) == 0) {
        return at;
      }
      at += third == 0 ? 1 : START_CODE_BYTES;
    }
    scanned = at;
    return -1;
  }

  private void endUnit(int length, Reading reading) throws IOException {
    long position = bytes.position();
    ByteBuffer unit = bytes.take(length);
    scanned = 0;
    while (syntax.hasNalUnits() && unit.hasRemaining() && unit.get(unit.limit() - 1) == 0) {
      unit.limit(unit.limit() - 1);
    }
    if (inUnit && unit.hasRemaining()) {
      SampleCipher cipher = track.cipher(reading);
      addUnit(cipher == null ? unit : syntax.decrypt(unit, cipher), position, reading);
    }
  }

  private void addUnit(ByteBuffer unit, long position, Reading reading) throws IOException {
    VideoSyntax.Role role = syntax.read(unit);
    switch (role) {
      case PREFIX -> {
        if (prefixStart < 0) {
          prefixStart = sample.size();
          prefixStamp = stamps.take(position);
        }
      }
      case FIRST_SLICE, FIRST_KEY_SLICE -> {
        Stamp stamp = prefixStart < 0 || prefixStamp == null ? stamps.take(position) : prefixStamp;
        endPicture(reading);
        startPicture(stamp, role == VideoSyntax.Role.FIRST_KEY_SLICE, reading);
        prefixStart = -1;
      }
      case SLICE -> prefixStart = -1;
      case OTHER -> {}
    }
    reading.checkSampleSize(
        (long) sample.size() - Math.max(0, prefixStart) + startCode.limit() + unit.limit());
    sample.add(startCode);
    sample.add(unit);
  }

  private void startPicture(@Nullable Stamp stamp, boolean keyframe, Reading reading)
      throws IOException {
    Sequence latest = syntax.sequence();
    ParameterSets sets = syntax.parameterSets();
    boolean bringsSets = sets.takeRenewed();
    if (latest == null) {
      reading.output().pictureSkipped();
      return;
    }
    // A new format restarts the decoder, so there is none for sets that a keyframe brings along.
    boolean needsSets = !bringsSets && sets.changes() != setChanges;
    if (format == null || (keyframe && (needsSets || !latest.equals(sequence)))) {
      setChanges = sets.changes();
      reading.checkPictureSize(latest.width(), latest.height());
      sequence = latest;
      format = latest.toFormat(sets.toBytes());
    }
    open = new PictureQueue.Header(format, stamp, keyframe, latest.frameDurationUs());
    if (stamp != null) {
      pictures.advanceTo(stamp, reading);
    }
  }

  /** Ends the open picture. Units that lack their first slice or their headers are dropped. */
  private void endPicture(Reading reading) throws IOException {
    ByteBuffer data = sample.take(prefixStart < 0 ? sample.size() : prefixStart);
    prefixStart = Math.min(prefixStart, 0);
    if (open != null) {
      pictures.add(open, data, reading);
      open = null;
    }
  }
}
