package dev.kinora.text.internal.encoding;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Chooses the encoding of bytes that are not valid UTF-8. */
public final class EncodingGuess {
  private static final int EXCERPT_BYTES = 8 * 1024;

  /** How much ASCII is kept on each side of the other bytes. */
  private static final int CONTEXT_BYTES = 4;

  private static final List<Script> WESTERN =
      Alphabet.latin(
          "éàèêçôîùûâïœë", // French
          "íáéóñúü", // Spanish
          "ãéçáêíóõúâàô", // Portuguese
          "èàòùìé", // Italian
          "éàóèíòçúïü", // Catalan
          "üäößé", // German
          "äåöé", // Swedish and Finnish
          "åøæé", // Danish and Norwegian
          "ðáíþéóæöúý", // Icelandic and Faroese
          "äõüöšž", // Estonian
          "ëéïèçóöü", // Dutch and Albanian
          "éáíóñüöèçäàãëúôêâïåøßîûòìùæõ"); // Names and loans in any of them
  private static final List<Script> CENTRAL =
      Alphabet.latin(
          "íáěéřžýčšůúňťďó", // Czech
          "áíčžýéšúľťôňďäóĺŕ", // Slovak
          "łęążśóćńź", // Polish
          "éáöóőíüúű", // Hungarian
          "ăşţîâ", // Romanian
          "šćčžđ", // Bosnian, Croatian and Serbian
          "čšž"); // Slovene
  private static final List<Script> CYRILLIC =
      Alphabet.other(
          "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ", // Russian
          "оаніивтерскдулмпязьбгчйхжцшющєїфґ", // Ukrainian
          "аеоитнрсвдклмпзяъубгчщжцхйшфюь", // Bulgarian
          "аиоенрстјувдмклпзгбшчцћжњхљђфќѓџѕ", // Serbian and Macedonian
          "аніыерктслвудоямпзцўьбчгэйхшжюёф"); // Belarusian

  /** Western text is the likeliest by far, so each of the others starts with a handicap. */
  private static final List<Candidate> CANDIDATES =
      List.of(
          new Candidate("windows-1252", 0, WESTERN),
          new Candidate("UTF-8", 0, List.of(new AnyScript())),
          new Candidate("windows-1251", 6, CYRILLIC),
          new Candidate("windows-1250", 10, CENTRAL),
          new Candidate("ISO-8859-2", 13, CENTRAL),
          new Candidate("windows-1254", 11, Alphabet.latin("ıüşçğöİâî")),
          new Candidate("windows-1257", 15, Alphabet.latin("šėųįžąūčę", "āēīšūņļžķģč")),
          new Candidate("windows-1253", 9, Alphabet.other("αοετινσρκπμυλςηίάέόδγωήύχθώφβξζψϊΐϋ")),
          new Candidate("windows-1255", 9, Alphabet.other("יוהאלתמרבנשעםכדחקפןסזגצטךףץ")),
          new Candidate(
              "windows-1256",
              9,
              Alphabet.other(
                  "اليمنوتهربأكدعفةسقحجذىشإصخطزضثغئظءآؤ", "ايردنهومتبسكکشلزفخگعقجآحپصچطضظغذثئژ")),
          new Candidate(
              "x-windows-874",
              10,
              Alphabet.other("านร่อกเง้มัยวีลดทิตสหะปบคไแขจพืใชุู็์ำโึถผฉซณศญธษภฟๆฝฐฮฤ๊๋ฎฏฑฒฆฬฯ")),
          new Candidate("KOI8-U", 11, CYRILLIC),
          new Candidate("IBM866", 14, CYRILLIC),
          new Candidate("ISO-8859-5", 16, CYRILLIC),
          new Candidate("GB18030", 6, List.of(Ideographs.SIMPLIFIED_CHINESE)),
          new Candidate("x-windows-950", 7, List.of(Ideographs.TRADITIONAL_CHINESE)),
          new Candidate("windows-31j", 6, List.of(Ideographs.JAPANESE)),
          new Candidate("EUC-JP", 9, List.of(Ideographs.JAPANESE)),
          new Candidate("x-windows-949", 5.5, List.of(Ideographs.KOREAN)),
          new Candidate("GB18030", 12, List.of(Ideographs.TRADITIONAL_CHINESE)));

  private EncodingGuess() {}

  /** Returns the likeliest encoding that this runtime has, which is UTF-8 for damaged UTF-8. */
  public static Charset of(byte[] bytes) {
    byte[] excerpt = excerptOf(bytes);
    Charset best = StandardCharsets.UTF_8;
    double least = Double.POSITIVE_INFINITY;
    for (Candidate candidate : CANDIDATES) {
      if (Charset.isSupported(candidate.charset())) {
        Charset charset = Charset.forName(candidate.charset());
        String reading = new String(excerpt, charset);
        for (Script script : candidate.scripts()) {
          double bits = candidate.handicap() + script.surpriseOf(reading);
          if (bits < least) {
            least = bits;
            best = charset;
          }
        }
      }
    }
    return best;
  }

  /** Leaves out the long stretches of ASCII, which read the same in every candidate. */
  private static byte[] excerptOf(byte[] bytes) {
    ByteArrayOutputStream excerpt = new ByteArrayOutputStream();
    int copied = 0;
    for (int i = 0; i < bytes.length && excerpt.size() < EXCERPT_BYTES; i++) {
      if (bytes[i] < 0) {
        int from = Math.max(copied, i - CONTEXT_BYTES);
        copied = Math.min(bytes.length, i + 1 + CONTEXT_BYTES);
        excerpt.write(bytes, from, copied - from);
      }
    }
    return excerpt.toByteArray();
  }

  private record Candidate(String charset, double handicap, List<Script> scripts) {}
}
