package dev.kinora.player;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.AdsLoader;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.testkit.FakeMedia;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Draws items with ads, clips, parts and faults, and the calls that only Kinora's player has. */
final class AwkwardMedia {
  private final Random random;
  private final Consumer<String> log;
  private int count;

  AwkwardMedia(Random random, Consumer<String> log) {
    this.random = random;
    this.log = log;
  }

  MediaItem item() {
    StringBuilder name = new StringBuilder("i" + count++);
    MediaItem.Builder item =
        switch (random.nextInt(10)) {
          case 0 ->
              MediaItem.concatenating(List.of(plain(name.append("-joined")), plain(name)))
                  .buildUpon();
          case 1 -> MediaItem.merging(plain(name.append("-merged")), plain(name)).buildUpon();
          default -> plain(name).buildUpon();
        };
    if (oneIn(5)) {
      long startMs = random.nextInt(1_000);
      long endMs = startMs + 1 + random.nextInt(1_500);
      name.append("-clip").append(startMs).append("to").append(endMs);
      item.setClippingConfiguration(
          new MediaItem.ClippingConfiguration.Builder()
              .setStartPositionMs(startMs)
              .setEndPositionMs(endMs)
              .build());
    }
    if (oneIn(3)) {
      List<AdBreak> breaks = new ArrayList<>();
      if (oneIn(2)) {
        breaks.add(AdBreak.preRoll(ads(name.append("-PRE"))));
      }
      if (oneIn(2)) {
        long atMs = 1L + random.nextInt(1_500);
        breaks.add(AdBreak.midRoll(atMs, ads(name.append("-MID").append(atMs))));
      }
      if (oneIn(2)) {
        breaks.add(AdBreak.postRoll(ads(name.append("-POST"))));
      }
      item.setAdsLoader(AdsLoader.of(breaks));
    }
    return item.setMediaId(name.toString()).build();
  }

  void call(KinoraPlayer player) {
    boolean on = random.nextBoolean();
    TrackSelectionParameters.Builder tracks = player.getTrackSelectionParameters().buildUpon();
    switch (random.nextInt(9)) {
      case 0 -> player.setCrossfadeDurationMs(logged("crossfade", on ? random.nextInt(900) : 0));
      case 1 -> player.setSkipFailingMediaItems(logged("skip failing", on));
      case 2 -> player.setPauseAtEndOfMediaItems(logged("pause at end", on));
      case 3 -> player.stepFrames(logged("step", random.nextInt(7) - 3));
      case 4 -> logged("skip ad", player.skipAd());
      case 5 -> player.setSkipSilenceEnabled(logged("skip silence", on));
      case 6 ->
          player.setTrackSelectionParameters(
              tracks.setPreferredAudioLanguage(logged("language", on ? "de" : null)).build());
      case 7 ->
          player.setVideoOutput(
              logged("output", on) ? (frame, positionUs) -> frame.release() : null);
      default -> {
        TrackType type = logged("type", on ? TrackType.VIDEO : TrackType.AUDIO);
        player.setTrackSelectionParameters(
            tracks.setTrackTypeDisabled(type, logged("disabled", oneIn(2))).build());
      }
    }
  }

  private Ad[] ads(StringBuilder name) {
    Ad[] ads = new Ad[1 + random.nextInt(2)];
    for (int i = 0; i < ads.length; i++) {
      ads[i] = Ad.of(plain(name)).skippableAfter(random.nextInt(200));
    }
    return ads;
  }

  /** Returns media with at most one oddity, which it adds to a name. */
  private MediaItem plain(StringBuilder name) {
    int lengthMs =
        oneIn(12) ? random.nextInt(3) * 10 : 100 + random.nextInt(oneIn(4) ? 4_000 : 900);
    int atMs = random.nextInt(lengthMs + 1);
    FakeMedia media = FakeMedia.lasting(lengthMs);
    name.append('-').append(lengthMs);
    switch (random.nextInt(16)) {
      case 0 -> media.failAt(named(name, "fails", 0));
      case 1 -> media.failAt(named(name, "fails", atMs));
      case 2 -> media.stallAt(named(name, "stalls", atMs), 700);
      case 3 -> media.openingTakes(named(name, "opens", 300));
      case 4 -> media.without(named(name, "no", TrackType.VIDEO));
      case 5 -> media.without(named(name, "no", TrackType.AUDIO));
      case 6 -> media.withHole(TrackType.AUDIO, named(name, "hole", atMs / 20 * 20), 2_000);
      case 7 -> {
        name.append("unseekable");
        media.unseekable();
      }
      case 8, 9 ->
          media.withTrack(TrackType.AUDIO, track -> track.setLanguage(named(name, "in", "de")));
      default -> {}
    }
    return media.item(name.toString());
  }

  private static <T> T named(StringBuilder name, String oddity, T value) {
    name.append(oddity).append(value);
    return value;
  }

  private <T> T logged(String what, T value) {
    log.accept(what + " " + value);
    return value;
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }
}
