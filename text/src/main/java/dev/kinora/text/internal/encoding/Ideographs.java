package dev.kinora.text.internal.encoding;

import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.mozilla.universalchardet.prober.distributionanalysis.Big5DistributionAnalysis;
import org.mozilla.universalchardet.prober.distributionanalysis.CharDistributionAnalysis;
import org.mozilla.universalchardet.prober.distributionanalysis.EUCJPDistributionAnalysis;
import org.mozilla.universalchardet.prober.distributionanalysis.EUCKRDistributionAnalysis;
import org.mozilla.universalchardet.prober.distributionanalysis.GB2312DistributionAnalysis;

/** The writing of East Asia, judged by juniversalchardet's tables of its frequent characters. */
enum Ideographs implements Script {
  SIMPLIFIED_CHINESE("GB2312", GB2312DistributionAnalysis::new),
  TRADITIONAL_CHINESE("Big5", Big5DistributionAnalysis::new),
  JAPANESE("EUC-JP", EUCJPDistributionAnalysis::new),
  KOREAN("EUC-KR", EUCKRDistributionAnalysis::new);

  private static final String PUNCTUATION = "\u3000、。，．！？：；…‥「」『』（）《》“”‘’・·～〜—―♪";

  /** The encoding by which the table is laid out. */
  private final String tableCharset;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
  private final Supplier<CharDistributionAnalysis> analysis;

  Ideographs(String tableCharset, Supplier<CharDistributionAnalysis> analysis) {
    this.tableCharset = tableCharset;
    this.analysis = analysis;
  }

  @Override
  public double surpriseOf(String reading) {
    double bits = 0;
    for (int i = 0; i < reading.length(); i++) {
      char c = reading.charAt(i);
      if (PUNCTUATION.indexOf(c) >= 0) {
        bits += 7;
      } else if (Character.isLetter(c) && c >= 0x80) {
        bits += ofLetter(c) + Script.ofLatinNeighbours(reading, i) / 2;
      } else if (c >= 0x80) {
        bits += Math.max(16, Script.ofSymbol(reading, i));
      }
    }
    return bits;
  }

  private double ofLetter(char c) {
    if (c >= '\u3041' && c <= '\u30FF') {
      return this == JAPANESE ? 6.5 : 16;
    }
    byte[] code = String.valueOf(c).getBytes(Charset.forName(tableCharset));
    if (code.length != 2) {
      return 20;
    }
    // The analysis gives a verdict only on several characters, so it is shown this one again.
    CharDistributionAnalysis table = analysis.get();
    for (int i = 0; i <= CharDistributionAnalysis.MINIMUM_DATA_THRESHOLD; i++) {
      table.handleOneChar(code, 0, code.length);
    }
    return table.getConfidence() > 0.5 ? 8.5 : isEveryday(c, code) ? 13 : 19;
  }

  /** Each national standard puts its everyday characters in a first level. */
  private boolean isEveryday(char c, byte[] code) {
    int row = code[0] & 0xFF;
    return switch (this) {
      case SIMPLIFIED_CHINESE -> row >= 0xB0 && row <= 0xD7;
      case TRADITIONAL_CHINESE -> row >= 0xA4 && row <= 0xC6;
      case JAPANESE -> row >= 0xB0 && row <= 0xCF;
      case KOREAN -> Character.UnicodeScript.of(c) == Character.UnicodeScript.HANGUL;
    };
  }
}
