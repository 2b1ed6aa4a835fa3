package dev.kinora.engine.internal.source;

import dev.kinora.MediaItem;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.time.Times;
import java.util.List;

/**
 * Makes the source of a whole {@link MediaItem} from a factory that only has to read a URI. It adds
 * what the item asks for: parts, a still image's duration, clipping and ads, in that order.
 */
public final class ItemSources implements MediaSource.Factory {
  private final MediaSource.Factory content;

  public ItemSources(MediaSource.Factory content) {
    this.content = content;
  }

  @Override
  public MediaSource create(MediaItem item, SourceContext context) {
    MediaItem.LocalConfiguration local = item.localConfiguration;
    MediaSource source =
        local.composition == null
            ? content.create(item, context)
            : compose(item, local.composition, context);
    if (local.imageDurationMs != Times.UNSET) {
      source = new StillImageSource(source, Times.msToUs(local.imageDurationMs));
    }
    if (!item.clippingConfiguration.equals(MediaItem.ClippingConfiguration.UNSET)) {
      source = new ClippedSource(source, item.clippingConfiguration);
    }
    return local.adsLoader == null ? source : new AdsSource(source, item, local.adsLoader, context);
  }

  private MediaSource compose(
      MediaItem item, MediaItem.Composition composition, SourceContext context) {
    List<MediaSource> parts =
        composition.parts().stream().map(part -> create(part, context)).toList();
    return switch (composition.kind()) {
      case MERGED -> new MergedSource(item.localConfiguration.uri, parts);
      case CONCATENATED -> new ConcatenatedSource(composition.parts(), parts);
    };
  }
}
