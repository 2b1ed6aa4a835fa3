/** What the Swing and JavaFX views share: pictures, subtitles and controls. */
module dev.kinora.view {
  requires transitive dev.kinora;
  requires transitive dev.kinora.paint;

  exports dev.kinora.view;
  exports dev.kinora.view.internal to
      dev.kinora.javafx,
      dev.kinora.swing;
  exports dev.kinora.view.internal.control to
      dev.kinora.app,
      dev.kinora.javafx,
      dev.kinora.swing;
  exports dev.kinora.view.internal.skin to
      dev.kinora.app;
  exports dev.kinora.view.internal.words to
      dev.kinora.app;
}
