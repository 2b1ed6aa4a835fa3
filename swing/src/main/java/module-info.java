/** A Swing component that shows a player. */
module dev.kinora.swing {
  requires transitive dev.kinora;
  requires transitive dev.kinora.paint;
  requires transitive java.desktop;

  exports dev.kinora.swing;
}
