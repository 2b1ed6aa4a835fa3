package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Command;
import dev.kinora.engine.audio.DeviceVolumeControl;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeviceVolumeTest {
  private static final class Mixer implements DeviceVolumeControl {
    volatile int volume = 40;
    volatile boolean muted;

    @Override
    public int volume() {
      return volume;
    }

    @Override
    public void setVolume(int volume) {
      this.volume = volume;
    }

    @Override
    public boolean isMuted() {
      return muted;
    }

    @Override
    public void setMuted(boolean muted) {
      this.muted = muted;
    }
  }

  @Test
  void withoutAMixerTheCommandsAreUnavailableAndIgnored() {
    try (Rig rig = Rig.fake()) {
      rig.player.setDeviceVolume(5);
      rig.player.setDeviceMuted(true);
      assertThat(rig.player.getAvailableCommands())
          .doesNotContain(Command.SET_DEVICE_VOLUME, Command.ADJUST_DEVICE_VOLUME);
      assertThat(rig.player.getDeviceVolume()).isZero();
      assertThat(rig.player.isDeviceMuted()).isFalse();
    }
  }

  @Test
  void callsReachTheMixerAndItsOwnChangesReachTheListeners() {
    Mixer mixer = new Mixer();
    try (Rig rig = Rig.fake(builder -> builder.setDeviceVolumeControl(mixer))) {
      rig.player.increaseDeviceVolume();
      assertThat(rig.player.getDeviceVolume()).isEqualTo(45);
      rig.player.setDeviceVolume(900);
      rig.player.setDeviceMuted(true);
      rig.settle();
      assertThat(List.of(mixer.volume, mixer.muted)).isEqualTo(List.of(100, true));

      mixer.volume = 7;
      rig.advance(1_000);
      assertThat(rig.events.lines("onDeviceVolumeChanged"))
          .hasSize(4)
          .endsWith("onDeviceVolumeChanged(7, true)");
    }
  }
}
