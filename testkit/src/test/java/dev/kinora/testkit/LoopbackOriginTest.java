package dev.kinora.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoopbackOriginTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();

  @Test
  void servesWhatIsInAFolderAndNothingAboveIt(@TempDir Path folder) throws IOException {
    Path root = Files.createDirectory(folder.resolve("root"));
    Files.writeString(root.resolve("a b+c"), "inside");
    Files.writeString(folder.resolve("above"), "outside");
    assertThat(origin.serve("/media", root)).hasPath("/media/");
    assertThat(send("GET /media/a%20b+c?x=%20")).startsWith("HTTP/1.1 200").endsWith("inside");
    assertThat(send("GET /media/../above")).startsWith("HTTP/1.1 404");
    assertThat(origin.requests().get(0).query()).isEqualTo("x=%20");
  }

  @Test
  void theLongestPathWins() throws IOException {
    origin.serve("/", request -> OriginResponse.status(403));
    origin.serve("/a/b", "b".getBytes(UTF_8));
    assertThat(send("GET /a/b")).startsWith("HTTP/1.1 200");
    assertThat(send("GET /a/bc")).startsWith("HTTP/1.1 403");
  }

  @Test
  void answersSuffixRangesAndHeadRequests() throws IOException {
    origin.serve("/a", "abcdef".getBytes(UTF_8));
    assertThat(send("GET /a", "Range: bytes=-2"))
        .contains("Content-Range: bytes 4-5/6")
        .endsWith("\r\n\r\nef");
    assertThat(send("HEAD /a")).contains("Content-Length: 6").endsWith("\r\n\r\n");
  }

  @Test
  void closingEndsABlockedResponderAndItsThread() throws Exception {
    List<Thread> threads = new ArrayList<>();
    CountDownLatch entered = new CountDownLatch(1);
    URI uri =
        origin.serve(
            "/a",
            request -> {
              threads.add(Thread.currentThread());
              entered.countDown();
              new CountDownLatch(1).await();
              return OriginResponse.status(200);
            });
    try (Socket socket = new Socket(uri.getHost(), uri.getPort())) {
      socket.getOutputStream().write("GET /a HTTP/1.1\r\n\r\n".getBytes(UTF_8));
      entered.await();
      origin.close();
    }
    assertThat(threads).hasSize(1).noneMatch(Thread::isAlive);
  }

  @Test
  void aBugInAResponderFailsTheTest() throws IOException {
    origin.serve(
        "/a",
        request -> {
          throw new IllegalStateException("bug");
        });
    assertThat(send("GET /a")).isEmpty();
    assertThatThrownBy(origin::close).isInstanceOf(AssertionError.class).hasRootCauseMessage("bug");
  }

  private String send(String request, String... headers) throws IOException {
    URI uri = origin.uri("/");
    try (Socket socket = new Socket(uri.getHost(), uri.getPort())) {
      String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
      socket
          .getOutputStream()
          .write((request + " HTTP/1.1\r\nConnection: close\r\n" + head + "\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
