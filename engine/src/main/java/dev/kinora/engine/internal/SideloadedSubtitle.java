package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.engine.internal.text.SubtitleFile;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.text.CueIndex;
import dev.kinora.text.internal.CueDecoders;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A subtitle file beside an item. It is loaded when first selected, and playback never waits for
 * it.
 */
final class SideloadedSubtitle {
  /**
   * The content decides the real format; until it is known, the type only has to be one that is
   * supported.
   */
  private static final String UNKNOWN_TYPE = "text/plain";

  final TrackGroup group;

  private final MediaItem.SubtitleConfiguration file;
  private final SourceContext context;
  private final SubtitleAccess access;
  private boolean started;
  private volatile @Nullable Content content;

  /** Either an index of all the cues, or packets to decode. */
  private record Content(
      Format format, @Nullable CueIndex index, List<SubtitleFile.Packet> packets) {}

  SideloadedSubtitle(
      MediaItem.SubtitleConfiguration file, MediaItem item, SourceContext context, Limits limits) {
    this.file = file;
    this.context = context;
    access = SubtitleAccess.forItem(item, context.dataSource(), limits, new Cancellation());
    String id =
        requireNonNullElse(
            file.id,
            "file-" + Integer.toHexString(Objects.hash(file.uri, String.valueOf(file.charset))));
    boolean typed = file.mimeType != null && CueDecoders.supports(file.mimeType);
    group =
        new TrackGroup(
            id,
            new Format.Builder(TrackType.TEXT, typed ? requireNonNull(file.mimeType) : UNKNOWN_TYPE)
                .setId(id)
                .setLabel(file.label)
                .setLanguage(file.language)
                .setSelectionFlags(file.selectionFlags)
                .setRoleFlags(file.roleFlags)
                .build());
  }

  /** Returns the file as samples of a period. Its own times are item times. */
  SampleStream select(long sampleZeroUs) {
    if (!started) {
      started = true;
      context.startThread("loader", this::load);
    }
    return new FileStream(-sampleZeroUs);
  }

  void release() {
    access.cancellation().cancel();
  }

  private void load() {
    try {
      SubtitleFile loaded = SubtitleFile.load(file, access);
      loaded
          .warnings()
          .forEach(
              reason ->
                  context.warn(
                      new PlaybackException(
                          ErrorCode.PARSING, Uris.describe(file.uri) + ": " + reason)));
      content =
          loaded instanceof SubtitleFile.Bitmaps bitmaps
              ? new Content(
                  bitmaps.format().buildUpon().setId(group.id).build(), null, bitmaps.packets())
              : new Content(
                  group.getFormat(0),
                  CueIndex.of(((SubtitleFile.Text) loaded).subtitles().cues),
                  List.of());
    } catch (IOException | RuntimeException | Error e) {
      content = new Content(group.getFormat(0), null, List.of());
      LoadException failure = LoadException.from(e, file.uri);
      if (!access.cancellation().isCancelled()) {
        context.warn(
            new PlaybackException(
                failure.errorCode,
                failure.getMessage() + "; playing without these subtitles",
                failure));
      }
    }
    context.wake();
  }

  private record FileCues(CueIndex index, long offsetUs) implements CueProvider {
    @Override
    public Shown at(long timeUs) {
      return Shown.in(index, timeUs, offsetUs);
    }
  }

  private final class FileStream implements SampleStream {
    private final long offsetUs;
    private long fromUs;

    /** The index of the next packet, or -1 until it has been looked up. */
    private int next = -1;

    FileStream(long offsetUs) {
      this.offsetUs = offsetUs;
    }

    @Override
    public ReadResult read(Sample target) {
      Content loaded = content;
      if (loaded == null) {
        return ReadResult.GAP;
      }
      boolean first = next < 0;
      if (first) {
        next =
            (int)
                Math.max(
                    0,
                    loaded.packets.stream()
                            .filter(packet -> packet.timeUs() + offsetUs <= fromUs)
                            .count()
                        - 1);
      }
      if (first && loaded.index != null) {
        CueProvider.fill(target, loaded.format, new FileCues(loaded.index, offsetUs));
      } else if (next < loaded.packets.size()) {
        SubtitleFile.Packet packet = loaded.packets.get(next++);
        long timeUs = packet.timeUs() + offsetUs;
        target
            .reset(
                loaded.format,
                new SampleInfo(timeUs, timeUs, 0, true, null),
                packet.data().remaining())
            .put(packet.data().duplicate());
      } else {
        return ReadResult.END;
      }
      return ReadResult.SAMPLE;
    }

    @Override
    public int skipToKeyframe(long timeUs) {
      return 0;
    }

    @Override
    public void moveToKeyframe(long timeUs) {
      fromUs = timeUs;
      next = -1;
    }

    @Override
    public void release() {}
  }
}
