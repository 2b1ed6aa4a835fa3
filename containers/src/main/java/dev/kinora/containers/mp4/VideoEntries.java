package dev.kinora.containers.mp4;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.internal.Excess;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Turns a visual sample entry (ISO/IEC 14496-12, 12.1.3) into a format. */
final class VideoEntries {
  static final int FIELD_BYTES = 70;

  private static final int AVC_HIGH_10 = 110;

  private VideoEntries() {}

  static void describe(String codec, Fields fields, Box boxes, Format.Builder format)
      throws Mp4Exception {
    int width = fields.skip(16).u16();
    int height = fields.u16();
    Mp4Exception.check(Excess.ofPicture(boxes.allowance.limits, width, height));
    format.setWidth(width).setHeight(height);
    int bitDepth = describeCodec(codec, boxes, format);
    Box pasp = boxes.find("pasp");
    if (pasp != null) {
      Fields spacing = pasp.fields();
      long horizontal = spacing.u32();
      long vertical = spacing.u32();
      if (horizontal > 0 && vertical > 0) {
        format.setPixelWidthHeightRatio((float) horizontal / vertical);
      }
    }
    for (Box colr : boxes.all("colr")) {
      Fields color = colr.fields();
      String kind = color.code();
      if (kind.equals("nclx") || kind.equals("nclc")) {
        int primaries = color.u16();
        int transfer = color.u16();
        int matrix = color.u16();
        // Some recorders leave the range out of an nclx too.
        boolean fullRange = color.remaining() > 0 && color.bits(1) == 1;
        format.setColorInfo(new ColorInfo(primaries, transfer, matrix, fullRange, bitDepth));
      }
    }
  }

  /** Returns the bit depth. Dolby Vision is described as the codec that it is built on. */
  private static int describeCodec(String codec, Box boxes, Format.Builder format)
      throws Mp4Exception {
    switch (codec) {
      case "avc1", "avc2", "avc3", "avc4", "dva1", "dvav" -> {
        byte[] profile = configure(format, "video/avc", boxes.require("avcC")).skip(1).bytes(3);
        if (codec.startsWith("avc")) {
          format.setCodecs(codec + "." + HexFormat.of().formatHex(profile));
        }
        return profile[0] == AVC_HIGH_10 ? 10 : 8;
      }
      case "hvc1", "hev1", "dvh1", "dvhe" -> {
        return 8 + (configure(format, "video/hevc", boxes.require("hvcC")).skip(17).u8() & 7);
      }
      case "av01", "dav1" -> {
        int flags = configure(format, "video/av01", boxes.require("av1C")).skip(2).u8();
        return (flags & 0x40) == 0 ? 8 : (flags & 0x20) == 0 ? 10 : 12;
      }
      case "vp08", "vp09" -> {
        format.setSampleMimeType("video/x-vnd.on2.vp" + codec.charAt(3));
        return describeVpColor(boxes.find("vpcC"), format);
      }
      case "vvc1", "vvi1" -> configure(format, "video/vvc", boxes.require("vvcC").after(4));
      case "s263", "h263" -> format.setSampleMimeType("video/3gpp");
      case "mp4v" -> ElementaryStream.describe(boxes.require("esds"), format);
      default -> {}
    }
    return 8;
  }

  private static Fields configure(Format.Builder format, String mimeType, Box configuration)
      throws Mp4Exception {
    format.setSampleMimeType(mimeType).setInitializationData(configuration.fields().rest());
    return configuration.fields();
  }

  /** Version 0 of the box is a draft, whose colour fields are not those of H.273. */
  private static int describeVpColor(@Nullable Box vpcC, Format.Builder format)
      throws Mp4Exception {
    if (vpcC == null || vpcC.version() == 0) {
      return 8;
    }
    Fields fields = vpcC.content().skip(2);
    int bitDepth = fields.bits(4);
    boolean fullRange = (fields.bits(4) & 1) == 1;
    format.setColorInfo(new ColorInfo(fields.u8(), fields.u8(), fields.u8(), fullRange, bitDepth));
    return bitDepth;
  }
}
