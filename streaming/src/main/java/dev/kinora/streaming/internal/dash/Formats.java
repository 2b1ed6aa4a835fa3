package dev.kinora.streaming.internal.dash;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.streaming.internal.model.CodecStrings;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Works out what a Representation holds from what it and its AdaptationSet say. */
final class Formats {
  private Formats() {}

  static boolean isImage(Levels levels) {
    return mimeType(levels).startsWith("image/")
        || levels.attribute("contentType", "").equals("image");
  }

  /** Returns the format of the leading track, or null if it is not video, audio or text. */
  static @Nullable Format leading(Levels levels) {
    TrackType type = typeOf(levels);
    return type == null ? null : format(levels, type);
  }

  /** Returns the format of sound that is, or may be, in the same segments as video; or null. */
  static @Nullable Format muxedAudio(Levels levels) {
    String codecs = levels.attribute("codecs");
    boolean muxed =
        CodecStrings.firstOfType(codecs, TrackType.AUDIO) != null
            || component(levels, TrackType.AUDIO) != null
            || (codecs == null && mimeType(levels).equals("video/mp2t"));
    return muxed && typeOf(levels) == TrackType.VIDEO ? format(levels, TrackType.AUDIO) : null;
  }

  /** The codecs are believed first, since sound alone also comes as {@code video/mp2t}. */
  private static @Nullable TrackType typeOf(Levels levels) {
    List<TrackType> types = List.of(TrackType.VIDEO, TrackType.AUDIO, TrackType.TEXT);
    String codecs = levels.attribute("codecs");
    for (TrackType type : types) {
      if (CodecStrings.firstOfType(codecs, type) != null) {
        return type;
      }
    }
    for (TrackType type : types) {
      if (levels.attribute("contentType", "").equals(name(type))
          || component(levels, type) != null) {
        return type;
      }
    }
    String mimeType = mimeType(levels);
    return mimeType.matches("application/(ttml\\+xml|x-subrip)")
        ? TrackType.TEXT
        : types.stream().filter(t -> mimeType.startsWith(name(t) + "/")).findFirst().orElse(null);
  }

  private static Format format(Levels owners, TrackType type) {
    List<XmlElement> elements = new ArrayList<>(owners.elements());
    XmlElement component = component(owners, type);
    if (component != null) {
      elements.add(1, component);
    }
    Levels levels = new Levels(elements);
    String codecs = levels.attribute("codecs");
    String codec = CodecStrings.firstOfType(codecs, type);
    String known = codec == null ? null : CodecStrings.mimeType(codec);
    XmlElement label = levels.child("Label");
    Format.Builder format =
        new Format.Builder(type, known != null ? known : guessMimeType(levels, type))
            .setId(levels.innermost().attribute("id"))
            .setCodecs(codec != null ? codec : codecs)
            .setBitrate(XmlElement.describing(levels.attribute("bandwidth")))
            .setLanguage(levels.attribute("lang"))
            .setLabel(
                label == null || label.text().isEmpty() ? levels.attribute("label") : label.text())
            .setRoleFlags(Descriptors.roles(levels))
            .setSelectionFlags(Descriptors.selectionFlags(levels, type));
    if (type == TrackType.VIDEO) {
      format
          .setWidth(XmlElement.describing(levels.attribute("width")))
          .setHeight(XmlElement.describing(levels.attribute("height")))
          .setFrameRate(ratio(levels.attribute("frameRate", ""), Format.NO_VALUE))
          .setPixelWidthHeightRatio(ratio(levels.attribute("sar", ""), 1));
    } else if (type == TrackType.AUDIO) {
      // Two rates are a minimum and a maximum.
      String rate = levels.attribute("audioSamplingRate", "").replaceFirst("^\\d+\\s+", "");
      format
          .setSampleRate(XmlElement.describing(rate))
          .setChannelCount(Descriptors.channelCount(levels));
    }
    return format.build();
  }

  private static String guessMimeType(Levels levels, TrackType type) {
    String container = mimeType(levels);
    if (type == TrackType.TEXT) {
      return container.isEmpty() || container.endsWith("/mp4") ? "application/ttml+xml" : container;
    } else if (levels.attribute("codecs") != null) {
      return name(type) + "/x-unknown";
    } else if (container.endsWith("/webm")) {
      return type == TrackType.VIDEO ? "video/x-vnd.on2.vp9" : "audio/opus";
    }
    return type == TrackType.VIDEO ? "video/avc" : "audio/mp4a-latm";
  }

  /** Reads a number, or two with a slash or a colon between them. */
  static float ratio(String text, float fallback) {
    String[] parts = text.split("[/:]", 2);
    try {
      float ratio =
          Float.parseFloat(parts[0]) / (parts.length > 1 ? Float.parseFloat(parts[1]) : 1);
      return ratio > 0 && Float.isFinite(ratio) ? ratio : fallback;
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  private static @Nullable XmlElement component(Levels levels, TrackType type) {
    return levels.children("ContentComponent").stream()
        .filter(component -> name(type).equals(component.attribute("contentType")))
        .findFirst()
        .orElse(null);
  }

  private static String mimeType(Levels levels) {
    return levels.attribute("mimeType", "").toLowerCase(Locale.ROOT);
  }

  private static String name(TrackType type) {
    return type.name().toLowerCase(Locale.ROOT);
  }
}
