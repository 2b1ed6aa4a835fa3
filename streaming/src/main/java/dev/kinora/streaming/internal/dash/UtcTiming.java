package dev.kinora.streaming.internal.dash;

import dev.kinora.ErrorCode;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.ServerClock;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.text.TextEncoding;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sets the server's clock from the sources that a manifest names (ISO/IEC 23009-1, 5.8.5.7). */
final class UtcTiming {
  private static final long RENEW_US = 600_000_000;
  private static final long RETRY_US = 60_000_000;
  private static final int MAX_SOURCES = 8;
  private static final Pattern SCHEME = Pattern.compile("urn:mpeg:dash:utc:([a-z-]+):201[24]");

  private record Source(XmlElement element, URI manifest, String method, String value) {}

  private final LiveContext live;
  private final AtomicLong renewAtUs = new AtomicLong(Clock.NEVER);
  private volatile List<Source> sources = List.of();
  private volatile boolean isSet;
  private volatile boolean warned;

  UtcTiming(LiveContext live) {
    this.live = live;
  }

  /** Returns whether any source has answered. */
  boolean isSet() {
    return isSet;
  }

  /** Takes the sources of a manifest that has just come, and asks them if they are the first. */
  void follow(XmlElement mpd, URI uri, Fetcher fetcher) throws InterruptedIOException {
    boolean first = sources.isEmpty();
    sources =
        mpd.children("UTCTiming").stream()
            .flatMap(element -> sources(element, uri))
            .limit(MAX_SOURCES)
            .toList();
    if (first) {
      ask(sources, fetcher);
    }
  }

  /** Asks again in the background if it is time to, since clocks drift. */
  void renewIfDue() {
    long dueUs = renewAtUs.get();
    if (live.clock.nowUs() >= dueUs && renewAtUs.compareAndSet(dueUs, Clock.NEVER)) {
      live.startThread(
          () -> {
            try {
              // The time that a manifest states was right only when it was new.
              ask(
                  sources.stream().filter(it -> !it.method.equals("direct")).toList(),
                  live.fetcher);
            } catch (InterruptedIOException e) {
              // The source has been released.
            }
          });
    }
  }

  private static Stream<Source> sources(XmlElement element, URI manifest) {
    String scheme = element.attribute("schemeIdUri", "").toLowerCase(Locale.ROOT);
    Matcher known = SCHEME.matcher(scheme);
    String method = known.matches() ? known.group(1) : scheme;
    String value = element.attribute("value", "");
    return (method.startsWith("http-")
            ? Stream.of(value.split("\\s+", MAX_SOURCES + 1))
            : Stream.of(value))
        .map(each -> new Source(element, manifest, method, each));
  }

  private void ask(List<Source> candidates, Fetcher fetcher) throws InterruptedIOException {
    String reason = null;
    for (Source source : candidates) {
      try {
        read(source, fetcher);
        isSet = true;
        renewAtUs.set(live.clock.nowUs() + RENEW_US);
        return;
      } catch (IOException e) {
        fetcher.cancellation().throwIfCancelled();
        reason = e.getMessage();
      }
    }
    if (!candidates.isEmpty()) {
      renewAtUs.set(live.clock.nowUs() + RETRY_US);
      if (!warned) {
        warned = true;
        fetcher.warn(candidates.get(0).manifest, "no UTCTiming source tells the time: " + reason);
      }
    }
  }

  private void read(Source source, Fetcher fetcher) throws IOException {
    long askedUs = live.clock.nowUs();
    long timeUs =
        switch (source.method) {
          case "direct" -> DateTimes.parseUs(source.value);
          case "http-iso", "http-xsdate" ->
              DateTimes.parseUs(TextEncoding.decode(fetch(source, fetcher).bytes));
          case "http-head" -> ServerClock.dateUs(fetch(source, fetcher).headers);
          default ->
              throw source.element.error(
                  ErrorCode.UNSUPPORTED, "the method " + source.method + " is not supported");
        };
    if (timeUs == Times.UNSET) {
      throw source.element.malformed("the answer is not a time");
    }
    long nowUs = live.clock.nowUs();
    long presentUs = live.serverClock.nowUs();
    // A time that is cut to the second cannot improve on a clock that agrees with it.
    boolean agrees =
        timeUs % 1_000_000 == 0
            && presentUs >= timeUs
            && presentUs < timeUs + 1_000_000 + (nowUs - askedUs);
    // A slow answer was more likely retried than long on its way back.
    long ageUs = Math.min((nowUs - askedUs) / 2, 250_000);
    live.serverClock.set(agrees ? presentUs : timeUs + ageUs, nowUs);
  }

  private static Fetcher.Document fetch(Source source, Fetcher fetcher) throws IOException {
    URI uri = source.element.resolve(source.manifest, source.value);
    return fetcher.fetch(Resource.of(uri), Fetcher.Purpose.MANIFEST);
  }
}
