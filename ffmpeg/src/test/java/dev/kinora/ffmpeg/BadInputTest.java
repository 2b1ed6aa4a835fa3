package dev.kinora.ffmpeg;

import static dev.kinora.ffmpeg.Bytes.ascii;
import static dev.kinora.ffmpeg.Bytes.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @Test
  void emptyContentIsNamed() {
    assertRefused(
        () -> Media.open(new byte[0]), ErrorCode.PARSING, "misnamed.txt: the content is empty");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 5000, 300_000, 3_000_000})
  void noiseAndZerosAreNotMedia(int size) {
    assertRefused(
        () -> Media.open(noise(size, size)), ErrorCode.UNSUPPORTED, "not in a known media format");
    assertRefused(
        () -> Media.open(new byte[size]), ErrorCode.UNSUPPORTED, "not in a known media format");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Dear diary,~nothing happened. | not in a known media format",
        "~<!DOCTYPE html>~<html><body>Sign in</body></html> | a web page",
        "<?xml version=\"1.0\"?><!-- hello --><HTML lang=en> | a web page",
        "'#EXTM3U~#EXT-X-TARGETDURATION:4~#EXTINF:4,~a.ts~' | an HLS playlist, which is not supported by this reader",
        "'#EXTM3U~song.mp3~' | a playlist",
        "[playlist]~File1=song.mp3 | a playlist",
        "ffconcat version 1.0~file other.mp4~ | a playlist",
        "<?xml version=\"1.0\"?>~<MPD profiles=\"urn:mpeg:dash:profile:isoff-live:2011\"> | a DASH manifest",
        "1~00:00:01,000 --> 00:00:02,000~Hello~ | a subtitle file"
      })
  void textIsNamedForWhatItIs(String lines, String reason) {
    assertRefused(() -> Media.open(ascii(lines.replace('~', '\n'))), ErrorCode.UNSUPPORTED, reason);
  }

  @Test
  void aManifestInUtf16IsNamed() {
    byte[] manifest = "<SmoothStreamingMedia MajorVersion=\"2\">".getBytes(StandardCharsets.UTF_16);

    assertRefused(() -> Media.open(manifest), ErrorCode.UNSUPPORTED, "a SmoothStreaming manifest");
  }

  @Test
  void aFormatOffTheListIsNamed() {
    byte[] session = ascii("v=0\nc=IN IP4 127.0.0.1\nm=audio 0 RTP/AVP 0\n");

    assertRefused(
        () -> Media.open(session), ErrorCode.UNSUPPORTED, "the sdp format is not supported");
  }

  @ParameterizedTest
  @CsvSource({
    "containers/moov-last.mp4, 1000, truncated: the MP4 has no index",
    "containers/clip.mp4, 300, truncated: the MP4's index (moov box) is cut short",
    "containers/clip.mkv, 200, truncated",
    "containers/tone.wav, 38, truncated",
    "seeking/mpeg4-b-frames.avi, 150, truncated",
    "sound/flac.flac, 30, truncated",
    "sound/vorbis.ogg, 1000, truncated",
    "containers/tagged.mp3, 200, truncated"
  })
  void aHeaderCutShortIsNamed(String file, int size, String reason) {
    assertRefused(
        () -> Media.read(Arrays.copyOf(Fixtures.bytes(file), size)), ErrorCode.PARSING, reason);
  }

  @Test
  void anMp4WithItsIndexLastCannotComeFromAPipe() {
    MemoryInput input = new MemoryInput(Fixtures.bytes("containers/moov-last.mp4")).piped();

    assertRefused(() -> Media.open(input), ErrorCode.UNSUPPORTED, "cannot seek");
  }

  @Test
  void aPipeCannotBeSought() throws Exception {
    try (Media media = Media.open(new MemoryInput(Fixtures.bytes("sound/lame.mp3")).piped())) {
      assertRefused(() -> media.seek(0), ErrorCode.UNSUPPORTED, "cannot seek");
    }
  }

  @Test
  void aPictureOverALimitNamesIt() {
    assertRefused(
        () -> read(Limits.DEFAULT.withMaxPictureSize(63, 10_000)),
        ErrorCode.LIMIT,
        "64x48 exceeds the limit of 63 pixels a side");
    assertRefused(
        () -> read(Limits.DEFAULT.withMaxPictureSize(64, 3071)),
        ErrorCode.LIMIT,
        "maxPicturePixels");
  }

  @Test
  void aSampleOverTheLimitNamesIt() {
    assertRefused(
        () -> read(Limits.DEFAULT.withMaxSampleBytes(100)),
        ErrorCode.LIMIT,
        "limit of 100 bytes (maxSampleBytes)");
  }

  private static void read(Limits limits) throws IOException {
    try (Media media = new Media(new MemoryInput(Fixtures.bytes("containers/clip.mp4")), limits)) {
      media.readAll();
    }
  }

  private static void assertRefused(ThrowingCallable action, ErrorCode code, String reason) {
    assertThatThrownBy(action)
        .hasMessageContaining(reason)
        .isInstanceOfSatisfying(LoadException.class, e -> assertThat(e.errorCode).isEqualTo(code));
  }
}
