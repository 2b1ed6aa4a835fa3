package dev.kinora.engine.render;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.PlaybackException;
import dev.kinora.TrackType;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.internal.TextControls;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.engine.internal.text.HeldCues;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.CueGroup;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.SubtitleLimits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says which cues are due. It decodes a little ahead into an index, so cues may overlap and come in
 * any order, and it never holds playback up. A subclass can add decoders to those of the text
 * module.
 */
public non-sealed class TextRenderer extends DecoderRenderer<DecodedText> {
  /** Few, since each may decode to a picture as large as the screen. */
  private static final int QUEUED_SAMPLES = 4;

  private static final long DECODE_AHEAD_US = 500_000;
  private static final int MAX_WARNINGS = 20;

  /** The streams that have been read, from the one that is playing on. */
  private final Deque<Track> tracks = new ArrayDeque<>();

  private final Set<String> warnings = new HashSet<>();
  private final SubtitleLimits limits;
  private final Handle handle = new Handle();
  private long delayUs;
  private long nextWorkPositionUs = Long.MAX_VALUE;
  private boolean catchingUp;
  private CueGroup shown = CueGroup.EMPTY;

  /** What the shown cues were made from, so that a round in which nothing changes makes none. */
  private List<Cue> lookedUp = List.of();

  private long lookedUpShiftUs;

  /** Creates a renderer for the formats of the text module. */
  /** Creates a renderer with the default limits. */
  public TextRenderer() {
    this(Limits.DEFAULT);
  }

  /** Creates a renderer that leaves out, with a warning, what exceeds these limits. */
  public TextRenderer(Limits limits) {
    super(TrackType.TEXT, QUEUED_SAMPLES);
    this.limits = SubtitleAccess.limitsOf(limits);
  }

  /**
   * Makes the decoder for a supported format. This is called on the decoder's own thread, and may
   * block.
   */
  public CueDecoder createCueDecoder(Format format) throws DecoderException {
    if (!CueDecoders.supports(format.sampleMimeType)) {
      throw new DecoderException(
          ErrorCode.UNSUPPORTED, "there is no decoder for " + format.sampleMimeType, null);
    }
    try {
      return CueDecoders.create(
          format.sampleMimeType, format.getInitializationData(), format.customData, limits);
    } catch (SubtitleException e) {
      throw new DecoderException(
          e.exceedsLimit ? ErrorCode.LIMIT : ErrorCode.PARSING, String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public boolean supportsFormat(Format format) {
    return CueDecoders.supports(format.sampleMimeType);
  }

  @Override
  public final boolean isReady() {
    return true;
  }

  @Override
  public final boolean isEnded() {
    return true;
  }

  @Override
  public final long nextWorkPositionUs() {
    return nextWorkPositionUs;
  }

  @Override
  protected final Decoder<DecodedText> createDecoder(Format format) throws DecoderException {
    return new CueUpdateDecoder(format.sampleMimeType, createCueDecoder(format));
  }

  @Override
  protected void onStreamChanged(RendererStream stream) {
    super.onStreamChanged(stream);
    tracks.add(new Track(stream, new HeldCues(limits.forSample().memoryBytes())));
  }

  @Override
  protected void onPositionReset(long positionUs, boolean joining) {
    super.onPositionReset(positionUs, joining);
    tracks.removeIf(track -> !track.stream.equals(stream()));
    catchingUp = true;
    // With nothing to decode, no other thread would ask for the round that ends the catching up.
    context().wake();
  }

  @Override
  protected void onDisabled() {
    super.onDisabled();
    tracks.clear();
    showNothing();
  }

  @Override
  final Object controls() {
    return handle;
  }

  @Override
  final long timeUs(DecodedText text) {
    return text.info.timeUs();
  }

  @Override
  final void discard(DecodedText text) {}

  @Override
  final void present(long positionUs, long elapsedRealtimeUs) {
    boolean decodedEnough = takeDecoded(positionUs - delayUs + DECODE_AHEAD_US);
    // After a seek the old cues stay until the new ones are known, so that one in both does not
    // blink.
    catchingUp &= !(decodedEnough || isIdle() || isStarved());
    tracks.removeIf(track -> track.stream.isAbandoned());
    while (tracks.stream().skip(1).anyMatch(track -> track.stream.hasBegun())) {
      tracks.remove();
    }
    Track track = tracks.peek();
    nextWorkPositionUs = Long.MAX_VALUE;
    if (track == null || !track.stream.hasBegun()) {
      showNothing();
    } else if (!catchingUp) {
      show(track, positionUs);
    }
  }

  /** Indexes what is decoded up to a time, and returns whether there is something beyond it. */
  private boolean takeDecoded(long untilUs) {
    for (Decoded<DecodedText> next = peekDecoded(); next != null; next = peekDecoded()) {
      if (next instanceof Decoded.Output<DecodedText> output) {
        // The rest of a stream that is over is of no more use, and stands before the next one's.
        boolean past = tracks.stream().noneMatch(track -> track.stream.equals(output.run().stream));
        if (!past && rendererTimeUs(output) > untilUs) {
          return true;
        }
        index(output.value(), output.run().stream, output.format(), untilUs - DECODE_AHEAD_US);
      }
      removeDecoded();
    }
    return false;
  }

  private void index(DecodedText text, RendererStream stream, Format format, long positionUs) {
    CueUpdate update = text.update;
    for (Track track : tracks) {
      if (track.stream.equals(stream) && update == null) {
        track.provider = (CueProvider) text.info.customData();
      } else if (track.stream.equals(stream)
          && track.decoded.losesCuesBy(requireNonNull(update), positionUs - stream.offsetUs())) {
        warn(format, ErrorCode.LIMIT, HeldCues.LOSS);
      }
    }
    if (update != null) {
      update.warnings.forEach(reason -> warn(format, ErrorCode.PARSING, reason));
    }
  }

  private void warn(Format format, ErrorCode code, String reason) {
    if (warnings.size() < MAX_WARNINGS && warnings.add(reason)) {
      context().warn(new PlaybackException(code, "text track " + format.id + ": " + reason));
    }
  }

  private void show(Track track, long positionUs) {
    long shiftUs = track.stream.offsetUs() + delayUs;
    long timeUs = positionUs - shiftUs;
    CueProvider.Shown due =
        track.provider != null
            ? track.provider.at(timeUs)
            : CueProvider.Shown.in(track.decoded.index(), timeUs, 0);
    nextWorkPositionUs = due.untilUs() == TimedCue.OPEN ? Long.MAX_VALUE : due.untilUs() + shiftUs;
    long itemShiftUs = track.stream.toItemPositionUs(shiftUs);
    if (!due.cues().equals(lookedUp) || itemShiftUs != lookedUpShiftUs) {
      lookedUp = due.cues();
      lookedUpShiftUs = itemShiftUs;
      shown =
          new CueGroup(
              lookedUp.stream().map(cue -> cue.shiftedBy(itemShiftUs)).toList(),
              track.stream.toItemPositionUs(
                  Math.max(track.stream.startUs(), due.sinceUs() + shiftUs)));
    }
    track.decoded.index().removeEndedBefore(timeUs - SampleStream.runUpUs(TrackType.TEXT));
  }

  private void showNothing() {
    shown = CueGroup.EMPTY;
    lookedUp = List.of();
  }

  private static final class Track {
    final RendererStream stream;
    final HeldCues decoded;
    @Nullable CueProvider provider;

    Track(RendererStream stream, HeldCues decoded) {
      this.decoded = decoded;
      this.stream = stream;
    }
  }

  private final class Handle implements TextControls {
    @Override
    public void setDelayUs(long newDelayUs) {
      delayUs = newDelayUs;
    }

    @Override
    public CueGroup cues() {
      return shown;
    }
  }
}
