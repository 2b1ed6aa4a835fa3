package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.FontFile;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds for every event of a script. The events share one instance.
 *
 * @param playRes the space in which positions and sizes are given; the format's default if the
 *     script has none
 * @param layoutRes the size of the video that the script was made for; null for that of the video
 *     it is shown on
 * @param scaledBorderAndShadow whether borders and shadows are in units of playRes, and not of
 *     layoutRes
 * @param reverseCollisions whether a new event pushes the older ones away from the margin
 * @param language as the script gives it, usually an ISO 639-1 code
 */
public record AssScript(
    Type type,
    Resolution playRes,
    @Nullable Resolution layoutRes,
    boolean scaledBorderAndShadow,
    WrapStyle wrapStyle,
    boolean kerning,
    @Nullable Matrix matrix,
    boolean reverseCollisions,
    @Nullable String language,
    List<FontFile> fonts) {
  public AssScript {
    fonts = List.copyOf(fonts);
  }

  /** The dialect that was read. Styles are held in the terms of ASS either way. */
  public enum Type {
    SSA,
    ASS
  }

  /** A size in pixels, above zero. */
  public record Resolution(int width, int height) {
    public Resolution {
      if (width <= 0 || height <= 0) {
        throw new IllegalArgumentException("Not a resolution: " + width + "x" + height);
      }
    }
  }

  /** How a long line is broken. */
  public enum WrapStyle {
    BALANCED_TOP_WIDER(0),
    GREEDY(1),
    /** Never, except at a hard or a soft break. */
    NONE(2),
    BALANCED_BOTTOM_WIDER(3);

    final int code;

    WrapStyle(int code) {
      this.code = code;
    }

    static @Nullable WrapStyle of(int code) {
      return Arrays.stream(values()).filter(style -> style.code == code).findAny().orElse(null);
    }
  }

  /** The YCbCr matrix under which the script's colours were matched to the video. */
  public enum Matrix {
    NONE,
    TV_601,
    PC_601,
    TV_709,
    PC_709,
    TV_240M,
    PC_240M,
    TV_FCC,
    PC_FCC;

    String spelling() {
      return this == NONE ? "None" : name().replace('_', '.');
    }

    static @Nullable Matrix of(String spelling) {
      return Arrays.stream(values())
          .filter(matrix -> matrix.spelling().equalsIgnoreCase(spelling))
          .findAny()
          .orElse(null);
    }
  }
}
