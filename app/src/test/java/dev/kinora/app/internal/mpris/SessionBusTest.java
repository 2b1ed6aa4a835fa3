package dev.kinora.app.internal.mpris;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SessionBusTest {
  @Test
  void theFirstAddressWithAPathIsTaken() {
    assertThat(socket("unix:abstract=a;unix:guid=1,path=/a%20b+c/bus,x=y;unix:path=/d"))
        .contains(Path.of("/a b+c/bus"));
  }

  @Test
  void theRuntimeFolderCountsOnlyWhenNoAddressIsGiven() {
    assertThat(socket("")).contains(Path.of("/runtime/bus"));
    assertThat(socket("disabled:")).isEmpty();
    assertThat(socket("unix:path=%zz")).isEmpty();
    assertThat(SessionBus.socket(Map.of())).isEmpty();
  }

  private static Optional<Path> socket(String address) {
    return SessionBus.socket(
        Map.of("DBUS_SESSION_BUS_ADDRESS", address, "XDG_RUNTIME_DIR", "/runtime"));
  }
}
