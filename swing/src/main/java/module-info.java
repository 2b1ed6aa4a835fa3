/** A Swing component that shows a player. */
module dev.kinora.swing {
  requires transitive dev.kinora;
  requires transitive java.desktop;

  exports dev.kinora.swing;
}
