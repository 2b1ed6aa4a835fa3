package dev.kinora.app.internal.mpris;

import java.util.Map;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.TypeRef;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.annotations.DBusProperty;
import org.freedesktop.dbus.annotations.DBusProperty.Access;
import org.freedesktop.dbus.annotations.PropertiesEmitsChangedSignal.EmitChangeSignal;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.Variant;

/** The interface of MPRIS that is about playback. Its times are microseconds. */
@DBusInterfaceName(PlayerInterface.NAME)
@DBusProperty(name = "CanControl", type = Boolean.class, access = Access.READ)
@DBusProperty(name = "CanGoNext", type = Boolean.class, access = Access.READ)
@DBusProperty(name = "CanGoPrevious", type = Boolean.class, access = Access.READ)
@DBusProperty(name = "CanPause", type = Boolean.class, access = Access.READ)
@DBusProperty(name = "CanPlay", type = Boolean.class, access = Access.READ)
@DBusProperty(name = "CanSeek", type = Boolean.class, access = Access.READ)
@DBusProperty(name = "LoopStatus", type = String.class)
@DBusProperty(name = "MaximumRate", type = Double.class, access = Access.READ)
@DBusProperty(name = "Metadata", type = PlayerInterface.Dictionary.class, access = Access.READ)
@DBusProperty(name = "MinimumRate", type = Double.class, access = Access.READ)
@DBusProperty(name = "PlaybackStatus", type = String.class, access = Access.READ)
@DBusProperty(
    name = "Position",
    type = Long.class,
    access = Access.READ,
    emitChangeSignal = EmitChangeSignal.FALSE)
@DBusProperty(name = "Rate", type = Double.class)
@DBusProperty(name = "Shuffle", type = Boolean.class)
@DBusProperty(name = "Volume", type = Double.class)
public interface PlayerInterface extends DBusInterface {
  String NAME = "org.mpris.MediaPlayer2.Player";

  @DBusMemberName("Next")
  void next();

  @DBusMemberName("Previous")
  void previous();

  @DBusMemberName("Pause")
  void pause();

  @DBusMemberName("PlayPause")
  void playPause();

  @DBusMemberName("Stop")
  void stop();

  @DBusMemberName("Play")
  void play();

  @DBusMemberName("Seek")
  void seek(long offsetUs);

  @DBusMemberName("SetPosition")
  void setPosition(DBusPath trackId, long positionUs);

  @DBusMemberName("OpenUri")
  void openUri(String uri);

  /** Says that the position is no longer what the rate would make it. */
  final class Seeked extends DBusSignal {
    public Seeked(String path, long positionUs) throws DBusException {
      super(path, positionUs);
    }
  }

  /** The type {@code a{sv}}. */
  interface Dictionary extends TypeRef<Map<String, Variant<?>>> {}
}
