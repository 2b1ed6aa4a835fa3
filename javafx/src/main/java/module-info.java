/** A JavaFX node that shows a player. */
module dev.kinora.javafx {
  requires transitive dev.kinora.view;
  requires transitive javafx.graphics;

  exports dev.kinora.javafx;
}
