package dev.kinora.streaming.internal.dash;

import dev.kinora.MediaMetadata;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.xml.UniqueIds;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.streaming.internal.xml.XmlParser;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a DASH manifest. */
public final class DashReader {
  private final XmlElement mpd;
  private final URI uri;
  private final Fetcher fetcher;

  private DashReader(XmlElement mpd, URI uri, Fetcher fetcher) {
    this.mpd = mpd;
    this.uri = uri;
    this.fetcher = fetcher;
  }

  /** Reads a manifest. It loads an index only if nothing else tells how long a period is. */
  public static Presentation read(Fetcher.Document manifest, Fetcher fetcher) throws IOException {
    XmlElement mpd = parse(manifest, fetcher, new ManifestBudget(manifest.uri, fetcher.limits()));
    return isDynamic(mpd)
        ? DynamicManifest.open(mpd, manifest.uri, fetcher)
        : new DashReader(mpd, manifest.uri, fetcher).presentation();
  }

  static XmlElement parse(Fetcher.Document manifest, Fetcher fetcher, ManifestBudget budget)
      throws LoadException {
    XmlElement mpd =
        XmlParser.parse(
            manifest,
            fetcher.limits(),
            budget,
            (parent, name) -> name.equals("S"),
            Set.of("Event"));
    if (!mpd.name().equals("MPD")) {
      throw mpd.malformed("not a DASH manifest: the root is " + mpd.name());
    }
    budget.checkCount(mpd.children("Period").size(), ManifestBudget.MAX_PERIODS, "periods");
    return mpd;
  }

  /** Returns the Period elements, less those that a link removes (ISO/IEC 23009-1, 5.5.3). */
  static List<XmlElement> periodsOf(XmlElement mpd) {
    return mpd.children("Period").stream()
        .filter(
            period -> !"urn:mpeg:dash:resolve-to-zero:2013".equals(period.foreignAttribute("href")))
        .toList();
  }

  static boolean isDynamic(XmlElement mpd) {
    return "dynamic".equals(mpd.attribute("type"));
  }

  private Presentation presentation() throws IOException {
    List<Presentation.Period> periods = periods();
    if (periods.isEmpty()) {
      throw mpd.malformed("no period has anything to play");
    }
    Presentation.Period last = periods.get(periods.size() - 1);
    return presentation(
        mpd,
        uri,
        periods,
        last.durationUs() == Times.UNSET ? Times.UNSET : last.startUs() + last.durationUs());
  }

  static Presentation presentation(
      XmlElement mpd, URI uri, List<Presentation.Period> periods, long durationUs)
      throws LoadException {
    XmlElement location = mpd.child("Location");
    return new Presentation(
        StreamManifest.Protocol.DASH,
        location == null ? uri : location.resolve(uri, location.text()),
        periods,
        durationUs,
        0,
        List.of(),
        new MediaMetadata.Builder().setTitle(title(mpd)).build());
  }

  /** Returns the periods back to back from zero, without the time in which nothing would play. */
  private List<Presentation.Period> periods() throws IOException {
    List<XmlElement> elements = periodsOf(mpd);
    List<BaseUrl> bases = BaseUrl.within(mpd, BaseUrl.of(uri));
    List<Presentation.Period> periods = new ArrayList<>();
    UniqueIds ids = new UniqueIds();
    long previousEndUs = 0;
    long playedUs = 0;
    for (int i = 0; i < elements.size(); i++) {
      XmlElement element = elements.get(i);
      boolean last = i == elements.size() - 1;
      long statedStartUs = Durations.readUs(element, "start");
      long startUs = statedStartUs == Times.UNSET ? previousEndUs : statedStartUs;
      long endUs =
          last
              ? presentationEndUs(mpd, elements.get(0), startUs)
              : Durations.readUs(elements.get(i + 1), "start");
      PeriodContent content = new PeriodContent(element, bases, uri, fetcher);
      long durationUs = statedDurationUs(element, startUs, endUs);
      if (durationUs == Times.UNSET) {
        durationUs = content.isEmpty() ? 0 : content.endUs();
      }
      if (durationUs == Times.UNSET && !last) {
        throw element.malformed("the period has no duration, and the next one has no start");
      }
      previousEndUs = startUs + Math.max(0, durationUs);
      if (Math.max(previousEndUs, playedUs + durationUs) > Times.MAX_US) {
        throw element.malformed("the presentation is too long");
      }
      if (element.foreignAttribute("href") != null) {
        element.warn(fetcher, "remote periods are not loaded");
      }
      if (durationUs != 0 && !content.isEmpty()) {
        periods.add(
            new Presentation.Period(
                ids.of(element, "id"),
                playedUs,
                durationUs,
                content.groups(sources(durationUs)),
                EventStreams.read(element, durationUs, fetcher),
                EventStreams.mayBeInBand(element),
                content.thumbnails(playedUs, sources(durationUs))));
        playedUs += Math.max(0, durationUs);
      }
    }
    return List.copyOf(periods);
  }

  private Representation.Sources sources(long periodUs) {
    return (representation, base, type) ->
        representation.addressing().source(base.uri(), periodUs, fetcher.limits());
  }

  /** Returns the lesser of a period's own duration and the time to an end; each may be unset. */
  private static long statedDurationUs(XmlElement period, long startUs, long endUs)
      throws LoadException {
    long durationUs = Durations.readUs(period, "duration");
    if (endUs == Times.UNSET) {
      return durationUs;
    }
    long roomUs = Math.max(0, endUs - startUs);
    return durationUs == Times.UNSET ? roomUs : Math.min(durationUs, roomUs);
  }

  static long presentationEndUs(XmlElement mpd, XmlElement firstPeriod, long lastStartUs)
      throws LoadException {
    long durationUs = Durations.readUs(mpd, "mediaPresentationDuration");
    if (durationUs <= 0) {
      return Times.UNSET;
    }
    // A recording of a live stream keeps its periods' starts, and counts from the first of them.
    return durationUs > lastStartUs
        ? durationUs
        : durationUs + Math.max(0, Durations.readUs(firstPeriod, "start"));
  }

  private static @Nullable String title(XmlElement mpd) {
    return mpd.children("ProgramInformation").stream()
        .flatMap(information -> information.children("Title").stream())
        .map(XmlElement::text)
        .filter(title -> !title.isEmpty())
        .findFirst()
        .orElse(null);
  }
}
