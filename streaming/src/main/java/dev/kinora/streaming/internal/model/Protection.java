package dev.kinora.streaming.internal.model;

import java.net.URI;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest says about common encryption.
 *
 * @param systems the protection systems that it names, by their DASH-IF identifiers
 * @param licenseUri a W3C ClearKey licence server, or null
 * @param defaultKeyId the key that the samples are said to use, or null
 */
public record Protection(Set<UUID> systems, @Nullable URI licenseUri, @Nullable UUID defaultKeyId) {
  public static final Protection NONE = new Protection(Set.of(), null);

  public static final UUID WIDEVINE = UUID.fromString("edef8ba9-79d6-4ace-a3c8-27dcd51d21ed");
  public static final UUID PLAYREADY = UUID.fromString("9a04f079-9840-4286-ab92-e65be0885f95");
  public static final UUID FAIRPLAY = UUID.fromString("94ce86fb-07ff-4f43-adb8-93d2fa968ca2");

  public Protection(Set<UUID> systems, @Nullable URI licenseUri) {
    this(systems, licenseUri, null);
  }
}
