package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyOptionTest {
  private static final String ID = "0123456789abcdef0123456789abcdef";
  private static final String KEY = "5ec2e75ec2e75ec2e75ec2e75ec2e700";

  @TempDir Path folder;

  @Test
  void aKeyDecryptsAStreamWhoseOwnKeyIsGone() throws Exception {
    Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
    cipher.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(HexFormat.of().parseHex(KEY), "AES"),
        new IvParameterSpec(new byte[16]));
    Files.write(folder.resolve("0.webm"), cipher.doFinal(Fixtures.bytes("webm/vp9.webm")));
    Path playlist =
        Files.writeString(
            folder.resolve("a.m3u8"),
            """
            #EXTM3U
            #EXT-X-TARGETDURATION:2
            #EXT-X-KEY:METHOD=AES-128,URI="gone.key"
            #EXTINF:1.2,
            0.webm
            #EXT-X-ENDLIST
            """);
    assertThat(
            Outcome.of("play", "--fast", "--frames", "-", "--key", ID + ":" + KEY, playlist)
                .succeeds())
        .hasLineCount(30)
        .contains(Fixtures.frames("webm/vp9.webm").get(29).md5());
    Outcome.of("play", "--fast", playlist).fails(1, "cannot get its key", "gone.key");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "play a.mpd --key " + KEY,
        "play a.mpd --key " + ID + ":" + KEY + "0",
        "probe a.mpd --key=1:" + KEY,
        "probe a.mpd --key " + ID + " " + KEY,
        "demo --start --key=" + ID + ":" + KEY
      })
  void aBadKeyIsWrongUsageAndIsNotRepeated(String line) {
    Outcome outcome = Outcome.of((Object[]) line.split(" ", -1));
    outcome.fails(2, "kinora: ");
    assertThat(outcome.err()).doesNotContain(KEY);
  }
}
