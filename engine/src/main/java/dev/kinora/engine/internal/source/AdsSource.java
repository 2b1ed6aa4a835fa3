package dev.kinora.engine.internal.source;

import dev.kinora.AdBreak;
import dev.kinora.AdsLoader;
import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.Uris;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.internal.Unforeseen;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds the breaks that an {@link AdsLoader} finds to another source's timeline. */
final class AdsSource implements MediaSource {
  private static final long ANSWER_TIMEOUT_US = 5_000_000;

  private final MediaSource content;
  private final MediaItem item;
  private final AdsLoader loader;
  private final SourceContext context;
  private final long giveUpAtUs;

  /** The loader's newest answer, or null before the first. */
  private final AtomicReference<@Nullable List<AdBreak>> answer = new AtomicReference<>();

  private volatile boolean released;
  private long originUs = Times.UNSET;
  private List<Object> basis = List.of();
  private @Nullable ItemTimeline timeline;

  AdsSource(MediaSource content, MediaItem item, AdsLoader loader, SourceContext context) {
    this.content = content;
    this.item = item;
    this.loader = loader;
    this.context = context;
    giveUpAtUs = context.clock().nowUs() + ANSWER_TIMEOUT_US;
    try {
      loader.start(item, new Answers());
    } catch (RuntimeException e) {
      giveUp(Unforeseen.reason(e), e);
    }
  }

  @Override
  public @Nullable ItemTimeline timeline() throws IOException {
    ItemTimeline plain = content.timeline();
    if (answer.get() == null && context.clock().nowUs() >= giveUpAtUs) {
      giveUp("it gave no answer in time", null);
    }
    List<AdBreak> breaks = answer.get();
    if (breaks == null) {
      context.wakeAt(giveUpAtUs);
    } else if (plain != null && !basis.equals(List.of(plain, breaks))) {
      basis = List.of(plain, breaks);
      originUs = originUs == Times.UNSET ? plain.windowStartUs : originUs;
      timeline =
          plain
              .buildUpon()
              .setAdBreaks(
                  Stream.concat(
                          plain.adBreaks.stream(),
                          breaks.stream().map(adBreak -> adBreak.shiftedBy(originUs)))
                      .toList())
              .build();
    }
    return timeline;
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    return content.createPeriod(periodId);
  }

  @Override
  public void release() {
    released = true;
    content.release();
    loader.stop(item);
  }

  private void giveUp(String reason, @Nullable Exception cause) {
    answer.compareAndSet(null, List.of());
    context.warn(
        new PlaybackException(
            ErrorCode.IO,
            Uris.describe(item.localConfiguration.uri) + ": the ads loader failed: " + reason,
            cause));
    context.wake();
  }

  private final class Answers implements AdsLoader.Receiver {
    @Override
    public void setBreaks(List<AdBreak> breaks) {
      answer.set(List.copyOf(breaks));
      context.wake();
    }

    @Override
    public void fail(Exception cause) {
      if (!released) {
        giveUp(Unforeseen.reason(cause), cause);
      }
    }
  }
}
