package dev.kinora.streaming.internal.stored;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.metadata.Bytes;
import java.util.HexFormat;
import java.util.Objects;

/** The stored form of what a manifest can say about a track. */
final class FormatFields {
  private FormatFields() {}

  static Fields write(Format format) {
    byte[] data = new Bytes(format.getInitializationData()).toArray();
    return new Fields()
        .put("type", format.type)
        .put("mimeType", format.sampleMimeType)
        .put("id", format.id)
        .put("label", format.label)
        .put("language", format.language)
        .put("codecs", format.codecs)
        .put("flags", format.selectionFlags)
        .put("roles", format.roleFlags)
        .putUnless("bitrate", format.bitrate, Format.NO_VALUE)
        .putUnless("width", format.width, Format.NO_VALUE)
        .putUnless("height", format.height, Format.NO_VALUE)
        .put("frameRate", format.frameRate)
        .put("pixelRatio", format.pixelWidthHeightRatio)
        .putUnless("channels", format.channelCount, Format.NO_VALUE)
        .putUnless("sampleRate", format.sampleRate, Format.NO_VALUE)
        .put("initializationData", data.length == 0 ? null : HexFormat.of().formatHex(data));
  }

  static Format read(Fields in) {
    return new Format.Builder(TrackType.valueOf(in.text("type")), in.text("mimeType"))
        .setId(in.textOrNull("id"))
        .setLabel(in.textOrNull("label"))
        .setLanguage(in.textOrNull("language"))
        .setCodecs(in.textOrNull("codecs"))
        .setSelectionFlags(in.set("flags", SelectionFlag::valueOf))
        .setRoleFlags(in.set("roles", Role::valueOf))
        .setBitrate(in.integer("bitrate", Format.NO_VALUE))
        .setWidth(in.integer("width", Format.NO_VALUE))
        .setHeight(in.integer("height", Format.NO_VALUE))
        .setFrameRate(in.fraction("frameRate"))
        .setPixelWidthHeightRatio(in.fraction("pixelRatio"))
        .setChannelCount(in.integer("channels", Format.NO_VALUE))
        .setSampleRate(in.integer("sampleRate", Format.NO_VALUE))
        .setInitializationData(
            HexFormat.of()
                .parseHex(Objects.requireNonNullElse(in.textOrNull("initializationData"), "")))
        .build();
  }
}
