package dev.kinora.text.internal.encoding;

/** A way of writing, which says how surprising each character of a reading is. */
sealed interface Script permits Alphabet, Ideographs, AnyScript {
  /** The surprise of bytes that the encoding does not define. */
  double UNDEFINED = 30;

  double surpriseOf(String reading);

  /** Returns the surprise of a character that is not a letter. */
  static double ofSymbol(String text, int index) {
    char c = text.charAt(index);
    if (c == '\uFFFD'
        || Character.isISOControl(c)
        || Character.getType(c) == Character.PRIVATE_USE) {
      return UNDEFINED;
    }
    boolean inWord = isLetter(text, index - 1) && isLetter(text, index + 1);
    if ("’´…–—·\u00A0\u00AD".indexOf(c) >= 0) {
      return inWord && c != '’' ? 9 : 6;
    } else if ("¿¡".indexOf(c) >= 0) {
      return isLetter(text, index - 1) ? 16 : 6;
    }
    double alone =
        "‘“”„«»،؟ºª".indexOf(c) >= 0 ? 6 : "°€£©®™•§½¼¾²³×±¢¥¶№µ".indexOf(c) >= 0 ? 9 : 14;
    return inWord ? alone + 9 : alone;
  }

  /** Returns the surprise of a letter of another script beside Latin words, or inside one. */
  static double ofLatinNeighbours(String text, int index) {
    double bits = ofDigitBeside(text, index);
    for (int step = -1; step <= 1; step += 2) {
      int next = index + step;
      if (isAsciiLetter(text, next)) {
        bits += 8;
      } else if (text.startsWith(" ", next) && isAsciiLetter(text, next + step)) {
        bits += 3;
      }
    }
    return bits;
  }

  /** A letter that touches a digit is more likely a sign, such as that of a currency. */
  static double ofDigitBeside(String text, int index) {
    return isDigit(text, index - 1) || isDigit(text, index + 1) ? 6 : 0;
  }

  private static boolean isDigit(String text, int index) {
    return index >= 0 && index < text.length() && Character.isDigit(text.charAt(index));
  }

  static boolean isLetter(String text, int index) {
    return index >= 0 && index < text.length() && Character.isLetter(text.charAt(index));
  }

  /** The letter of an escape, such as SSA's line break, is part of no word. */
  static boolean isAsciiLetter(String text, int index) {
    return isLetter(text, index) && text.charAt(index) < 0x80 && !text.startsWith("\\", index - 1);
  }
}
