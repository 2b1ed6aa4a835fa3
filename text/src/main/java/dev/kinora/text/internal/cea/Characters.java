package dev.kinora.text.internal.cea;

/** The character sets of closed captions, as Unicode. */
final class Characters {
  static final char SOLID_BLOCK = '█';

  /** The one at 9 is {@link Grid#TRANSPARENT_SPACE}. */
  private static final String SPECIAL = "®°½¿™¢£♪à\0èâêîôû";

  private static final String SPANISH_FRENCH = "ÁÉÓÚÜü‘¡*'—©℠•“”ÀÂÇÈÊËëÎÏïÔÙùÛ«»";
  private static final String PORTUGUESE_GERMAN = "ÃãÍÌìÒòÕõ{}\\^_|~ÄäÖöß¥¤│ÅåØø┌┐└┘";

  /** A character that a decoder lacks is shown as an underscore (CEA-708, 9.3). */
  private static final char MISSING = '_';

  private static final int CLOSED_CAPTION_SIGN = 0x1F16D;

  private Characters() {}

  /** CEA-608's basic set, from 0x20 to 0x7F. */
  static char basic(int code) {
    return switch (code) {
      case 0x2A -> 'á';
      case 0x5C -> 'é';
      case 0x5E -> 'í';
      case 0x5F -> 'ó';
      case 0x60 -> 'ú';
      case 0x7B -> 'ç';
      case 0x7C -> '÷';
      case 0x7D -> 'Ñ';
      case 0x7E -> 'ñ';
      case 0x7F -> SOLID_BLOCK;
      default -> (char) code;
    };
  }

  /** CEA-608's special set, from 0x30 to 0x3F. */
  static char special(int code) {
    return SPECIAL.charAt(code - 0x30);
  }

  /** CEA-608's extended sets, 0x12 and 0x13, from 0x20 to 0x3F. */
  static char extended(int set, int code) {
    return (set == 0x12 ? SPANISH_FRENCH : PORTUGUESE_GERMAN).charAt(code - 0x20);
  }

  /** CEA-708's G0 and G1, which are Latin-1 but for one. */
  static int standard(int code) {
    return code == 0x7F ? '♪' : code;
  }

  /** CEA-708's G2 and G3. */
  static int supplementary(int code) {
    return switch (code) {
      case 0x20 -> Grid.TRANSPARENT_SPACE;
      case 0x21 -> '\u00A0';
      case 0x25 -> '…';
      case 0x2A -> 'Š';
      case 0x2C -> 'Œ';
      case 0x30, 0x31, 0x32, 0x33, 0x34, 0x35 -> "█‘’“”•".charAt(code - 0x30);
      case 0x39 -> '™';
      case 0x3A -> 'š';
      case 0x3C -> 'œ';
      case 0x3D -> '℠';
      case 0x3F -> 'Ÿ';
      case 0xA0 -> CLOSED_CAPTION_SIGN;
      default -> code >= 0x76 && code <= 0x7F ? "⅛⅜⅝⅞│┐└─┘┌".charAt(code - 0x76) : MISSING;
    };
  }

  /** A character of CEA-708's P16 code, taken as Unicode. */
  static int wide(int code) {
    return Character.isISOControl(code) || Character.isSurrogate((char) code) ? MISSING : code;
  }
}
