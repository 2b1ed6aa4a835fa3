/** The kinora command and the desktop player. */
module dev.kinora.app {
  requires dev.kinora.player;
  requires dev.kinora.swing;
}
