package dev.kinora.app.internal.mpris;

import static java.util.Objects.requireNonNull;

import dev.kinora.Command;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackParameters;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.RepeatMode;
import dev.kinora.data.Uris;
import dev.kinora.view.internal.control.Remote;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.errors.InvalidMethodArgument;
import org.freedesktop.dbus.errors.NotSupported;
import org.freedesktop.dbus.errors.PropertyReadOnly;
import org.freedesktop.dbus.errors.UnknownInterface;
import org.freedesktop.dbus.errors.UnknownProperty;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;

/** A player as the object that MPRIS describes. It knows nothing of the connection. */
public final class BusObject implements RootInterface, PlayerInterface, Properties {
  static final String PATH = "/org/mpris/MediaPlayer2";

  private static final List<String> SCHEMES = List.of("file", "http", "https");
  private static final List<String> MIME_TYPES =
      List.of(
          "application/dash+xml",
          "application/ogg",
          "application/vnd.apple.mpegurl",
          "application/vnd.ms-sstr+xml",
          "audio/aac",
          "audio/flac",
          "audio/mp4",
          "audio/mpeg",
          "audio/ogg",
          "audio/wav",
          "audio/x-matroska",
          "video/mp2t",
          "video/mp4",
          "video/mpeg",
          "video/quicktime",
          "video/webm",
          "video/x-matroska",
          "video/x-msvideo");
  private static final Map<RepeatMode, String> LOOPS =
      Map.of(RepeatMode.OFF, "None", RepeatMode.ONE, "Track", RepeatMode.ALL, "Playlist");

  private final Player player;
  private final Remote remote;
  private final TrackFacts tracks;
  private final @Nullable AppWindow window;
  private final Runnable quit;

  BusObject(Player player, TrackFacts tracks, @Nullable AppWindow window, Runnable quit) {
    this.player = player;
    this.tracks = tracks;
    this.window = window;
    this.quit = quit;
    remote = new Remote(player);
  }

  @Override
  public String getObjectPath() {
    return PATH;
  }

  @Override
  public void raise() {
    if (window != null) {
      window.raise();
    }
  }

  @Override
  public void quit() {
    quit.run();
  }

  @Override
  public void next() {
    remote.next();
  }

  @Override
  public void previous() {
    remote.previous();
  }

  @Override
  public void pause() {
    player.pause();
  }

  @Override
  public void playPause() {
    remote.playOrPause();
  }

  /** MPRIS has a later Play start from the beginning, where a {@link Player} would resume. */
  @Override
  public void stop() {
    player.pause();
    player.stop();
    player.seekToDefaultPosition();
  }

  @Override
  public void play() {
    if (!Remote.wouldPause(player.getState())) {
      remote.playOrPause();
    }
  }

  @Override
  public void seek(long offsetUs) {
    PlayerState state = player.getState();
    if (!canSeek(state)) {
      return;
    }
    long targetMs = Math.max(0, state.getCurrentPosition() + offsetUs / 1000);
    if (!isPastEnd(state, targetMs)) {
      player.seekTo(targetMs);
    } else if (state.getAvailableCommands().contains(Command.SEEK_TO_NEXT)) {
      next();
    } else {
      player.seekTo(state.getDuration());
    }
  }

  /** A call that names another item is stale, and is ignored like one that is out of range. */
  @Override
  public void setPosition(DBusPath trackId, long positionUs) {
    PlayerState state = player.getState();
    if (canSeek(state)
        && trackId.getPath().equals(tracks.id(state))
        && positionUs >= 0
        && !isPastEnd(state, positionUs / 1000)) {
      player.seekTo(positionUs / 1000);
    }
  }

