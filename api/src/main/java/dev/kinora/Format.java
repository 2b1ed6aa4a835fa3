package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Describes the samples of a track. A number that is not known is {@link #NO_VALUE}. */
public final class Format {
  /** A number that is not known, or does not apply. */
  public static final int NO_VALUE = -1;

  /** What the track holds. */
  public final TrackType type;

  /** The type of the samples, such as {@code video/avc}. */
  public final String sampleMimeType;

  /** The track's identifier in its container or manifest. */
  public final @Nullable String id;

  /** A name to show. It comes from the media, so treat it as plain text. */
  public final @Nullable String label;

  /** A language tag as the content spells it. */
  public final @Nullable String language;

  /** The codec as an RFC 6381 string where the content gives one, else its short name. */
  public final @Nullable String codecs;

  /** Bits per second. */
  public final int bitrate;

  /** What the content says about choosing the track. */
  public final Set<SelectionFlag> selectionFlags;

  /** The track's purposes; empty if the content names none. */
  public final Set<Role> roleFlags;

  /** The coded width, before rotation. */
  public final int width;

  /** The coded height, before rotation. */
  public final int height;

  /** Frames a second. */
  public final float frameRate;

  /** The clockwise turn that makes the picture upright: 0, 90, 180 or 270. */
  public final int rotationDegrees;

  /** Whether the picture is flipped left to right after it is turned. */
  public final boolean mirrored;

  /** The shape of a coded pixel; 1 if square or not known. */
  public final float pixelWidthHeightRatio;

  /** What the container says about the picture's colours. */
  public final @Nullable ColorInfo colorInfo;

  /** The number of channels of sound. */
  public final int channelCount;

  /** Frames of sound a second. */
  public final int sampleRate;

  /** An immutable value that an extractor passes to the decoders that know its class. */
  public final @Nullable Object customData;

  private final ByteBuffer initializationData;

  private Format(Builder builder) {
    type = builder.type;
    sampleMimeType = builder.sampleMimeType;
    id = builder.id;
    label = builder.label;
    language = builder.language;
    codecs = builder.codecs;
    bitrate = builder.bitrate;
    selectionFlags = builder.selectionFlags;
    roleFlags = builder.roleFlags;
    width = builder.width;
    height = builder.height;
    frameRate = builder.frameRate;
    rotationDegrees = builder.rotationDegrees;
    mirrored = builder.mirrored;
    pixelWidthHeightRatio = builder.pixelWidthHeightRatio;
    colorInfo = builder.colorInfo;
    channelCount = builder.channelCount;
    sampleRate = builder.sampleRate;
    customData = builder.customData;
    initializationData = builder.initializationData;
  }

  /** Returns the codec's configuration record, such as the body of {@code avcC}; may be empty. */
  public ByteBuffer getInitializationData() {
    return initializationData.asReadOnlyBuffer();
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  private List<@Nullable Object> fields() {
    return Arrays.asList(
        type,
        sampleMimeType,
        id,
        label,
        language,
        codecs,
        bitrate,
        selectionFlags,
        roleFlags,
        width,
        height,
        frameRate,
        rotationDegrees,
        mirrored,
        pixelWidthHeightRatio,
        colorInfo,
        channelCount,
        sampleRate,
        customData,
        initializationData);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Format that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(sampleMimeType);
    if (width != NO_VALUE) {
      text.append(' ').append(width).append('x').append(height);
    }
    if (sampleRate != NO_VALUE) {
      text.append(' ').append(sampleRate).append(" Hz ").append(channelCount).append(" ch");
    }
    if (language != null) {
      text.append(' ').append(language);
    }
    return text.toString();
  }

  /** Builds a {@link Format}. */
  public static final class Builder {
    private final TrackType type;
    private String sampleMimeType;
    private @Nullable String id;
    private @Nullable String label;
    private @Nullable String language;
    private @Nullable String codecs;
    private int bitrate = NO_VALUE;
    private Set<SelectionFlag> selectionFlags = Set.of();
    private Set<Role> roleFlags = Set.of();
    private int width = NO_VALUE;
    private int height = NO_VALUE;
    private float frameRate = NO_VALUE;
    private int rotationDegrees;
    private boolean mirrored;
    private float pixelWidthHeightRatio = 1;
    private @Nullable ColorInfo colorInfo;
    private int channelCount = NO_VALUE;
    private int sampleRate = NO_VALUE;
    private @Nullable Object customData;
    private ByteBuffer initializationData = ByteBuffer.allocate(0);

    /** Starts from a format of which nothing else is known. */
    public Builder(TrackType type, String sampleMimeType) {
      this.type = type;
      this.sampleMimeType = sampleMimeType;
    }

    private Builder(Format format) {
      this(format.type, format.sampleMimeType);
      id = format.id;
      label = format.label;
      language = format.language;
      codecs = format.codecs;
      bitrate = format.bitrate;
      selectionFlags = format.selectionFlags;
      roleFlags = format.roleFlags;
      width = format.width;
      height = format.height;
      frameRate = format.frameRate;
      rotationDegrees = format.rotationDegrees;
      mirrored = format.mirrored;
      pixelWidthHeightRatio = format.pixelWidthHeightRatio;
      colorInfo = format.colorInfo;
      channelCount = format.channelCount;
      sampleRate = format.sampleRate;
      customData = format.customData;
      initializationData = format.initializationData;
    }

    /** Sets {@link Format#sampleMimeType}. */
    public Builder setSampleMimeType(String sampleMimeType) {
      this.sampleMimeType = sampleMimeType;
      return this;
    }

    /** Sets {@link Format#id}. */
    public Builder setId(@Nullable String id) {
      this.id = id;
      return this;
    }

    /** Sets {@link Format#label}. */
    public Builder setLabel(@Nullable String label) {
      this.label = label;
      return this;
    }

    /** Sets {@link Format#language}. */
    public Builder setLanguage(@Nullable String language) {
      this.language = language;
      return this;
    }

    /** Sets {@link Format#codecs}. */
    public Builder setCodecs(@Nullable String codecs) {
      this.codecs = codecs;
      return this;
    }

    /** Sets {@link Format#bitrate}. */
    public Builder setBitrate(int bitrate) {
      this.bitrate = bitrate;
      return this;
    }

    /** Sets {@link Format#width}. */
    public Builder setWidth(int width) {
      this.width = width;
      return this;
    }

    /** Sets {@link Format#height}. */
    public Builder setHeight(int height) {
      this.height = height;
      return this;
    }

    /** Sets {@link Format#frameRate}. */
    public Builder setFrameRate(float frameRate) {
      this.frameRate = frameRate;
      return this;
    }

    /** Sets {@link Format#mirrored}. */
    public Builder setMirrored(boolean mirrored) {
      this.mirrored = mirrored;
      return this;
    }

    /** Sets {@link Format#colorInfo}. */
    public Builder setColorInfo(@Nullable ColorInfo colorInfo) {
      this.colorInfo = colorInfo;
      return this;
    }

    /** Sets {@link Format#channelCount}. */
    public Builder setChannelCount(int channelCount) {
      this.channelCount = channelCount;
      return this;
    }

    /** Sets {@link Format#sampleRate}. */
    public Builder setSampleRate(int sampleRate) {
      this.sampleRate = sampleRate;
      return this;
    }

    /** Sets {@link Format#customData}. */
    public Builder setCustomData(@Nullable Object customData) {
      this.customData = customData;
      return this;
    }

    /** Sets {@link Format#selectionFlags}. */
    public Builder setSelectionFlags(Set<SelectionFlag> selectionFlags) {
      this.selectionFlags = Collections.unmodifiableSet(new TreeSet<>(selectionFlags));
      return this;
    }

    /** Sets {@link Format#roleFlags}. */
    public Builder setRoleFlags(Set<Role> roleFlags) {
      this.roleFlags = Collections.unmodifiableSet(new TreeSet<>(roleFlags));
      return this;
    }

    /** Sets {@link Format#rotationDegrees}. */
    public Builder setRotationDegrees(int degrees) {
      checkArgument(degrees % 90 == 0, "The rotation must be a multiple of 90", degrees);
      rotationDegrees = Math.floorMod(degrees, 360);
      return this;
    }

    /** Sets {@link Format#pixelWidthHeightRatio}. */
    public Builder setPixelWidthHeightRatio(float ratio) {
      checkArgument(ratio > 0 && Float.isFinite(ratio), "The ratio must be positive", ratio);
      pixelWidthHeightRatio = ratio;
      return this;
    }

    /** Sets the codec's configuration record, which is copied. */
    public Builder setInitializationData(byte[] data) {
      initializationData = ByteBuffer.wrap(data.clone());
      return this;
    }

    /** Returns the {@link Format} that has been described. */
    public Format build() {
      return new Format(this);
    }
  }
}
