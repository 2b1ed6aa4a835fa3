/** The kinora command and the desktop player. */
module dev.kinora.app {
  requires com.fasterxml.jackson.core;
  requires com.formdev.flatlaf;
  requires dev.kinora.offline;
  requires dev.kinora.ffmpeg;
  requires dev.kinora.paint;
  requires dev.kinora.player;
  requires dev.kinora.streaming;
  requires dev.kinora.swing;
  requires info.picocli;
  requires java.logging;
  requires org.freedesktop.dbus;

  opens dev.kinora.app.internal to
      info.picocli;
  opens dev.kinora.app.internal.check to
      info.picocli;
  opens dev.kinora.app.internal.cli to
      info.picocli;
  opens dev.kinora.app.internal.completion to
      info.picocli;
  opens dev.kinora.app.internal.cues to
      info.picocli;
  opens dev.kinora.app.internal.download to
      info.picocli;
  opens dev.kinora.app.internal.mpris to
      org.freedesktop.dbus;
  opens dev.kinora.app.internal.play to
      info.picocli;
  opens dev.kinora.app.internal.probe to
      info.picocli;
  opens dev.kinora.app.internal.simulate to
      info.picocli;
  opens dev.kinora.app.internal.snapshot to
      info.picocli;
}
