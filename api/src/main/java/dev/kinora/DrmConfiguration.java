package dev.kinora;

import java.net.URI;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The keys of encrypted media, or a W3C ClearKey licence server that has them. It never prints a
 * key.
 */
public final class DrmConfiguration {
  private static final Pattern SIXTEEN_BYTES = Pattern.compile("\\p{XDigit}{32}");

  /** Where to ask for keys that are not given, in place of any server that the media names. */
  public final @Nullable URI licenseUri;

  /** The headers to send to the licence server. */
  public final Map<String, String> licenseRequestHeaders;

  private final Map<String, String> keysById;

  private DrmConfiguration(Builder builder) {
    licenseUri = builder.licenseUri;
    licenseRequestHeaders = builder.licenseRequestHeaders;
    keysById = Map.copyOf(builder.keysById);
  }

  /** Returns the 16 bytes of the key with an identifier, or null if it was not given. */
  public byte @Nullable [] getKey(byte[] keyId) {
    String key = keysById.get(HexFormat.of().formatHex(keyId));
    return key == null ? null : HexFormat.of().parseHex(key);
  }

  /** Returns the identifiers of the given keys, in lower-case hex. */
  public Set<String> getKeyIds() {
    return keysById.keySet();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DrmConfiguration that
        && Objects.equals(licenseUri, that.licenseUri)
        && licenseRequestHeaders.equals(that.licenseRequestHeaders)
        && keysById.equals(that.keysById);
  }

  @Override
  public int hashCode() {
    return Objects.hash(licenseUri, keysById.keySet());
  }

  @Override
  public String toString() {
    return "DrmConfiguration[keyIds=" + getKeyIds() + "]";
  }

  /** Builds a {@link DrmConfiguration}. */
  public static final class Builder {
    private final Map<String, String> keysById = new HashMap<>();
    private @Nullable URI licenseUri;
    private Map<String, String> licenseRequestHeaders = Map.of();

    /** Starts from the defaults. */
    public Builder() {}

    /** Adds a key. Both are 32 hex digits, and may have the dashes of a UUID. */
    public Builder addKey(String keyId, String key) {
      keysById.put(hex(keyId, "key identifier"), hex(key, "key"));
      return this;
    }

    /** Sets {@link DrmConfiguration#licenseUri}. */
    public Builder setLicenseUri(@Nullable URI licenseUri) {
      this.licenseUri = licenseUri;
      return this;
    }

    /**
     * Sets headers for licence requests. A server that only the manifest names gets them if it
     * would get the item's own.
     */
    public Builder setLicenseRequestHeaders(Map<String, String> headers) {
      licenseRequestHeaders = Map.copyOf(headers);
      return this;
    }

    /** Returns the {@link DrmConfiguration} that has been described. */
    public DrmConfiguration build() {
      return new DrmConfiguration(this);
    }

    private static String hex(String text, String what) {
      String digits = text.strip().replace("-", "").toLowerCase(Locale.ROOT);
      if (!SIXTEEN_BYTES.matcher(digits).matches()) {
        throw new IllegalArgumentException("A " + what + " must be 32 hex digits");
      }
      return digits;
    }
  }
}
