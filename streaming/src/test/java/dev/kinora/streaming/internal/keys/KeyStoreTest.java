package dev.kinora.streaming.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.util.Throwables.getStackTrace;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.kinora.DrmConfiguration;
import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class KeyStoreTest {
  private static final URI MANIFEST = URI.create("https://example.com/a.mpd");
  private static final URI KEY_URI = MANIFEST.resolve("key");
  private static final URI SERVER = MANIFEST.resolve("licence");
  private static final Protection LICENSED = new Protection(Set.of(Protection.WIDEVINE), SERVER);
  private static final UUID ID = new UUID(-1, 1);
  private static final String ID_HEX = "ffffffffffffffff0000000000000001";
  private static final byte[] GIVEN = "given by an item".getBytes(UTF_8);
  private static final byte[] SERVED = "sent by a server".getBytes(UTF_8);
  private static final String SERVED_BASE64 = "c2VudCBieSBhIHNlcnZlcg";
  private static final String LICENSE =
      "{\"type\":\"temporary\",\"x\":{\"keys\":[]},\"keys\":[{\"kty\":\"RSA\",\"kid\":\"?\"},"
          + "{\"kty\":\"oct\",\"kid\":\"__________8AAAAAAAAAAQ\",\"k\":\""
          + SERVED_BASE64
          + "\"},"
          + "{\"kid\":\"//////////8AAAAAAAAAAg==\",\"k\":\""
          + SERVED_BASE64
          + "==\"}]}";

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final KeyStore keyless = new KeyStore(null, MANIFEST);

  @Test
  void aPlaylistKeyWinsOverTheItemsAndIsFetchedOnce() throws IOException {
    KeyStore store = new KeyStore(item().build(), MANIFEST);
    Arrays.fill(store.hlsKey(key(KEY_URI), fetcher(SERVED::clone)), (byte) 0);
    assertThat(store.hlsKey(key(KEY_URI), fetcher(SERVED::clone))).isEqualTo(SERVED);
    assertThat(requests).containsExactly("GET /key");
  }

  @Test
  void theItemsOnlyKeyStandsInForOneThatCannotBeHad() throws IOException {
    for (Answer answer : List.<Answer>of(KeyStoreTest::forbidden, () -> new byte[17])) {
      assertThat(new KeyStore(item().build(), MANIFEST).hlsKey(key(KEY_URI), fetcher(answer)))
          .isEqualTo(GIVEN);
    }
    assertThat(new KeyStore(item().build(), MANIFEST).hlsKey(key(null), fetcher(SERVED::clone)))
        .isEqualTo(GIVEN);
  }

  @Test
  void oneOfSeveralKeysIsNotGuessed() {
    KeyStore store = new KeyStore(item().addKey("0".repeat(32), "1".repeat(32)).build(), MANIFEST);
    assertFails(
        () -> store.hlsKey(key(KEY_URI), fetcher(KeyStoreTest::forbidden)), "/key: HTTP 403");
    assertFails(() -> store.hlsKey(key(KEY_URI), fetcher(() -> new byte[17])), "this has 17");
    assertFails(() -> store.hlsKey(key(null), fetcher(SERVED::clone)), "which of the given keys");
  }

  @Test
  void aCancelledRequestIsNotAMissingKey() {
    IOException cancelled = new InterruptedIOException();
    Fetcher fetcher =
        fetcher(
            () -> {
              throw cancelled;
            });
    assertThatThrownBy(() -> new KeyStore(item().build(), MANIFEST).hlsKey(key(KEY_URI), fetcher))
        .isSameAs(cancelled);
    assertThatThrownBy(() -> keyless.commonKey(ID, Set.of(), LICENSED, null, fetcher))
        .isSameAs(cancelled);
  }

  @Test
  void aCommonKeyIsTheItemsAndElseThePlaylists() throws IOException {
    KeyStore store = new KeyStore(item().build(), MANIFEST);
    Fetcher fetcher = fetcher(SERVED::clone);
    assertThat(store.commonKey(ID, Set.of(), LICENSED, key(KEY_URI), fetcher)).isEqualTo(GIVEN);
    assertThat(store.commonKey(new UUID(0, 0), Set.of(), LICENSED, key(KEY_URI), fetcher))
        .isEqualTo(SERVED);
    assertThat(requests).containsExactly("GET /key");
  }

  @Test
  void oneLicenceRequestBringsEveryKeyInTheAnswer() throws IOException {
    for (UUID id : List.of(ID, new UUID(-1, 2), ID)) {
      assertThat(
              keyless.commonKey(
                  id, Set.of(), LICENSED, null, fetcher(() -> LICENSE.getBytes(UTF_8))))
          .isEqualTo(SERVED);
    }
    assertThat(requests)
        .containsExactly(
            "POST /licence {Content-Type=application/json} {\"kids\":[\"__________8AAAAAAAAAAQ\"],\"type\":\"temporary\"}");
  }

  @Test
  void theItemsServerAndHeadersWin() throws IOException {
    DrmConfiguration item =
        new DrmConfiguration.Builder()
            .setLicenseUri(MANIFEST.resolve("own"))
            .setLicenseRequestHeaders(Map.of("content-type", "text/plain"))
            .build();
    assertThat(
            new KeyStore(item, MANIFEST)
                .commonKey(ID, Set.of(), LICENSED, null, fetcher(() -> LICENSE.getBytes(UTF_8))))
        .isEqualTo(SERVED);
    assertThat(requests.get(0)).startsWith("POST /own {Content-Type=text/plain}");
  }

  @Test
  void aBadLicenceIsNeverQuoted() {
    for (String answer :
        List.of(
            "",
            "[]",
            SERVED_BASE64,
            LICENSE.substring(0, LICENSE.length() - 2),
            LICENSE.replace("AQ", "Aw"),
            LICENSE.replace("cg\"", "cg!\""))) {
      assertFails(
          () ->
              keyless.commonKey(
                  ID, Set.of(), LICENSED, null, fetcher(() -> answer.getBytes(UTF_8))),
          ID_HEX);
    }
  }

  @Test
  void theErrorNamesTheProtectionSystemsOrElseTheKeyId() {
    Fetcher fetcher = fetcher(KeyStoreTest::forbidden);
    Segment.Key fairPlay =
        new Segment.Key(Segment.Key.Method.SAMPLES, null, "", Set.of(Protection.FAIRPLAY));
    assertFails(
        () -> keyless.hlsKey(fairPlay, fetcher), "needs FairPlay, which Kinora does not support");
    assertFails(
        () ->
            keyless.commonKey(
                ID,
                Set.of(Protection.PLAYREADY),
                new Protection(Set.of(Protection.WIDEVINE), null),
                null,
                fetcher),
        "needs Widevine or PlayReady, which");
    assertFails(
        () -> keyless.commonKey(ID, Set.of(), Protection.NONE, null, fetcher),
        "no key was given for key id " + ID_HEX);
  }

  @Test
  void theKeyThatWasUsedLongestAgoIsForgotten() throws IOException {
    for (int i = 0; i <= KeyCache.CAPACITY; i++) {
      keyless.hlsKey(key(MANIFEST.resolve("k" + i)), fetcher(SERVED::clone));
      keyless.hlsKey(key(KEY_URI), fetcher(SERVED::clone));
    }
    keyless.hlsKey(key(MANIFEST.resolve("k0")), fetcher(SERVED::clone));
    assertThat(requests).containsOnlyOnce("GET /key").endsWith("GET /k0");
  }

  @Test
  void aRequestThatWaitsHoldsUpNoOtherThread() throws IOException {
    Answer waitsForAnother =
        () -> {
          FutureTask<byte[]> other =
              new FutureTask<>(() -> keyless.hlsKey(key(KEY_URI), fetcher(SERVED::clone)));
          new Thread(other).start();
          return assertDoesNotThrow(() -> other.get());
        };
    assertThat(keyless.hlsKey(key(KEY_URI), fetcher(waitsForAnother))).isEqualTo(SERVED);
  }

  private static void assertFails(ThrowingCallable call, String phrase) {
    assertThatThrownBy(call)
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.KEYS)
        .hasMessageContaining(phrase)
        .satisfies(
            e ->
                assertThat(getStackTrace(e))
                    .doesNotContain(SERVED_BASE64, HexFormat.of().formatHex(GIVEN)));
  }

  private static DrmConfiguration.Builder item() {
    return new DrmConfiguration.Builder().addKey(ID_HEX, HexFormat.of().formatHex(GIVEN));
  }

  private static Segment.Key key(@Nullable URI uri) {
    return new Segment.Key(Segment.Key.Method.WHOLE, uri, "0".repeat(32), Set.of());
  }

  private static byte[] forbidden() throws LoadException {
    throw new LoadException(ErrorCode.HTTP_STATUS, KEY_URI, "HTTP 403");
  }

  private interface Answer {
    byte[] get() throws IOException;
  }

  private Fetcher fetcher(Answer answer) {
    return new Fetcher() {
      @Override
      public Document fetch(Resource resource, Purpose purpose) throws IOException {
        requests.add("GET " + resource.uri().getPath());
        return new Document(resource.uri(), answer.get());
      }

      @Override
      public Document post(URI uri, Map<String, String> headers, byte[] body) throws IOException {
        requests.add("POST " + uri.getPath() + " " + headers + " " + new String(body, UTF_8));
        return new Document(uri, answer.get());
      }

      @Override
      public Cancellation cancellation() {
        return new Cancellation();
      }

      @Override
      public LiveContext live() {
        throw new AssertionError("Nothing here is live");
      }

      @Override
      public Limits limits() {
        return Limits.DEFAULT;
      }

      @Override
      public long startingBitrate() {
        return 0;
      }

      @Override
      public void warn(URI uri, String reason) {}
    };
  }
}
