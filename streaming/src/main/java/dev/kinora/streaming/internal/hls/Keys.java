package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Segment;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code EXT-X-KEY} tags that are in force: the last of each key format.
 *
 * @param identity the tag that says where the key itself is, or null
 * @param latest the last tag of any format; null if the media is clear
 * @param systems the protection systems that the other tags name
 */
record Keys(@Nullable Tag identity, @Nullable Tag latest, Set<UUID> systems) {
  static final Keys NONE = new Keys(null, null, Set.of());

  private static final int IV_DIGITS = 32;
  private static final Pattern SYSTEM_URN =
      Pattern.compile("urn:uuid:(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})");

  /** One tag. Without an IV, a segment's number is used. */
  record Tag(Segment.Key.Method method, String reference, @Nullable String iv, Place place) {}

  /** Returns the keys that are in force after a tag. */
  Keys with(Attributes attributes) throws LoadException {
    String method = attributes.require("METHOD").toUpperCase(Locale.ROOT);
    if (method.equals("NONE")) {
      return NONE;
    }
    String reference = attributes.require("URI");
    String format =
        reference.regionMatches(true, 0, "skd:", 0, 4)
            ? "com.apple.streamingkeydelivery"
            : requireNonNullElse(attributes.get("KEYFORMAT"), "identity").toLowerCase(Locale.ROOT);
    boolean isIdentity = format.equals("identity");
    if (isIdentity && !method.equals("AES-128") && !method.startsWith("SAMPLE-AES")) {
      throw attributes
          .place()
          .error(
              ErrorCode.UNSUPPORTED,
              "encryption with " + Place.quote(method) + " is not supported");
    }
    Tag tag =
        new Tag(
            method.equals("AES-128") ? Segment.Key.Method.WHOLE : Segment.Key.Method.SAMPLES,
            reference,
            iv(attributes),
            attributes.place());
    return isIdentity ? new Keys(tag, tag, systems) : new Keys(identity, tag, systemsWith(format));
  }

  boolean encryptWholeSegments() {
    Tag tag = identity != null ? identity : latest;
    return tag != null && tag.method == Segment.Key.Method.WHOLE;
  }

  /** Returns the key of the segment with a media sequence number, or null if it is clear. */
  Segment.@Nullable Key forSegment(long number) throws LoadException {
    Tag tag = identity != null ? identity : latest;
    if (tag == null) {
      return null;
    }
    return new Segment.Key(
        tag.method,
        identity == null ? null : identity.place.resolve(identity.reference),
        padded(tag.iv != null ? tag.iv : Long.toHexString(number)),
        systems);
  }

  private Set<UUID> systemsWith(String format) {
    Matcher urn = SYSTEM_URN.matcher(format);
    UUID system =
        switch (format) {
          case "com.apple.streamingkeydelivery" -> Protection.FAIRPLAY;
          case "com.microsoft.playready" -> Protection.PLAYREADY;
          case "com.widevine", "com.widevine.alpha" -> Protection.WIDEVINE;
          default -> urn.matches() ? UUID.fromString(urn.group(1)) : null;
        };
    // Each segment may keep a set of its own, and only a few systems exist.
    if (system == null || systems.contains(system) || systems.size() == 16) {
      return systems;
    }
    return Stream.concat(systems.stream(), Stream.of(system))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static @Nullable String iv(Attributes attributes) throws LoadException {
    String text = attributes.get("IV");
    if (text == null) {
      return null;
    }
    int start = digitsStart(text);
    boolean isHex = start < text.length() && text.length() - start <= IV_DIGITS;
    for (int i = start; i < text.length(); i++) {
      isHex &= HexFormat.isHexDigit(text.charAt(i));
    }
    if (!isHex) {
      throw attributes.place().malformed("IV is not a hexadecimal number of 128 bits");
    }
    return text;
  }

  private static int digitsStart(String hex) {
    return hex.startsWith("0x") || hex.startsWith("0X") ? 2 : 0;
  }

  private static String padded(String hex) {
    String digits = hex.substring(digitsStart(hex)).toLowerCase(Locale.ROOT);
    return "0".repeat(IV_DIGITS - digits.length()) + digits;
  }
}
