package dev.kinora.engine.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kinora.metadata.ApicFrame;
import dev.kinora.metadata.BinaryFrame;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.ChapterFrame;
import dev.kinora.metadata.ChapterTocFrame;
import dev.kinora.metadata.CommentFrame;
import dev.kinora.metadata.GeobFrame;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.PrivFrame;
import dev.kinora.metadata.TextInformationFrame;
import dev.kinora.metadata.UrlLinkFrame;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the bodies of ID3 frames. */
final class Id3Frames {
  /** The frames of version 2.2 that are read here and kept their form, under their later names. */
  private static final Map<String, String> RENAMED =
      Pattern.compile("(\\w+)=(\\w+)")
          .matcher(
              """
              COM=COMM GEO=GEOB TAL=TALB TBP=TBPM TCM=TCOM TCO=TCON TCR=TCOP TDA=TDAT TDY=TDLY
              TEN=TENC TFT=TFLT TIM=TIME TKE=TKEY TLA=TLAN TLE=TLEN TMT=TMED TOA=TOPE TOF=TOFN
              TOL=TOLY TOR=TORY TOT=TOAL TP1=TPE1 TP2=TPE2 TP3=TPE3 TP4=TPE4 TPA=TPOS TPB=TPUB
              TRC=TSRC TRD=TRDA TRK=TRCK TSI=TSIZ TSS=TSSE TT1=TIT1 TT2=TIT2 TT3=TIT3 TXT=TEXT
              TXX=TXXX TYE=TYER WAF=WOAF WAR=WOAR WAS=WOAS WCM=WCOM WCP=WCOP WPB=WPUB WXX=WXXX
              """)
          .results()
          .collect(Collectors.toUnmodifiableMap(pair -> pair.group(1), pair -> pair.group(2)));

  /** Stands for a picture's type when the frame holds its URL. */
  private static final String LINK = "-->";

  private final Id3Budget budget;
  private final Function<ByteBuffer, List<Metadata.Entry>> innerFrames;

  Id3Frames(Id3Budget budget, Function<ByteBuffer, List<Metadata.Entry>> innerFrames) {
    this.budget = budget;
    this.innerFrames = innerFrames;
  }

  /** Returns null for a frame that ends before its fixed fields do. */
  Metadata.@Nullable Entry read(String frameId, ByteBuffer body) {
    String id = RENAMED.getOrDefault(frameId, frameId);
    try {
      return switch (id) {
        case "APIC", "PIC" -> picture(body, id.equals("PIC"));
        case "CHAP" -> chapter(body);
        case "CTOC" -> contents(body);
        case "COMM" -> {
          Id3Text text = new Id3Text(body);
          yield new CommentFrame(Fields.letters(body, 3), text.next(), text.next());
        }
        case "GEOB" -> {
          Id3Text text = new Id3Text(body);
          yield new GeobFrame(latin1(body), text.next(), text.next(), new Bytes(body));
        }
        case "PRIV" -> new PrivFrame(latin1(body), new Bytes(body));
        case "WXXX" -> new UrlLinkFrame(id, new Id3Text(body).next(), latin1(body));
        default ->
            switch (id.charAt(0)) {
              case 'T' -> text(id, body);
              case 'W' -> new UrlLinkFrame(id, null, latin1(body));
              default -> new BinaryFrame(id, new Bytes(body));
            };
      };
    } catch (BufferUnderflowException e) {
      return null;
    }
  }

  private TextInformationFrame text(String id, ByteBuffer body) {
    Id3Text text = new Id3Text(body);
    String description = id.equals("TXXX") ? text.next() : null;
    List<String> values = new ArrayList<>();
    // Zeros at the end are padding, but an empty value before others keeps its place in a pair.
    int end = body.limit();
    while (end > body.position() && body.get(end - 1) == 0) {
      end--;
    }
    while (body.position() < end && budget.takeItem()) {
      values.add(text.next());
    }
    return new TextInformationFrame(
        id, description, id.equals("TCON") ? Id3Genres.names(values, budget) : values);
  }

  private static Metadata.Entry picture(ByteBuffer body, boolean oldForm) {
    Id3Text text = new Id3Text(body);
    String type =
        (oldForm ? Fields.letters(body, 3) : latin1(body))
            .toLowerCase(Locale.ROOT)
            .replace("jpg", "jpeg");
    int pictureType = Byte.toUnsignedInt(body.get());
    String description = text.next();
    return type.equals(LINK)
        ? new UrlLinkFrame("APIC", description, latin1(body))
        : new ApicFrame(
            type.contains("/") ? type : "image/" + type, description, pictureType, new Bytes(body));
  }

  private ChapterFrame chapter(ByteBuffer body) {
    return new ChapterFrame(
        latin1(body),
        Fields.unsignedInt(body),
        Fields.unsignedInt(body),
        offset(body),
        offset(body),
        innerFrames.apply(body));
  }

  private ChapterTocFrame contents(ByteBuffer body) {
    String id = latin1(body);
    int flags = body.get();
    int count = Byte.toUnsignedInt(body.get());
    List<String> children = new ArrayList<>();
    while (children.size() < count && body.hasRemaining() && budget.takeItem()) {
      children.add(latin1(body));
    }
    return new ChapterTocFrame(
        id, (flags & 0x02) != 0, (flags & 0x01) != 0, children, innerFrames.apply(body));
  }

  private static @Nullable Long offset(ByteBuffer body) {
    long offset = Fields.unsignedInt(body);
    return offset == Fields.UNKNOWN ? null : offset;
  }

  private static String latin1(ByteBuffer body) {
    return Fields.string(body, ISO_8859_1);
  }
}
