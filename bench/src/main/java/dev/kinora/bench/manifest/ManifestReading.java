package dev.kinora.bench.manifest;

import static java.util.Objects.requireNonNull;

import dev.kinora.streaming.StreamManifest.Protocol;
import dev.kinora.streaming.internal.dash.DashReader;
import dev.kinora.streaming.internal.hls.HlsReader;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.smooth.SmoothReader;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Times the way from a manifest's bytes to the segments of all its renditions, for a day of
 * two-second segments. Each {@link Shape} has three figures, which are taken in turn in a warm JVM:
 * the reading, a bare pass over the same bytes, and the reading of ten times as many segments. With
 * {@code -Dcpu=true} they are the thread's processor time, which leaves out the collector's.
 *
 * <p>Give the JVM a fixed heap, as with {@code -Xms1g -Xmx1g -XX:+AlwaysPreTouch}. One that is
 * being resized charges its page faults to whichever figure is being taken.
 */
public final class ManifestReading {
  private static final int SEGMENTS = 43_200;
  private static final Duration WARMING = Duration.ofSeconds(2);
  private static final Duration MEASURING = Duration.ofSeconds(3);
  private static final int LEAST_ROUNDS = 9;

  /** Short work is timed in tens, so that it meets as many collections as the long work does. */
  private static final int SCALE = 10;

  private static final LongSupplier CLOCK_NS =
      Boolean.getBoolean("cpu")
          ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime
          : System::nanoTime;

  private interface Work {
    void run() throws IOException, XMLStreamException;
  }

  private ManifestReading() {}

  /** Prints a key and its milliseconds on each line, for the shapes that are named or for all. */
  public static void main(String[] args) {
    List<String> named = List.of(args);
    measure(shape -> named.isEmpty() || named.contains(shape.key()))
        .forEach((key, ms) -> System.out.printf(Locale.ROOT, "%s %.3f%n", key, ms));
  }

  /** Returns median milliseconds by keys such as hls, hls-bare and hls-x10. */
  private static Map<String, Double> measure(Predicate<Shape> wanted) {
    Map<String, Double> medians = new LinkedHashMap<>();
    for (Shape shape : Stream.of(Shape.values()).filter(wanted).toList()) {
      LongManifest day = shape.write(SEGMENTS);
      LongManifest tenDays = shape.write(SCALE * SEGMENTS);
      warm(shape.write(SEGMENTS / 100));
      rounds(day, tenDays, WARMING, 2);
      rounds(day, tenDays, MEASURING, LEAST_ROUNDS)
          .forEach(
              (suffix, times) ->
                  medians.put(
                      shape.key() + suffix,
                      times.stream().sorted().toList().get(times.size() / 2)));
    }
    return medians;
  }

  /** Returns the milliseconds of each round, by the end of their key. */
  private static Map<String, List<Double>> rounds(
      LongManifest day, LongManifest tenDays, Duration leastTime, int leastRounds) {
    Map<String, List<Double>> times = new LinkedHashMap<>();
    BiConsumer<String, Double> note =
        (suffix, ms) -> times.computeIfAbsent(suffix, key -> new ArrayList<>()).add(ms);
    long endNs = System.nanoTime() + leastTime.toNanos();
    for (int round = 0; round < leastRounds || System.nanoTime() - endNs < 0; round++) {
      note.accept("", meanMs(SCALE, () -> read(day)));
      note.accept("-bare", meanMs(SCALE, () -> pass(day)));
      note.accept("-x10", meanMs(1, () -> read(tenDays)));
    }
    return times;
  }

  /** Many short runs get the code compiled, which a few long ones do only for their loops. */
  private static void warm(LongManifest manifest) {
    meanMs(1000, () -> read(manifest));
    meanMs(1000, () -> pass(manifest));
  }

  private static double meanMs(int times, Work work) {
    long startNs = CLOCK_NS.getAsLong();
    try {
      for (int i = 0; i < times; i++) {
        work.run();
      }
    } catch (IOException | XMLStreamException e) {
      throw new IllegalStateException("a generated manifest was refused", e);
    }
    return (CLOCK_NS.getAsLong() - startNs) / 1e6 / times;
  }

  private static void read(LongManifest manifest) throws IOException {
    Fetcher fetcher = new NoRequests();
    Presentation presentation =
        switch (manifest.protocol()) {
          case HLS -> HlsReader.read(manifest.document(), fetcher);
          case DASH -> DashReader.read(manifest.document(), fetcher);
          default -> SmoothReader.read(manifest.document(), fetcher);
        };
    check("duration", presentation.durationUs(), manifest.durationUs());
    URI lastUrl = null;
    for (RenditionGroup group : presentation.periods().get(0).groups()) {
      for (Rendition rendition : group.renditions()) {
        SegmentIndex index = rendition.locations().get(0).index().load(fetcher);
        Segment last = index.get(index.numberAt(manifest.durationUs() - 1));
        check("count", index.endNumber() - index.firstNumber(), (long) manifest.segments());
        check("end", last.endUs(), manifest.durationUs());
        lastUrl = requireNonNull(last.resource()).uri();
      }
    }
    check("last URL", lastUrl, manifest.lastUrl());
  }

  /** Counts lines, or the starts of elements, and looks at none of them. */
  private static void pass(LongManifest manifest) throws IOException, XMLStreamException {
    InputStream bytes = new ByteArrayInputStream(manifest.document().bytes);
    int count = 0;
    if (manifest.protocol() == Protocol.HLS) {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8));
      while (lines.readLine() != null) {
        count++;
      }
    } else {
      XMLStreamReader events = XMLInputFactory.newDefaultFactory().createXMLStreamReader(bytes);
      while (events.hasNext()) {
        count += events.next() == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      }
    }
    if (count < manifest.segments()) {
      throw new IllegalStateException("the bare pass ended after " + count);
    }
  }

  private static <T> void check(String what, @Nullable T found, T expected) {
    if (!expected.equals(found)) {
      throw new IllegalStateException("the " + what + " is " + found + ", not " + expected);
    }
  }
}
