package dev.kinora.player;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.RepeatMode;
import dev.kinora.Timeline;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws calls of {@link Player}, with indices and positions in and out of range. */
final class RandomCalls {
  /** A call, and what it means to the model. */
  record Call(String text, Consumer<Player> onPlayer, Consumer<PlayerModel> onModel) {}

  private final Random random;
  private final Supplier<MediaItem> newItem;
  private final float[] speeds;

  RandomCalls(Random random, Supplier<MediaItem> newItem, float... speeds) {
    this.random = random;
    this.newItem = newItem;
    this.speeds = speeds.clone();
  }

  Call next(Timeline playlist) {
    return switch (random.nextInt(3)) {
      case 0 -> edit(playlist);
      case 1 -> seek(playlist);
      default -> control();
    };
  }

  private Call edit(Timeline playlist) {
    int from = index(playlist);
    int to = random.nextInt(8) == 0 ? Integer.MAX_VALUE : from + random.nextInt(3);
    int other = index(playlist);
    List<MediaItem> items = Stream.generate(newItem).limit(random.nextInt(4)).toList();
    int start = random.nextInt(items.size() + 1) - 1;
    long ms = positionMs();
    String names = items.stream().map(item -> item.mediaId).toList().toString();
    String range = from + ".." + to;
    return switch (random.nextInt(14)) {
      case 0 ->
          new Call(
              "set " + names,
              player -> player.setMediaItems(items),
              model -> model.set(items, Player.INDEX_UNSET, Player.TIME_UNSET));
      case 1 ->
          new Call(
              "set " + names + " at " + start + ", " + ms,
              player -> player.setMediaItems(items, start, ms),
              model -> model.set(items, start, ms));
      case 2 ->
          new Call(
              "set keeping the position " + names,
              player -> player.setMediaItems(items, false),
              model -> model.setKeepingPosition(items));
      case 3, 4 ->
          new Call(
              "remove " + range,
              player -> player.removeMediaItems(from, to),
              model -> model.replace(from, to, List.of()));
      case 5, 6 ->
          new Call(
              "move " + range + " to " + other,
              player -> player.moveMediaItems(from, to, other),
              model -> model.move(from, to, other));
      case 7, 8 -> replace(from, to, items, "replace " + range + " with " + names);
      case 9 ->
          from < playlist.getWindowCount()
              ? replace(from, from + 1, List.of(retitled(playlist, from)), "retitle " + from)
              : new Call(
                  "clear",
                  Player::clearMediaItems,
                  model -> model.replace(0, Integer.MAX_VALUE, List.of()));
      default ->
          new Call(
              "add " + names + " at " + from,
              player -> player.addMediaItems(from, items),
              model -> model.add(from, items));
    };
  }

  private static Call replace(int from, int to, List<MediaItem> items, String text) {
    return new Call(
        text,
        player -> player.replaceMediaItems(from, to, items),
        model -> model.replace(from, to, items));
  }

  private MediaItem retitled(Timeline playlist, int index) {
    MediaMetadata title = new MediaMetadata.Builder().setTitle("t" + random.nextInt(99)).build();
    return playlist.getWindow(index).mediaItem.buildUpon().setMediaMetadata(title).build();
  }

  private Call seek(Timeline playlist) {
    int index = index(playlist);
    long ms = positionMs();
    return switch (random.nextInt(12)) {
      case 0 -> new Call("back", Player::seekBack, model -> model.seekBy(-5_000));
      case 1 -> new Call("forward", Player::seekForward, model -> model.seekBy(15_000));
      case 2 -> new Call("previous", Player::seekToPrevious, PlayerModel::seekToPrevious);
      case 3 -> new Call("next", Player::seekToNext, model -> model.seekToNeighbour(1));
      case 4 ->
          new Call(
              "previous item", Player::seekToPreviousMediaItem, model -> model.seekToNeighbour(-1));
      case 5 ->
          new Call("next item", Player::seekToNextMediaItem, model -> model.seekToNeighbour(1));
      case 6 ->
          new Call(
              "seek to default",
              Player::seekToDefaultPosition,
              model -> model.seek(model.index, Player.TIME_UNSET));
      case 7, 8 ->
          new Call(
              "seek " + index + ", " + ms,
              player -> player.seekTo(index, ms),
              model -> model.seek(index, ms));
      default ->
          new Call("seek " + ms, player -> player.seekTo(ms), model -> model.seek(model.index, ms));
    };
  }

  private Call control() {
    RepeatMode repeat = List.of(RepeatMode.values()).get(random.nextInt(3));
    boolean shuffle = random.nextBoolean();
    float speed = speeds[random.nextInt(speeds.length)];
    return switch (random.nextInt(13)) {
      case 0 -> new Call("stop", Player::stop, model -> model.state = PlaybackState.IDLE);
      case 1 -> new Call("pause", Player::pause, model -> model.playWhenReady = false);
      case 2, 3, 4 -> new Call("play", Player::play, model -> model.playWhenReady = true);
      case 5, 6 ->
          new Call(
              "repeat " + repeat,
              player -> player.setRepeatMode(repeat),
              model -> model.repeat = repeat);
      case 7, 8 ->
          new Call(
              "shuffle " + shuffle,
              player -> player.setShuffleModeEnabled(shuffle),
              model -> model.setShuffle(shuffle));
      case 9 ->
          new Call(
              "speed " + speed,
              player -> player.setPlaybackSpeed(speed),
              model -> model.speed = speed);
      default -> new Call("prepare", Player::prepare, PlayerModel::prepare);
    };
  }

  private int index(Timeline playlist) {
    return random.nextInt(playlist.getWindowCount() + 2);
  }

  private long positionMs() {
    return switch (random.nextInt(8)) {
      case 0 -> Player.TIME_UNSET;
      case 1 -> 200L * random.nextInt(20);
      case 2 -> random.nextInt(5_000) - 500L;
      default -> random.nextInt(1_200);
    };
  }
}
