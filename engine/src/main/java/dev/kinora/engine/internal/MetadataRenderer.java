package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.engine.render.Renderer;
import dev.kinora.engine.render.RendererStream;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.metadata.Metadata;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Delivers timed metadata when playback reaches it. It never holds playback up. */
public final class MetadataRenderer extends Renderer {
  private final Sample sample = new Sample();

  /** The stream from which the sample was read, while it waits for its time. */
  private @Nullable RendererStream waiting;

  private long skipBeforeUs;

  public MetadataRenderer() {
    super(TrackType.METADATA);
  }

  @Override
  public boolean supportsFormat(Format format) {
    return MetadataDecoders.supports(format.sampleMimeType);
  }

  @Override
  public void render(long positionUs, long elapsedRealtimeUs) {
    while (waiting != null || readSample()) {
      RendererStream from = requireNonNull(waiting);
      long timeUs = nextWorkPositionUs();
      boolean wanted = !from.isAbandoned() && timeUs >= skipBeforeUs && timeUs < from.endUs();
      if (wanted && (timeUs > positionUs || !from.hasBegun())) {
        return;
      }
      waiting = null;
      List<Metadata.Entry> entries = wanted ? entries() : List.of();
      if (!entries.isEmpty()) {
        from.present(new Metadata(from.toItemPositionUs(timeUs), entries));
      }
    }
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public boolean isEnded() {
    return true;
  }

  @Override
  public long nextWorkPositionUs() {
    return waiting == null
        ? Long.MAX_VALUE
        : Math.max(waiting.startUs(), sample.info().timeUs() + waiting.offsetUs());
  }

  @Override
  protected void onPositionReset(long positionUs, boolean joining) {
    waiting = null;
    // A renderer that joins at the start of a period has missed nothing, however late it comes.
    skipBeforeUs =
        joining && positionUs - stream().startUs() < PeriodQueue.READ_AHEAD_US
            ? Long.MIN_VALUE
            : positionUs;
  }

  /** An event from a manifest has no bytes to decode, and comes ready-made. */
  private List<Metadata.Entry> entries() {
    return sample.info().customData() instanceof Metadata.Entry entry
        ? List.of(entry)
        : MetadataDecoders.decode(sample.format().sampleMimeType, sample.data());
  }

  private boolean readSample() {
    SampleStream.ReadResult result = stream().read(sample);
    waiting = result == SampleStream.ReadResult.SAMPLE ? stream() : null;
    return waiting != null
        || (result == SampleStream.ReadResult.END && advanceStream() && readSample());
  }
}
