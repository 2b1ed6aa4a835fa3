package dev.kinora.paint.internal.ass;

import dev.kinora.text.internal.ass.AssEvent;
import dev.kinora.text.internal.ass.Effect;
import dev.kinora.text.internal.ass.Part;
import dev.kinora.text.internal.ass.Point;
import dev.kinora.text.internal.ass.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far an event's animations have got. Times are whole milliseconds from its start. */
record Timing(long nowMs, long durationMs) {
  /** A stretch of time over which something changes. */
  record Span(long startMs, long endMs) {}

  static Timing of(AssEvent event, long timeUs) {
    return new Timing(Math.max(0, timeUs - event.startUs()) / 1000, event.durationUs() / 1000);
  }

  static double between(double from, double to, double progress) {
    return from + (to - from) * progress;
  }

  /** Returns how much of a span has passed, from 0 to 1. */
  double elapsed(Span span) {
    return nowMs < span.startMs
        ? 0
        : nowMs >= span.endMs ? 1 : (double) (nowMs - span.startMs) / (span.endMs - span.startMs);
  }

  double progress(Tag.Transform transform) {
    Span span = span(transform);
    double elapsed = elapsed(span);
    // A negative acceleration starts from infinity.
    return nowMs < span.startMs ? 0 : Math.min(1e6, Math.pow(elapsed, transform.acceleration()));
  }

  Point place(Tag.Move move) {
    Span span = span(move);
    double progress = nowMs <= span.startMs ? 0 : elapsed(span);
    return new Point(
        between(move.from().x(), move.to().x(), progress),
        between(move.from().y(), move.to().y(), progress));
  }

  /** Returns the transparency that a fade adds, from 0 to 255. */
  int transparency(Tag.ComplexFade fade) {
    double level =
        nowMs < fade.inStartMs() || nowMs < fade.inEndMs()
            ? between(
                fade.before(), fade.during(), elapsed(new Span(fade.inStartMs(), fade.inEndMs())))
            : between(
                fade.during(), fade.after(), elapsed(new Span(fade.outStartMs(), fade.outEndMs())));
    return (int) Math.max(0, Math.min(255, level));
  }

  /** Returns a tag as a fade with all four times, or null if it is no fade. */
  Tag.@Nullable ComplexFade asFade(Tag tag) {
    int end = (int) Math.min(Integer.MAX_VALUE, durationMs);
    if (tag instanceof Tag.Fade fade) {
      return new Tag.ComplexFade(255, 0, 255, 0, fade.inMs(), end - fade.outMs(), end);
    } else if (tag instanceof Tag.ComplexFade fade) {
      return fade.inStartMs() == -1 && fade.outEndMs() == -1
          ? new Tag.ComplexFade(
              fade.before(),
              fade.during(),
              fade.after(),
              0,
              fade.inEndMs(),
              end - fade.outStartMs(),
              end)
          : fade;
    }
    return null;
  }

  private Span span(Tag.Transform transform) {
    return new Span(transform.startMs(), transform.endMs() == 0 ? durationMs : transform.endMs());
  }

  private Span span(Tag.Move move) {
    return move.endMs() <= 0 ? new Span(0, durationMs) : new Span(move.startMs(), move.endMs());
  }

  /**
   * Returns the time while anything changes, and otherwise a number for the rest between two
   * changes. A line that only fades in and out is thus drawn once for all the time between.
   */
  long phase(AssEvent event) {
    if (event.effect() instanceof Effect.Banner || event.effect() instanceof Effect.Scroll) {
      return nowMs;
    }
    List<Span> spans = new ArrayList<>();
    addSpans(event.parts(), new Song(), spans);
    long passed = 0;
    for (Span span : spans) {
      if (nowMs >= span.startMs && nowMs <= span.endMs) {
        return nowMs;
      }
      passed += (nowMs >= span.startMs ? 1 : 0) + (nowMs >= span.endMs ? 1 : 0);
    }
    return -1 - passed;
  }

  private void addSpans(List<? extends Part> parts, Song song, List<Span> spans) {
    for (Part part : parts) {
      Tag.ComplexFade fade = part instanceof Tag tag ? asFade(tag) : null;
      if (fade != null) {
        spans.add(new Span(fade.inStartMs(), fade.inEndMs()));
        spans.add(new Span(fade.outStartMs(), fade.outEndMs()));
      } else if (part instanceof Tag.Move move) {
        spans.add(span(move));
      } else if (part instanceof Tag.Transform transform) {
        spans.add(span(transform));
        addSpans(transform.tags(), song, spans);
      } else if (part instanceof Tag tag && song.apply(tag)) {
        Song.Syllable syllable = song.next();
        if (syllable != null) {
          spans.add(syllable.change());
          spans.add(syllable.rest().change());
        }
      }
    }
  }
}
