package dev.kinora.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.offline.DownloadQueue.State;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.Responder;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadQueueTest {
  private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final BlockingQueue<String> changes = new LinkedBlockingQueue<>();
  @TempDir Path root;

  @AfterEach
  void stop() {
    origin.close();
  }

  @Test
  void itGoesOnAfterARestartAndForgetsSecretsOnceDone() throws Exception {
    CountDownLatch up = new CountDownLatch(1);
    URI uri =
        origin.serve(
            "/clip.mp4",
            (Responder)
                request -> {
                  up.await();
                  return Responder.of(Fixtures.path("playback/clip.mp4")).respond(request);
                });
    DownloadRequest request =
        DownloadRequest.of(
                new MediaItem.Builder().setUri(uri).setHeaders(Map.of("X-Token", "SECRET")).build())
            .withTracks(
                new TrackSelectionParameters.Builder()
                    .setMaxVideoSize(640, 360)
                    .setPreferredAudioLanguages("de", "en")
                    .build());
    try (DownloadQueue queue = open()) {
      queue.add("a", request);
      queue.add("b", request);
      await("a DOWNLOADING");
      queue.pause("a");
      await("b DOWNLOADING");
      assertThatThrownBy(this::open).hasMessageContaining("another download");
    }
    up.countDown();

    try (DownloadQueue queue = open()) {
      await("b COMPLETED");
      assertThat(queue.getEntry("a").state()).isEqualTo(State.PAUSED);
      queue.resume("a");
      await("a COMPLETED");
      assertThat(Showing.of(queue.getEntry("a").toMediaItem()).frames()).isNotEmpty();
      assertThat(root.resolve("kinora-queue.json")).content().doesNotContain("SECRET", "clip");
      assertThat(origin.requests()).allMatch(sent -> "SECRET".equals(sent.header("x-token")));

      queue.add("a", request);
      await("a COMPLETED");
      Path folder = queue.getEntry("b").folder();
      queue.remove("b");
      await("b removed");
      assertThat(folder).doesNotExist();
    }
  }

  @Test
  void aFailureIsKeptWithItsReasonAndHoldsUpNoOther() throws Exception {
    try (DownloadQueue queue = open()) {
      queue.add("a", DownloadRequest.of(MediaItem.fromUri(origin.uri("/none"))));
      queue.add(
          "b", DownloadRequest.of(MediaItem.fromUri(Fixtures.path("playback/clip.mp4").toUri())));
      await("b COMPLETED");
    }
    try (DownloadQueue queue = open()) {
      assertThat(queue.getEntry("a").failure()).contains("404");
    }
  }

  @Test
  void theSampleOfFormatOneOpens() throws IOException {
    Files.copy(
        Path.of("src/test/resources/queue-v1/kinora-queue.json"),
        root.resolve("kinora-queue.json"));

    try (DownloadQueue queue = open()) {
      assertThat(queue.getEntries())
          .extracting(
              DownloadQueue.Entry::id, DownloadQueue.Entry::state, DownloadQueue.Entry::folder)
          .containsExactly(
              tuple("first", State.COMPLETED, root.resolve("1")),
              tuple("second", State.PAUSED, root.resolve("2")));
    }
  }

  private DownloadQueue open() throws IOException {
    return DownloadQueue.open(
        root,
        Downloader.builder().build(),
        new DownloadQueue.Listener() {
          @Override
          public void onChanged(DownloadQueue.Entry entry) {
            changes.add(entry.id() + " " + entry.state());
          }

          @Override
          public void onRemoved(String id) {
            changes.add(id + " removed");
          }
        });
  }

  private void await(String change) throws InterruptedException {
    for (String next = ""; !change.equals(next); next = changes.poll(30, TimeUnit.SECONDS)) {
      assertThat(next).as("a change before " + change).isNotNull();
    }
  }
}
