package dev.kinora.containers.mp4;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.internal.Excess;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code moov} box, or a manifest in its place, says about the fragments that follow.
 *
 * @param tracks by their identifiers
 * @param defaults by track, also for those that cannot be played
 * @param systems the protection systems that it names
 */
record Movie(Map<Integer, Track> tracks, Map<Integer, SampleDefaults> defaults, Set<UUID> systems) {
  /** Far more than any stream has. It keeps work that is done for each track small. */
  private static final int MAX_TRACKS = 128;

  /** They serve only to explain a missing key, and each fragment has to copy them. */
  private static final int MAX_SYSTEMS = 32;

  static Movie of(DescribedTrack described) throws Mp4Exception {
    UUID keyId = described.keyId();
    SampleEntry entry =
        new SampleEntry(described.format(), keyId == null ? null : Protection.piff(keyId));
    Track track =
        new Track(
            1,
            0,
            Timescale.of(described.timescale()),
            Track.Edit.NONE,
            List.of(entry),
            null,
            List.of());
    return new Movie(Map.of(track.id(), track), Map.of(), Set.of());
  }

  static Movie read(Box moov) throws Mp4Exception {
    Map<Integer, Track> tracks = new HashMap<>();
    Map<TrackType, Integer> counts = new EnumMap<>(TrackType.class);
    List<Box> traks = moov.all("trak");
    Mp4Exception.check(Excess.of("the movie", traks.size(), MAX_TRACKS, "tracks"));
    for (Box trak : traks) {
      TrackType type = typeOf(trak);
      List<SampleEntry> entries = type == null ? List.of() : readEntries(trak, type);
      if (!entries.isEmpty()) {
        Box mdia = trak.require("mdia");
        Box stbl = mdia.require("minf").require("stbl");
        Track track =
            new Track(
                afterDates(trak.require("tkhd")).s32(),
                counts.merge(type, 1, Integer::sum) - 1,
                Timescale.of(afterDates(mdia.require("mdhd")).u32()),
                readEdit(trak.find("edts", "elst"), moov),
                entries,
                stbl,
                KeyGroups.ofTrack(stbl, entries));
        tracks.put(track.id(), track);
      }
    }
    if (tracks.isEmpty()) {
      throw Mp4Exception.unsupported("the moov box has no track that can be played");
    }
    return new Movie(tracks, readDefaults(moov.find("mvex")), systemsIn(moov));
  }

  /** Returns the protection systems of the {@code pssh} boxes in a movie or a fragment. */
  static Set<UUID> systemsIn(Box parent) throws Mp4Exception {
    Set<UUID> systems = new HashSet<>();
    for (Box pssh : parent.all("pssh")) {
      if (systems.size() < MAX_SYSTEMS) {
        systems.add(pssh.content().uuid());
      }
    }
    return systems;
  }

  /**
   * Returns the identifier of the track that a fragment belongs to. Where there is only one, the
   * identifiers need not agree: a manifest gives none, and packagers renumber.
   */
  int resolve(int trackId, int tracksInFragment) {
    boolean unambiguous =
        tracks.size() == 1 && tracksInFragment == 1 && !defaults.containsKey(trackId);
    return unambiguous ? tracks.keySet().iterator().next() : trackId;
  }

  private static @Nullable TrackType typeOf(Box trak) throws Mp4Exception {
    Box hdlr = trak.find("mdia", "hdlr");
    return switch (hdlr == null ? "" : hdlr.content().skip(4).code()) {
      case "vide" -> TrackType.VIDEO;
      case "soun" -> TrackType.AUDIO;
      case "text", "sbtl", "subt", "clcp" -> TrackType.TEXT;
      case "meta" -> TrackType.METADATA;
      default -> null;
    };
  }

  private static List<SampleEntry> readEntries(Box trak, TrackType type) throws Mp4Exception {
    List<SampleEntry> entries = new ArrayList<>();
    Box stsd = trak.find("mdia", "minf", "stbl", "stsd");
    if (stsd != null) {
      Format common = readCommonFormat(trak, type);
      List<Box> boxes = stsd.after(8).children();
      long count = Math.min(stsd.content().u32(), boxes.size());
      stsd.allowance.spend(count, Allowance.Item.SAMPLE_ENTRY);
      for (Box entry : boxes.subList(0, (int) count)) {
        entries.add(SampleEntry.read(entry, stsd.version(), common));
      }
    }
    return entries;
  }

  private static Format readCommonFormat(Box trak, TrackType type) throws Mp4Exception {
    String family =
        switch (type) {
          case VIDEO -> "video";
          case AUDIO -> "audio";
          case TEXT, METADATA -> "application";
        };
    Box tkhd = trak.require("tkhd");
    Fields header = afterDates(tkhd);
    Format.Builder format =
        new Format.Builder(type, family + "/x-unknown")
            .setId(Long.toString(header.u32()))
            .setLanguage(readLanguage(trak.require("mdia")));
    if (type == TrackType.VIDEO) {
      // The matrix takes (x, y) to (ax + cy, bx + dy), with y pointing down.
      double a = header.skip(tkhd.version() == 0 ? 24 : 28).s32();
      double b = header.s32();
      double c = header.skip(4).s32();
      double d = header.s32();
      boolean mirrored = a * d < b * c;
      double turn = Math.toDegrees(Math.atan2(b, mirrored ? -a : a));
      format.setMirrored(mirrored).setRotationDegrees(90 * (int) Math.round(turn / 90));
    }
    return format.build();
  }

  private static @Nullable String readLanguage(Box mdia) throws Mp4Exception {
    Box elng = mdia.find("elng");
    String tag = elng == null ? "" : elng.content().string();
    if (tag.isEmpty()) {
      Box mdhd = mdia.require("mdhd");
      Fields packed = afterDates(mdhd).skip(mdhd.version() == 0 ? 8 : 12);
      packed.bits(1);
      for (int i = 0; i < 3; i++) {
        tag += (char) (0x60 + packed.bits(5));
      }
    }
    return tag.matches("[A-Za-z0-9-]{1,255}") && !tag.equals("und") ? tag : null;
  }

  private static Track.Edit readEdit(@Nullable Box elst, Box moov) throws Mp4Exception {
    if (elst == null) {
      return Track.Edit.NONE;
    }
    Fields fields = elst.content();
    long delay = 0;
    long mediaTime = -1;
    for (long left = fields.u32(); left > 0 && mediaTime < 0; left--) {
      long duration = fields.sizedBy(elst.version());
      mediaTime = Timescale.checked(elst.version() == 0 ? fields.s32() : fields.s64());
      fields.skip(4);
      if (mediaTime < 0) {
        delay = Timescale.checked(delay + Timescale.checked(duration));
      }
    }
    long delayUs =
        delay == 0 ? 0 : Timescale.of(afterDates(moov.require("mvhd")).u32()).toUs(delay);
    return new Track.Edit(Math.max(0, mediaTime), delayUs);
  }

  private static Map<Integer, SampleDefaults> readDefaults(@Nullable Box mvex) throws Mp4Exception {
    Map<Integer, SampleDefaults> defaults = new HashMap<>();
    for (Box trex : mvex == null ? List.<Box>of() : mvex.all("trex")) {
      Fields fields = trex.content();
      defaults.put(
          fields.s32(), new SampleDefaults(fields.s32(), fields.u32(), fields.u32(), fields.s32()));
    }
    return defaults;
  }

  /** Returns the fields of a header box that follow its times of creation and change. */
  private static Fields afterDates(Box header) throws Mp4Exception {
    return header.content().skip(header.version() == 0 ? 8 : 16);
  }
}
