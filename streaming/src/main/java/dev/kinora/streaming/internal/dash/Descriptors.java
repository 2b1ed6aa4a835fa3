package dev.kinora.streaming.internal.dash;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.text.Captions;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.net.URI;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the elements that name a scheme and give a value in it. */
final class Descriptors {
  private static final String ROLE = "urn:mpeg:dash:role:2011";
  private static final String AUDIO_PURPOSE = "urn:tva:metadata:cs:audiopurposecs:2007";
  private static final String TRICK_MODE = "http://dashif.org/guidelines/trickmode";
  private static final String LOW_LATENCY = "urn:dvb:dash:lowlatency:critical:2019";
  private static final String SWITCHING = "urn:mpeg:dash:adaptation-set-switching:2016";
  private static final Set<String> SWITCHING_SCHEMES =
      Set.of(SWITCHING, "http://dashif.org/guidelines/adaptationsetswitching");
  private static final Set<String> TILE_SCHEMES =
      Set.of("http://dashif.org/thumbnail_tile", "http://dashif.org/guidelines/thumbnail_tile");

  /** These describe colour, which the decoder learns from the samples. */
  private static final Set<String> COLOUR_SCHEMES =
      Set.of(
          "urn:mpeg:mpegb:cicp:colourprimaries",
          "urn:mpeg:mpegb:cicp:matrixcoefficients",
          "urn:mpeg:mpegb:cicp:transfercharacteristics",
          "urn:mpeg:mpegb:cicp:videofullrangeflag");

  /** DASH-IF's identifier for ClearKey, and the W3C's common one. */
  private static final Set<UUID> CLEAR_KEY =
      Set.of(
          UUID.fromString("e2719d58-a985-b3c9-781a-b030af78d30e"),
          UUID.fromString("1077efec-c0b2-4d02-ace3-3c1e52e2fb4b"));

  private static final Pattern SYSTEM =
      Pattern.compile("urn:uuid:(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})");

  private static final Pattern CAPTION =
      Pattern.compile("(?:(?:CC)?(\\d{1,2})=?)?(?:lang:)?([A-Za-z-]{1,64})?(?:,.*)?");

  /** The channels of each ChannelConfiguration of ISO/IEC 23091-3, from 1. */
  private static final int[] CICP_CHANNELS = {
    1, 2, 3, 4, 5, 6, 8, 2, 3, 4, 7, 8, 24, 8, 12, 10, 12, 14, 12, 14
  };

  /** The bits of an E-AC-3 channel map that stand for two speakers (ETSI TS 102 366, E.1.3.1.8). */
  private static final int DOLBY_PAIRS = 0x0674;

  private Descriptors() {}

  /**
   * Returns an EssentialProperty that is not understood, which rules its element out. Of those with
   * one id, it is enough to understand any (ISO/IEC 23009-1, 5.8.4.8).
   */
  static @Nullable XmlElement unknownEssential(Levels levels) {
    for (XmlElement level : levels.elements()) {
      List<XmlElement> properties = level.children("EssentialProperty");
      Set<String> met =
          properties.stream()
              .filter(Descriptors::isUnderstood)
              .map(property -> property.attribute("id", ""))
              .filter(id -> !id.isEmpty())
              .collect(Collectors.toSet());
      for (XmlElement property : properties) {
        if (!isUnderstood(property) && !met.contains(property.attribute("id", ""))) {
          return property;
        }
      }
    }
    return null;
  }

  private static boolean isUnderstood(XmlElement property) {
    String scheme = scheme(property);
    return Stream.of(
            Set.of(TRICK_MODE, LOW_LATENCY), SWITCHING_SCHEMES, TILE_SCHEMES, COLOUR_SCHEMES)
        .anyMatch(known -> known.contains(scheme));
  }

