package dev.kinora.player.internal.sound;

import static dev.kinora.player.internal.sound.FakePort.alsa;
import static dev.kinora.player.internal.sound.FakePort.balance;
import static dev.kinora.player.internal.sound.FakePort.compound;
import static dev.kinora.player.internal.sound.FakePort.fader;
import static dev.kinora.player.internal.sound.FakePort.mixer;
import static dev.kinora.player.internal.sound.FakePort.mute;
import static dev.kinora.player.internal.sound.FakePort.named;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.kinora.engine.audio.DeviceVolumeControl;
import java.util.List;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.Control;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.Port;
import org.junit.jupiter.api.Test;

class JavaSoundMixerTest {
  private final FloatControl master = fader(100);
  private final BooleanControl masterMute = mute();
  private final FloatControl other = fader(100);
  private final BooleanControl otherMute = mute();

  @Test
  void prefersAlsaMasterToOtherElements() {
    assertGovernsMasterOnly(
        mixer(alsa("PCM", other, otherMute), alsa("Master", master, balance(), masterMute)));
  }

  @Test
  void fallsBackOnAlsaPcmButNeverOnAMicrophoneMonitor() {
    assertGovernsMasterOnly(
        mixer(alsa("Mic", other, otherMute)), mixer(alsa("PCM", master, masterMute)));
  }

  @Test
  void leavesTheSourcesOfAWindowsSpeakerAlone() {
    assertGovernsMasterOnly(
        mixer(
            new FakePort(
                Port.Info.SPEAKER, masterMute, master, compound("CD Audio", other, otherMute))));
  }

  @Test
  void takesAMacOutputOfAnyNameAndPassesOverOneWithoutVolume() {
    assertGovernsMasterOnly(
        mixer(new FakePort(named("HDMI"))),
        mixer(
            new FakePort(
                named("USB DAC"), master, masterMute, compound("Ch 1", other, otherMute))));
  }

  @Test
  void movesAllChannelsWhereAlsaHasNoCommonFader() {
    Mixer mixer =
        mixer(alsa("Master", compound("Rear Left", master), compound("Rear Right", other)));

    find(mixer).setVolume(25);

    assertThat(List.of(master.getValue(), other.getValue())).containsOnly(0.25f);
  }

  @Test
  void findsNothingWithoutAPortThatOpens() {
    FakePort port = alsa("Master", master);
    port.unavailable = true;

    assertThat(JavaSoundMixer.find(List.of(mixer(), mixer(port)))).isNull();
  }

  @Test
  void setsTheNearestStepOfAnyFader() {
    for (int steps : new int[] {31, 87, 100, 255, 65_536}) {
      FloatControl fader = fader(steps);
      DeviceVolumeControl control = find(mixer(alsa("Master", fader)));
      for (int volume = 0; volume <= 100; volume++) {
        control.setVolume(volume);

        assertThat(Math.abs(control.volume() - volume)).isLessThanOrEqualTo(steps < 100 ? 2 : 0);
        assertThat(Math.abs(fader.getValue() - volume / 100.0) * steps).isLessThan(0.51);
      }
    }
  }

  @Test
  void emulatesMuteWithTheFader() {
    DeviceVolumeControl control = find(mixer(alsa("PCM", master)));

    control.setMuted(true);
    control.setMuted(true);
    assertThat(control.volume()).isEqualTo(50);
    control.setVolume(75);
    assertThat(control.isMuted()).isTrue();
    assertThat(master.getValue()).isZero();

    control.setMuted(false);
    assertThat(control.isMuted()).isFalse();
    assertThat(master.getValue()).isEqualTo(0.75f);
  }

  @Test
  void raisingTheFaderOutsideEndsAnEmulatedMute() {
    DeviceVolumeControl control = find(mixer(alsa("PCM", master)));
    control.setMuted(true);

    master.setValue(0.25f);

    assertThat(control.isMuted()).isFalse();
    assertThat(control.volume()).isEqualTo(25);
  }

  @Test
  void leavesThePortOpenOrClosedAsItWas() throws LineUnavailableException {
    FakePort port = alsa("Master", master);
    DeviceVolumeControl control = find(mixer(port));

    control.setVolume(10);
    assertThat(port.isOpen()).isFalse();

    port.open();
    control.setVolume(20);
    assertThat(port.isOpen()).isTrue();
  }

  @Test
  void failsClearlyOnceTheDeviceIsGone() {
    FakePort port = alsa("Master", master);
    DeviceVolumeControl control = find(mixer(port));

    port.controls = new Control[0];
    assertThatIllegalStateException()
        .isThrownBy(control::volume)
        .withMessageContaining("no output");
    port.unavailable = true;
    assertThatIllegalStateException().isThrownBy(control::volume).withMessageContaining("opened");
  }

  private void assertGovernsMasterOnly(Mixer... mixers) {
    DeviceVolumeControl control = find(mixers);

    control.setVolume(25);
    control.setMuted(true);

    assertThat(control.volume()).isEqualTo(25);
    assertThat(control.isMuted()).isTrue();
    assertThat(master.getValue()).isEqualTo(0.25f);
    assertThat(masterMute.getValue()).isTrue();
    assertThat(other.getValue()).isEqualTo(0.5f);
    assertThat(otherMute.getValue()).isFalse();
  }

  private static DeviceVolumeControl find(Mixer... mixers) {
    return requireNonNull(JavaSoundMixer.find(List.of(mixers)));
  }
}
