package dev.kinora.streaming.internal.source;

import dev.kinora.DrmConfiguration;
import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.input.ForwardingSourceContext;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.stored.SavedSegments;
import dev.kinora.streaming.internal.stored.StoredDownload;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Opens a download for playing. */
final class SavedOpening {
  /** A subtitle file is one segment, which has to outlast any media. */
  private static final long SUBTITLE_SPAN_US = 1000 * 3_600_000_000L;

  private final URI index;
  private final StreamingConfig config;
  private final SourceContext context;
  private final Cancellation cancellation;

  SavedOpening(
      URI index, StreamingConfig config, SourceContext context, Cancellation cancellation) {
    this.index = index;
    this.config = config;
    this.context = new Confined(context, index);
    this.cancellation = cancellation;
  }

  Opening open(MediaItem item, byte[] bytes) throws IOException {
    StoredDownload saved = StoredDownload.read(bytes, index);
    if (saved.finished() && saved.content() instanceof StoredDownload.SavedStream stream) {
      return manifest(withKeys(item, stream.keys()), stream.presentation(), saved.subtitles());
    } else if (saved.finished() && saved.content() instanceof StoredDownload.SavedFile file) {
      // It is not sniffed: as a manifest on this machine, it could refer to any file.
      DataStream stream = context.dataSource().open(DataSpec.of(file.uri()), cancellation);
      Presentation.Period empty =
          new Presentation.Period("", 0, Times.UNSET, List.of(), List.of(), false, null);
      Presentation nothing =
          new Presentation(
              StreamManifest.Protocol.DASH,
              index,
              List.of(empty),
              0,
              0,
              List.of(),
              MediaMetadata.EMPTY);
      return new Opening.WholeFile(
          new PeekedStream(stream, new byte[0]),
          item.buildUpon().setUri(file.uri()).build(),
          saved.subtitles().isEmpty() ? null : manifest(item, nothing, saved.subtitles()));
    }
    throw new LoadException(
        ErrorCode.IO,
        item.localConfiguration.uri,
        "the download is not finished; start the same download again to resume it");
  }

  private Opening.Manifest manifest(
      MediaItem item, Presentation saved, List<StoredDownload.Subtitle> subtitles) {
    return new Opening.Manifest(
        new Presentation(
            saved.protocol(),
            index,
            saved.periods().stream().map(period -> withSubtitles(period, subtitles)).toList(),
            saved.durationUs(),
            saved.startPositionUs(),
            List.of(),
            saved.metadata()),
        new Session(item, saved.protocol(), config, context, cancellation));
  }

  private static Presentation.Period withSubtitles(
      Presentation.Period period, List<StoredDownload.Subtitle> files) {
    List<RenditionGroup> groups = new ArrayList<>(period.groups());
    for (StoredDownload.Subtitle file : files) {
      Segment whole =
          new Segment(
              0,
              SUBTITLE_SPAN_US,
              Resource.of(file.uri()),
              null,
              null,
              new Segment.Offset(period.startUs()));
      groups.add(
          new RenditionGroup(
              String.valueOf(file.format().id),
              List.of(new SavedSegments(List.of(whole)).toRendition(file.format(), Set.of())),
              null));
    }
    return new Presentation.Period(
        period.id(),
        period.startUs(),
        period.durationUs(),
        groups,
        period.events(),
        period.hasInBandEvents(),
        null);
  }

  private static MediaItem withKeys(MediaItem item, Map<String, String> keys) {
    if (keys.isEmpty()) {
      return item;
    }
    DrmConfiguration.Builder licensed = new DrmConfiguration.Builder();
    keys.forEach(licensed::addKey);
    return item.buildUpon().setDrmConfiguration(licensed.build()).build();
  }

  /**
   * Saved content came from the network, so what it refers to, as TTML does to pictures, must not
   * be trusted like a local file's references. It reaches only its own folder.
   */
  private static final class Confined extends ForwardingSourceContext {
    private final URI index;

    Confined(SourceContext player, URI index) {
      super(player);
      this.index = index;
    }

    @Override
    public DataSource dataSource() {
      return (spec, cancellation) -> {
        // A request with a body is for the licence server that the item names.
        if (!StoredDownload.holds(index, spec.uri)
            && !spec.hasBody()
            && !"data".equalsIgnoreCase(spec.uri.getScheme())) {
          throw new LoadException(ErrorCode.IO, spec.uri, "it is not part of the download");
        }
        return player.dataSource().open(spec, cancellation);
      };
    }
  }
}