  /** Returns the ids of the AdaptationSets that playback may switch to. */
  static List<String> switchingTargets(Levels levels) {
    return properties(levels, SWITCHING_SCHEMES)
        .flatMap(ids -> Stream.of(ids.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  /** Returns the columns and rows of a thumbnail image, as in {@code 10x5}. */
  static String tileLayout(Levels levels) {
    return properties(levels, TILE_SCHEMES).findFirst().orElse("1x1");
  }

  static Set<Role> roles(Levels levels) {
    Set<Role> roles = EnumSet.noneOf(Role.class);
    roleValues(levels).map(Descriptors::role).filter(Objects::nonNull).forEach(roles::add);
    values(levels, Set.of(AUDIO_PURPOSE), "Accessibility")
        .map(Descriptors::audioPurpose)
        .filter(Objects::nonNull)
        .forEach(roles::add);
    if (properties(levels, Set.of(TRICK_MODE)).findAny().isPresent()) {
      roles.add(Role.TRICK_PLAY);
    }
    return roles;
  }

  static Set<SelectionFlag> selectionFlags(Levels levels, TrackType type) {
    // DVB gives ordinary subtitles the main role, so it is no reason to show text unasked.
    if (type == TrackType.TEXT) {
      boolean forced = roleValues(levels).anyMatch(value -> value.matches("forced[-_]subtitle"));
      return forced ? Set.of(SelectionFlag.FORCED) : Set.of();
    }
    return roleValues(levels).anyMatch("main"::equals) ? Set.of(SelectionFlag.DEFAULT) : Set.of();
  }

  /**
   * Reads SCTE 214-1's lists of channels and services, such as "CC1=eng;CC3=spa" and
   * "1=lang:eng,war:1".
   */
  static List<Format> captions(Levels levels) {
    Map<String, Format> captions = new LinkedHashMap<>();
    for (boolean digital : new boolean[] {false, true}) {
      for (String list :
          values(
                  levels,
                  Set.of("urn:scte:dash:cc:cea-" + (digital ? 708 : 608) + ":2015"),
                  "Accessibility")
              .toList()) {
        String[] entries = list.split(";", -1);
        for (int i = 0; i < entries.length; i++) {
          Matcher entry = CAPTION.matcher(entries[i].strip());
          if (!entry.matches() || (i > 0 && entries[i].isBlank())) {
            continue;
          }
          // Two languages without channels lie in the first channel of each field.
          int number =
              entry.group(1) != null
                  ? Integer.parseInt(entry.group(1))
                  : digital || entries.length != 2 ? i + 1 : 2 * i + 1;
          Format format = Captions.named((digital ? "SERVICE" : "CC") + number);
          if (format != null) {
            captions.putIfAbsent(
                String.valueOf(format.id), format.buildUpon().setLanguage(entry.group(2)).build());
          }
        }
      }
    }
    return List.copyOf(captions.values());
  }

  static int channelCount(Levels levels) {
    return levels.children("AudioChannelConfiguration").stream()
        .mapToInt(element -> channelCount(scheme(element), element.attribute("value", "")))
        .filter(count -> count > 0)
        .findFirst()
        .orElse(Format.NO_VALUE);
  }

  private static int channelCount(String scheme, String value) {
    int number = XmlElement.describing(value);
    return switch (scheme) {
      case "urn:mpeg:dash:23003:3:audio_channel_configuration:2011",
          "urn:dts:dash:audio_channel_configuration:2012",
          "tag:dts.com,2014:dash:audio_channel_configuration:2012" ->
          number;
      case "urn:mpeg:mpegb:cicp:channelconfiguration" ->
          number > 0 && number <= CICP_CHANNELS.length ? CICP_CHANNELS[number - 1] : 0;
      case "urn:dolby:dash:audio_channel_configuration:2011",
          "tag:dolby.com,2014:dash:audio_channel_configuration:2011" -> {
        int map = value.matches("\\p{XDigit}{4}") ? Integer.parseInt(value, 16) : 0;
        yield Integer.bitCount(map) + Integer.bitCount(map & DOLBY_PAIRS);
      }
      default -> 0;
    };
  }

  static Protection protection(Levels levels, URI manifest) throws LoadException {
    Set<UUID> systems = new HashSet<>();
    URI licenseUri = null;
    UUID keyId = null;
    for (XmlElement element : levels.children("ContentProtection")) {
      Matcher stated = SYSTEM.matcher("urn:uuid:" + element.foreignAttribute("default_KID"));
      keyId = keyId == null && stated.matches() ? UUID.fromString(stated.group(1)) : keyId;
      Matcher urn = SYSTEM.matcher(scheme(element));
      if (!urn.matches()) {
        continue;
      }
      UUID system = UUID.fromString(urn.group(1));
      element.budget().hold(48);
      systems.add(system);
      // It is spelt dashif:Laurl, dashif:laurl and clearkey:Laurl.
      for (XmlElement child : element.children()) {
        boolean names = child.localName().equalsIgnoreCase("Laurl") && !child.text().isEmpty();
        if (names && licenseUri == null && CLEAR_KEY.contains(system)) {
          licenseUri = child.budget().hold(child.resolve(manifest, child.text()));
        }
      }
    }
    return new Protection(Set.copyOf(systems), licenseUri, keyId);
  }

  private static @Nullable Role role(String value) {
    return switch (value) {
      case "main" -> Role.MAIN;
      case "alternate" -> Role.ALTERNATE;
      case "supplementary" -> Role.SUPPLEMENTARY;
      case "commentary" -> Role.COMMENTARY;
      case "dub" -> Role.DUB;
      case "emergency" -> Role.EMERGENCY;
      case "caption" -> Role.CAPTION;
      case "subtitle", "forced-subtitle", "forced_subtitle" -> Role.SUBTITLE;
      case "sign" -> Role.SIGN;
      case "description" -> Role.DESCRIBES_VIDEO;
      case "enhanced-audio-intelligibility" -> Role.ENHANCED_DIALOG_INTELLIGIBILITY;
      case "easyreader" -> Role.EASY_TO_READ;
      default -> null;
    };
  }

  private static @Nullable Role audioPurpose(String value) {
    return switch (value) {
      case "1" -> Role.DESCRIBES_VIDEO;
      case "2" -> Role.DESCRIBES_MUSIC_AND_SOUND;
      case "3" -> Role.SUPPLEMENTARY;
      case "4" -> Role.COMMENTARY;
      case "6" -> Role.MAIN;
      default -> null;
    };
  }

  private static Stream<String> roleValues(Levels levels) {
    return values(levels, Set.of(ROLE), "Role", "Accessibility");
  }

  private static Stream<String> properties(Levels levels, Set<String> schemes) {
    return values(levels, schemes, "EssentialProperty", "SupplementalProperty");
  }

  private static Stream<String> values(Levels levels, Set<String> schemes, String... names) {
    return Stream.of(names)
        .flatMap(name -> levels.children(name).stream())
        .filter(element -> schemes.contains(scheme(element)))
        .map(element -> element.attribute("value", ""));
  }

  private static String scheme(XmlElement descriptor) {
    return descriptor.attribute("schemeIdUri", "").toLowerCase(Locale.ROOT);
  }
}
