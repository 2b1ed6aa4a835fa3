package dev.kinora.fuzz.target;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.app.internal.play.ListText;
import dev.kinora.data.Cancellation;
import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.streaming.internal.keys.KeyStore;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import dev.kinora.text.TextEncoding;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * The small documents beside media: M3U and PLS lists, ClearKey licences and downloads' indexes.
 */
public final class ListsTarget implements FuzzTarget {
  private static final String EMPTY_STREAM = "#EXTM3U\n#EXTINF:1,\ns\n#EXT-X-ENDLIST\n~~licence\n";
  private static final UUID KEY_ID = UUID.fromString("01234567-89ab-cdef-0123-456789abcdef");

  /** The first byte says which kind the rest is. */
  @Override
  public void parse(byte[] input) throws IOException {
    if (input.length > 0) {
      byte[] document = Arrays.copyOfRange(input, 1, input.length);
      switch (input[0]) {
        case 'K' -> readLicence(document);
        case 'D' -> readDownload(document);
        default -> readList(document);
      }
    }
  }

  private static void readList(byte[] document) {
    String text = TextEncoding.decode(document);
    if (!ListText.isHls(text) && ListText.isList(text)) {
      for (ListText.Entry entry : ListText.entries(text)) {
        try {
          ListText.resolve(URI.create("https://site.test/a/list.m3u"), entry.location());
        } catch (IllegalArgumentException e) {
          // As documented; the other entries still count.
        }
      }
    }
  }

  private static void readLicence(byte[] document) throws IOException {
    Site site =
        new Site("m", Site.of(EMPTY_STREAM + new String(document, StandardCharsets.ISO_8859_1)));
    try (OpenStream stream =
        OpenStream.open(
            MediaItem.fromUri(site.manifest),
            new OpenStream.Setup(site, VirtualClock.manual(), Limits.DEFAULT, false),
            warning -> {},
            new Cancellation())) {
      new KeyStore(null, site.manifest)
          .commonKey(
              KEY_ID,
              Set.of(),
              new Protection(Set.of(), site.manifest.resolve("licence")),
              null,
              stream.fetcher());
    }
  }

  private static void readDownload(byte[] document) throws IOException {
    StoredDownload.read(document, URI.create("file:/saved/" + StoredDownload.INDEX_NAME));
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return StreamVisit.isDescribed(refusal);
  }

  @Override
  public List<byte[]> seeds() {
    return Seeds.texts(
        "L#EXTM3U\n#EXTINF:-1 logo=\"a,b\",A title\nhttp://a.test/1.mp3\n..\\b c.mp3\n",
        "L[playlist]\r\nFile1=http://a.test/\r\nTitle1 = One\r\nFile2=b\r\n",
        """
        K{"keys":[{"kty":"oct","kid":"ASNFZ4mrze8BI0VniavN7w","k":"ABEiM0RVZneImaq7zN3u_w"}],"type":[1]}""",
        """
        D{"version":1,"finished":true,"request":"a","file":"1.mp4","recordedUs":5,"subtitles":[{"file":"2",
        "format":{"type":"TEXT","mimeType":"text/vtt","flags":["DEFAULT"],"roles":["MAIN"],"frameRate":-1,"pixelRatio":1}}]}""",
        """
        D{"version":1,"request":"a","source":"b","wasLive":false,"keys":{},"stream":{"protocol":"DASH",
        "durationUs":6,"startPositionUs":0,"periods":[{"id":"0","startUs":0,"durationUs":6,"inBandEvents":false,
        "events":[],"tracks":[{"id":"0","captions":[],"rendition":{"format":{"type":"VIDEO","mimeType":"video/avc",
        "flags":[],"roles":[],"width":64,"frameRate":25.0,"pixelRatio":1.0},"systems":[],"inits":[{"file":"1"}],
        "segments":[{"startUs":0,"durationUs":2,"file":"2","init":0,"offsetUs":0}]}}]}]}}""");
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        "#EXTINF:",
        "[playlist]",
        "File9=",
        "file:",
        "data:",
        "null",
        "[]",
        "{}",
        "1e999",
        "-1",
        "\\u0000");
  }

  @Override
  public int maxInputBytes() {
    return 4 << 10;
  }
}
