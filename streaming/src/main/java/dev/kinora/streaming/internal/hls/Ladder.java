package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Format;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The renditions of one group, each with the media playlists that serve it. */
record Ladder(String id, List<Rung> rungs) {
  /** A rendition and its redundant playlists, best first. */
  record Rung(Format format, List<Source> sources, @Nullable String codecs) {}

  /** A media playlist, and a name for all that fail with it. */
  record Source(URI uri, String host) {}

  /**
   * A mention of a media playlist.
   *
   * @param encoding equal for playlists that are copies of each other
   */
  record Listing(URI uri, Format format, Object encoding, @Nullable String pathway) {}

  /** Takes each playlist once, and makes one rendition of those with the same encoding. */
  static Ladder of(String id, List<Listing> listings) {
    Set<URI> seen = new HashSet<>();
    Map<Object, List<Listing>> copies = new LinkedHashMap<>();
    for (Listing listing : listings) {
      if (seen.add(listing.uri)) {
        copies.computeIfAbsent(listing.encoding, encoding -> new ArrayList<>()).add(listing);
      }
    }
    List<Rung> rungs = new ArrayList<>();
    for (List<Listing> twins : copies.values()) {
      Format format = twins.get(0).format.buildUpon().setId(id + ":" + rungs.size()).build();
      String codecs =
          twins.get(0).encoding instanceof Variant.Encoding variant ? variant.codecs() : null;
      rungs.add(new Rung(format, sources(twins), codecs));
    }
    return new Ladder(id, rungs);
  }

  /** Returns the rungs' indices: down from the highest that a bitrate allows, then upwards. */
  List<Integer> startingOrder(long bitrate) {
    Comparator<Integer> byFit = Comparator.comparing(i -> rungs.get(i).format.bitrate > bitrate);
    return IntStream.range(0, rungs.size())
        .boxed()
        .sorted(
            byFit.thenComparingLong(
                i ->
                    (rungs.get(i).format.bitrate > bitrate ? 1L : -1L)
                        * rungs.get(i).format.bitrate))
        .toList();
  }

  /** Returns this ladder with a playlist that is known to work ahead of its copies. */
  Ladder preferring(URI working) {
    Comparator<Source> order = Comparator.comparing(source -> !source.uri.equals(working));
    return new Ladder(
        id,
        rungs.stream()
            .map(
                rung ->
                    new Rung(
                        rung.format, rung.sources.stream().sorted(order).toList(), rung.codecs))
            .toList());
  }

  RenditionGroup toGroup(
      Function<URI, Rendition.IndexSource> indexes, RenditionGroup.@Nullable Mux mux) {
    List<Rendition> renditions = new ArrayList<>();
    for (Rung rung : rungs) {
      List<Rendition.Location> locations =
          rung.sources.stream()
              .map(source -> new Rendition.Location(source.host, indexes.apply(source.uri)))
              .toList();
      renditions.add(new Rendition(rung.format, locations, Protection.NONE, rung.codecs));
    }
    return new RenditionGroup(id, List.copyOf(renditions), mux);
  }

  /** Twins on one server differ by their pathway, or else by their order. */
  private static List<Source> sources(List<Listing> twins) {
    Map<String, Integer> counts = new HashMap<>();
    List<Source> sources = new ArrayList<>();
    for (Listing twin : twins) {
      String authority = requireNonNullElse(twin.uri.getRawAuthority(), "");
      String server =
          twin.uri.getScheme() + "://" + authority.substring(authority.indexOf('@') + 1);
      String host = twin.pathway == null ? server : server + "#" + twin.pathway;
      int count = counts.merge(host, 1, Integer::sum);
      sources.add(new Source(twin.uri, count == 1 ? host : host + "#" + count));
    }
    return sources;
  }
}
