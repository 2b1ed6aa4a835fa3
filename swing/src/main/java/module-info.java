/** A Swing component that shows a player. */
module dev.kinora.swing {
  requires transitive dev.kinora.view;

  exports dev.kinora.swing;
}
