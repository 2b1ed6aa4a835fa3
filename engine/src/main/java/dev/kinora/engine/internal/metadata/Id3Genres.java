package dev.kinora.engine.internal.metadata;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the genres that a {@code TCON} frame gives by number. */
final class Id3Genres {
  /** The 80 of ID3v1, and those that Winamp added. */
  private static final String[] NAMES =
      """
      Blues, Classic Rock, Country, Dance, Disco, Funk, Grunge, Hip-Hop, Jazz, Metal, New Age,
      Oldies, Other, Pop, R&B, Rap, Reggae, Rock, Techno, Industrial, Alternative, Ska,
      Death Metal, Pranks, Soundtrack, Euro-Techno, Ambient, Trip-Hop, Vocal, Jazz+Funk,
      Fusion, Trance, Classical, Instrumental, Acid, House, Game, Sound Clip, Gospel, Noise,
      Alternative Rock, Bass, Soul, Punk, Space, Meditative, Instrumental Pop,
      Instrumental Rock, Ethnic, Gothic, Darkwave, Techno-Industrial, Electronic, Pop-Folk,
      Eurodance, Dream, Southern Rock, Comedy, Cult, Gangsta, Top 40, Christian Rap, Pop/Funk,
      Jungle, Native American, Cabaret, New Wave, Psychedelic, Rave, Showtunes, Trailer,
      Lo-Fi, Tribal, Acid Punk, Acid Jazz, Polka, Retro, Musical, Rock & Roll, Hard Rock,
      Folk, Folk-Rock, National Folk, Swing, Fast Fusion, Bebop, Latin, Revival, Celtic,
      Bluegrass, Avantgarde, Gothic Rock, Progressive Rock, Psychedelic Rock, Symphonic Rock,
      Slow Rock, Big Band, Chorus, Easy Listening, Acoustic, Humour, Speech, Chanson, Opera,
      Chamber Music, Sonata, Symphony, Booty Bass, Primus, Porn Groove, Satire, Slow Jam,
      Club, Tango, Samba, Folklore, Ballad, Power Ballad, Rhythmic Soul, Freestyle, Duet,
      Punk Rock, Drum Solo, A Cappella, Euro-House, Dance Hall, Goa, Drum & Bass, Club-House,
      Hardcore Techno, Terror, Indie, BritPop, Afro-Punk, Polsk Punk, Beat,
      Christian Gangsta Rap, Heavy Metal, Black Metal, Crossover, Contemporary Christian,
      Christian Rock, Merengue, Salsa, Thrash Metal, Anime, JPop, Synthpop, Abstract,
      Art Rock, Baroque, Bhangra, Big Beat, Breakbeat, Chillout, Downtempo, Dub, EBM,
      Eclectic, Electro, Electroclash, Emo, Experimental, Garage, Global, IDM, Illbient,
      Industro-Goth, Jam Band, Krautrock, Leftfield, Lounge, Math Rock, New Romantic,
      Nu-Breakz, Post-Punk, Post-Rock, Psytrance, Shoegaze, Space Rock, Trop Rock,
      World Music, Neoclassical, Audiobook, Audio Theatre, Neue Deutsche Welle, Podcast,
      Indie Rock, G-Funk, Dubstep, Garage Rock, Psybient
      """
          .strip()
          .split(",\\s", -1);

  private static final int NO_GENRE = 255;

  /** Version 2.3 has any number of "(17)" before the text, and 2.4 a bare "17" in its place. */
  private static final Pattern REFERENCE =
      Pattern.compile("\\G\\((\\d{1,3}|RX|CR)\\)|\\A(\\d{1,3}|RX|CR)\\z");

  private Id3Genres() {}

  static List<String> names(List<String> values, Id3Budget budget) {
    Set<String> names = new LinkedHashSet<>();
    for (String value : values) {
      Matcher reference = REFERENCE.matcher(value);
      int end = 0;
      while (reference.find() && budget.takeItem()) {
        names.add(name(reference.group(reference.group(1) != null ? 1 : 2)));
        end = reference.end();
      }
      // Text that itself begins with a bracket has it doubled.
      names.add(value.substring(value.startsWith("((", end) ? end + 1 : end).strip());
    }
    names.remove("");
    return List.copyOf(names);
  }

  private static String name(String reference) {
    return switch (reference) {
      case "RX" -> "Remix";
      case "CR" -> "Cover";
      default -> {
        int number = Integer.parseInt(reference);
        if (number < NAMES.length) {
          yield NAMES[number];
        }
        yield number == NO_GENRE ? "" : reference;
      }
    };
  }
}
