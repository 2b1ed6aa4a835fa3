package dev.kinora.text.internal.encoding;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/**
 * The letters of a language beyond ASCII.
 *
 * @param letters in lower case, the commonest first
 * @param latin whether they stand among the letters of ASCII rather than in their place
 */
record Alphabet(String letters, boolean latin) implements Script {
  private static final double ACCENT = 3;
  private static final double FOREIGN_LETTER = 13;
  private static final double CAPITAL_IN_WORD = 9;
  private static final double MISPLACED = 7;
  private static final String CYRILLIC_CONSONANTS = "бвгджзклмнпрстфхцчшщ";

  /** Unicode calls these letters, but they are used as signs. */
  private static final String SIGNS = "ºªµ";

  private static final String FINAL_FORMS = "ςךםןףץةى";

  static List<Script> latin(String... alphabets) {
    return Arrays.stream(alphabets).<Script>map(letters -> new Alphabet(letters, true)).toList();
  }

  static List<Script> other(String... alphabets) {
    return Arrays.stream(alphabets).<Script>map(letters -> new Alphabet(letters, false)).toList();
  }

  @Override
  public double surpriseOf(String reading) {
    double bits = 0;
    for (int i = 0; i < reading.length(); i++) {
      char c = reading.charAt(i);
      if (c < 0x80) {
        continue;
      }
      int rank = letters.indexOf(Character.toLowerCase(c));
      if (rank < 0 && (!Character.isLetter(c) || SIGNS.indexOf(c) >= 0)) {
        bits += Script.ofSymbol(reading, i);
      } else {
        bits += rank < 0 ? FOREIGN_LETTER : ofRank(rank);
        bits += ofCase(reading, i) + (latin ? ofAccent(reading, i) : ofPlace(reading, i));
      }
    }
    return bits;
  }

  /** Frequencies fall off evenly on a log scale, the last letter's a thirtieth of the first's. */
  private double ofRank(int rank) {
    double first = Math.max(0.5, Math.log(letters.length()) / Math.log(2) - 1.8);
    return first + 5.0 * rank / Math.max(5, letters.length());
  }

  private static double ofCase(String text, int index) {
    if (!Character.isUpperCase(text.charAt(index))) {
      return 0;
    }
    boolean afterSmall = index > 0 && Character.isLowerCase(text.charAt(index - 1));
    boolean endsCapitals =
        index > 0
            && Character.isUpperCase(text.charAt(index - 1))
            && index + 1 < text.length()
            && Character.isLowerCase(text.charAt(index + 1));
    if (afterSmall || endsCapitals) {
      return CAPITAL_IN_WORD;
    }
    return Script.isLetter(text, index - 1) ? 0.2 : 1;
  }

  /** Accented letters seldom come in a row, and vowels and consonants tend to take turns. */
  private static double ofAccent(String text, int index) {
    double bits = ACCENT + Script.ofDigitBeside(text, index);
    for (int back = 1; back <= 3 && index >= back && text.charAt(index - back) >= 0x80; back++) {
      bits += back;
    }
    boolean vowel = isVowel(text.charAt(index));
    int like = 0;
    int unlike = 0;
    for (int next = index - 1; next <= index + 1; next += 2) {
      if (Script.isLetter(text, next) && isVowel(text.charAt(next)) == vowel) {
        like++;
      } else if (Script.isLetter(text, next)) {
        unlike++;
      }
    }
    return bits + (unlike > 0 ? 0 : vowel ? 2 * like : 4);
  }

  /** Misread text has letters where no word would: alone, past a final form, or in clusters. */
  private static double ofPlace(String text, int index) {
    boolean misplaced =
        FINAL_FORMS.indexOf(text.charAt(index)) >= 0
            ? Script.isLetter(text, index + 1)
            : "ьыъ".indexOf(text.charAt(index)) >= 0 && !Script.isLetter(text, index - 1);
    boolean alone = true;
    for (int near = Math.max(0, index - 3); near <= index + 3; near++) {
      alone &= near == index || !Script.isLetter(text, near) || text.charAt(near) < 0x80;
    }
    boolean cluster = index >= 2;
    for (int back = 0; cluster && back <= 2; back++) {
      cluster = CYRILLIC_CONSONANTS.indexOf(Character.toLowerCase(text.charAt(index - back))) >= 0;
    }
    return Script.ofLatinNeighbours(text, index)
        + (misplaced || alone ? MISPLACED : 0)
        + (cluster ? 3 : 0);
  }

  private static boolean isVowel(char letter) {
    char base = Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFD).charAt(0);
    return "aeiouyæøœı".indexOf(Character.toLowerCase(base)) >= 0;
  }
}
