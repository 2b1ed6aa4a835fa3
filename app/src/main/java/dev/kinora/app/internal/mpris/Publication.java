package dev.kinora.app.internal.mpris;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.Properties.PropertiesChanged;
import org.freedesktop.dbus.types.Variant;

/** A player's presence on a bus: its name, its object and its signals. One thread uses it. */
final class Publication {
  private static final String NAME = RootInterface.NAME + ".kinora";

  private final DBusConnection bus;
  private final BusObject object;
  private final Map<String, Map<String, Variant<?>>> announced = new TreeMap<>();

  Publication(Path socket, BusObject object) throws DBusException {
    this.object = object;
    for (String name : List.of(RootInterface.NAME, PlayerInterface.NAME)) {
      announced.put(name, object.GetAll(name));
    }
    DBusConnectionBuilder builder =
        DBusConnectionBuilder.forAddress("unix:path=" + socket).withShared(false);
    // Calls must take effect in the order in which they were made.
    builder.receivingThreadConfig().withMethodCallThreadCount(1);
    // The library would go on trying a dead socket for ten seconds.
    builder.transportConfig().withTimeout(0);
    bus = builder.build();
    try {
      bus.exportObject(object);
      takeName();
    } catch (DBusException e) {
      bus.disconnect();
      throw e;
    }
  }

  void announceChanges() throws DBusException {
    for (Map.Entry<String, Map<String, Variant<?>>> entry : announced.entrySet()) {
      Map<String, Variant<?>> now = object.GetAll(entry.getKey());
      Map<String, Variant<?>> changed = new TreeMap<>(now);
      changed.entrySet().removeAll(entry.setValue(now).entrySet());
      // Clients work the position out from the rate, and hear of jumps through Seeked.
      changed.remove("Position");
      if (!changed.isEmpty()) {
        bus.sendMessage(new PropertiesChanged(BusObject.PATH, entry.getKey(), changed, List.of()));
      }
    }
  }

  void announceSeek(long positionMs) throws DBusException {
    announceChanges();
    bus.sendMessage(new PlayerInterface.Seeked(BusObject.PATH, positionMs * 1000));
  }

  void withdraw() {
    bus.disconnect();
  }

  private void takeName() throws DBusException {
    try {
      bus.requestBusName(NAME);
    } catch (DBusException taken) {
      bus.requestBusName(NAME + ".instance" + ProcessHandle.current().pid());
    }
  }
}