  @Override
  public void openUri(String text) {
    URI uri;
    try {
      uri = Uris.parse(text);
    } catch (IllegalArgumentException e) {
      throw new InvalidMethodArgument("the URI is " + e.getMessage());
    }
    if (!SCHEMES.contains(String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT))) {
      throw new NotSupported("the scheme must be one of " + String.join(", ", SCHEMES));
    }
    int index = Math.min(player.getCurrentMediaItemIndex() + 1, player.getMediaItemCount());
    player.addMediaItem(index, new MediaItem.Builder().setUri(uri).build());
    player.seekToDefaultPosition(index);
    play();
  }

  @Override
  public Map<String, Variant<?>> GetAll(String interfaceName) {
    return switch (interfaceName) {
      case RootInterface.NAME -> rootProperties();
      case PlayerInterface.NAME -> playerProperties(player.getState());
      default -> throw new UnknownInterface(interfaceName);
    };
  }

  // The library chose this signature, and sends a Variant as it is.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  @Override
  public <A> A Get(String interfaceName, String name) {
    return (A) property(interfaceName, name);
  }

  @Override
  public <A> void Set(String interfaceName, String name, A value) {
    Variant<?> unused = property(interfaceName, name);
    switch (name) {
      case "Fullscreen" -> {
        if (window != null) {
          window.setFullScreen(as(Boolean.class, value));
        }
      }
      case "LoopStatus" ->
          player.setRepeatMode(
              LOOPS.entrySet().stream()
                  .filter(loop -> loop.getValue().equals(value))
                  .findAny()
                  .orElseThrow(() -> new InvalidMethodArgument("not None, Track or Playlist"))
                  .getKey());
      case "Rate" -> {
        if (as(Double.class, value) == 0) {
          pause();
        } else {
          player.setPlaybackSpeed(within(PlaybackParameters.MIN, PlaybackParameters.MAX, value));
        }
      }
      case "Shuffle" -> player.setShuffleModeEnabled(as(Boolean.class, value));
      case "Volume" -> player.setVolume(within(0, 1, value));
      default -> throw new PropertyReadOnly(name);
    }
  }

  private Variant<?> property(String interfaceName, String name) {
    Variant<?> value = GetAll(interfaceName).get(name);
    if (value == null) {
      throw new UnknownProperty(name);
    }
    return value;
  }

  private Map<String, Variant<?>> rootProperties() {
    Map<String, Variant<?>> all = new TreeMap<>();
    all.put("CanQuit", new Variant<>(true));
    all.put("CanRaise", new Variant<>(window != null));
    all.put("CanSetFullscreen", new Variant<>(window != null));
    all.put("Fullscreen", new Variant<>(window != null && window.isFullScreen()));
    all.put("HasTrackList", new Variant<>(false));
    all.put("Identity", new Variant<>("Kinora"));
    all.put("SupportedMimeTypes", new Variant<>(MIME_TYPES, "as"));
    all.put("SupportedUriSchemes", new Variant<>(SCHEMES, "as"));
    return all;
  }

  private Map<String, Variant<?>> playerProperties(PlayerState state) {
    Set<Command> commands = state.getAvailableCommands();
    Map<String, Variant<?>> all = new TreeMap<>();
    all.put("CanControl", new Variant<>(true));
    all.put("CanGoNext", new Variant<>(commands.contains(Command.SEEK_TO_NEXT)));
    all.put("CanGoPrevious", new Variant<>(commands.contains(Command.SEEK_TO_PREVIOUS)));
    all.put("CanPause", new Variant<>(!state.timeline.isEmpty()));
    all.put("CanPlay", new Variant<>(!state.timeline.isEmpty()));
    all.put("CanSeek", new Variant<>(canSeek(state)));
    all.put("LoopStatus", new Variant<>(requireNonNull(LOOPS.get(state.repeatMode))));
    all.put("MaximumRate", decimal(PlaybackParameters.MAX));
    all.put("Metadata", new Variant<>(tracks.of(state), "a{sv}"));
    all.put("MinimumRate", decimal(PlaybackParameters.MIN));
    all.put("PlaybackStatus", new Variant<>(status(state)));
    all.put("Position", new Variant<>(state.getCurrentPosition() * 1000));
    all.put("Rate", decimal(state.playbackParameters.speed));
    all.put("Shuffle", new Variant<>(state.shuffleModeEnabled));
    all.put("Volume", decimal(state.volume));
    return all;
  }

  private static String status(PlayerState state) {
    return switch (state.playbackState) {
      case IDLE, ENDED -> "Stopped";
      case BUFFERING, READY -> state.playWhenReady ? "Playing" : "Paused";
    };
  }

  private static boolean canSeek(PlayerState state) {
    return !state.timeline.isEmpty()
        && state.getAvailableCommands().contains(Command.SEEK_IN_CURRENT_MEDIA_ITEM);
  }

  private static boolean isPastEnd(PlayerState state, long positionMs) {
    return state.getDuration() != Player.TIME_UNSET && positionMs > state.getDuration();
  }

  /** Widens 0.3f to 0.3, and not to 0.30000001192092896. */
  private static Variant<Double> decimal(float value) {
    return new Variant<>(Double.valueOf(Float.toString(value)));
  }

  private static float within(float least, float most, Object value) {
    double number = as(Double.class, value);
    if (Double.isNaN(number)) {
      throw new InvalidMethodArgument("not a number");
    }
    return (float) Math.max(least, Math.min(most, number));
  }

  private static <T> T as(Class<T> type, Object value) {
    if (!type.isInstance(value)) {
      throw new InvalidMethodArgument("not a " + type.getSimpleName().toLowerCase(Locale.ROOT));
    }
    return type.cast(value);
  }
}
