package dev.kinora.streaming.internal.smooth;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest's Protection element says.
 *
 * @param keyId the first that a PlayReady header names, or null
 */
record ProtectionHeaders(Protection protection, @Nullable UUID keyId) {
  /** Version 4.0 of the header has the id as text, and later ones in an attribute. */
  private static final Pattern KEY_ID =
      Pattern.compile("<KID(?:>\\s*|\\s[^<>]{0,256}?VALUE=[\"'])([A-Za-z0-9+/]{22})");

  static ProtectionHeaders read(XmlElement root) throws LoadException {
    XmlElement element = root.child("Protection");
    if (element == null) {
      return new ProtectionHeaders(Protection.NONE, null);
    }
    Set<UUID> systems = new HashSet<>();
    UUID keyId = null;
    for (XmlElement header : element.children("ProtectionHeader")) {
      try {
        UUID system = UUID.fromString(header.attribute("SystemID", "").replaceAll("[{}]", ""));
        systems.add(system);
        if (keyId == null && system.equals(Protection.PLAYREADY)) {
          keyId = playReadyKeyId(Base64.getMimeDecoder().decode(header.text()));
        }
      } catch (IllegalArgumentException e) {
        throw header.malformed("a ProtectionHeader needs a SystemID and content in Base64");
      }
    }
    return new ProtectionHeaders(new Protection(Set.copyOf(systems), null), keyId);
  }

  private static @Nullable UUID playReadyKeyId(byte[] object) {
    // The binary fields before the XML have even lengths, so they do not upset its decoding.
    Matcher id = KEY_ID.matcher(new String(object, StandardCharsets.UTF_16LE));
    if (!id.find()) {
      return null;
    }
    // A GUID's first three fields are little-endian.
    ByteBuffer guid = ByteBuffer.wrap(Base64.getDecoder().decode(id.group(1)));
    guid.order(ByteOrder.LITTLE_ENDIAN);
    long high =
        (long) guid.getInt() << 32
            | (guid.getShort() & 0xFFFFL) << 16
            | (guid.getShort() & 0xFFFFL);
    return new UUID(high, guid.order(ByteOrder.BIG_ENDIAN).getLong());
  }
}
